#include "apps/run/earlier_run.hpp"

#include <cmath>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "io/result/checkpoints.hpp"
#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {
namespace {

Result read_suitable(const std::string& file, const Model& model) {
  Result result = read_or_explain(file);
  require_same_model(model, result);
  return result;
}

double longest_tau(const ChainRecord& chain) {
  double tau = kUnknown;
  if (chain.blocks.empty()) return tau;
  for (const auto observable : {kLength, kContacts, kRg2}) {
    tau = std::fmax(tau, summarize_chain(chain.blocks, observable).tau);
  }
  return tau;
}

}  // namespace

void protect_earlier_run(const RunOptions& options) {
  if (!options.from) return;
  // Not `equivalent`: a job's checkpoints are hard links, and a name may not exist yet.
  const auto place = [](const std::filesystem::path& path) {
    std::error_code unreadable;
    const auto full =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, unreadable), unreadable);
    return unreadable ? path : full;
  };
  const std::filesystem::path from = place(*options.from);
  if (from == place(options.output) || from == place(previous_checkpoint(options.output))) {
    refuse("--from {} would be replaced by the checkpoints of {}. Give -o another name.",
           *options.from, options.output);
  }
}

EarlierRun::EarlierRun(const std::string& file, const Campaign& campaign)
    : result_(read_suitable(file, campaign.model)), inheritance_(campaign, result_, longest_tau) {}

void EarlierRun::pass_on(RunInfo& info, bool warmup_is_given) const {
  Campaign& campaign = info.campaign;
  info.origin = {result_.name, campaign.seed, inheritance_.warmup_rounds_needed()};
  campaign.seed = inherited_seed(campaign, result_.info);
  if (!warmup_is_given) campaign.run.warmup_rounds = inheritance_.warmup_rounds_needed();
}

std::string EarlierRun::chain_image(const Campaign& campaign, int index) const {
  return encode_chain(inheritance_.starting_record(campaign, index));
}

void EarlierRun::announce(const Campaign& campaign) const {
  const RunInfo& info = result_.info;
  if (warmup_missing(info, info.progress.rounds) > 0) {
    warn(fmt::format("{} has not had a full warm-up, so its rings need a longer one here.",
                     result_.name));
  }
  if (const int count = inheritance_.chains_without_ring(); count > 0) {
    note(
        fmt::format("{} of the {} chains start afresh: the rings of {} are too long for them, or "
                    "of the other phase.",
                    count, campaign.chain_count(), result_.name));
  }
}

}  // namespace ielp
