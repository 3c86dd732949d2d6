#include "apps/cli/results.hpp"

#include "apps/cli/messages.hpp"
#include "io/result/checkpoints.hpp"

namespace ielp {

Result read_or_explain(const std::string& path) {
  try {
    return read_result(path);
  } catch (const DamagedFile& damage) {
    const std::filesystem::path previous = previous_checkpoint(path);
    if (!std::filesystem::exists(previous)) throw;
    refuse("{}. The checkpoint before it is {}: read that, or repeat 'ielp run' to recover.",
           damage.what(), previous.string());
  }
}

Result open_result(const std::string& path) {
  Result result = read_or_explain(path);
  if (!result.info.finished()) {
    note(fmt::format("{} is unfinished: {} of {} rounds, warm-up included", path,
                     result.info.progress.rounds, result.info.campaign.total_rounds()));
  }
  return result;
}

}  // namespace ielp
