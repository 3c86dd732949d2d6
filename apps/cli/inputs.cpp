#include "apps/cli/inputs.hpp"

#include <cmath>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

Discard parse_discard(std::string_view text) {
  if (text.empty()) return {};
  const bool is_percent = text.ends_with('%');
  const double amount = to_number(trim(text.substr(0, text.size() - is_percent))).value_or(-1);
  const double fraction = is_percent ? amount / 100 : amount;
  // "10,000" would read as ten.
  const bool is_plain = text.find(',') == std::string_view::npos;
  if (fraction >= 0 && fraction < 1) return {.fraction = fraction};
  if (is_percent || !is_plain || amount < 1 || amount > 1e18 || amount != std::floor(amount)) {
    refuse("--discard {}: give a share below one (25% or 0.25) or a whole number of rounds (5000)",
           excerpt(text));
  }
  return {.rounds = static_cast<std::uint64_t>(amount)};
}

void keep_replica(Result& result, int replica) {
  std::erase_if(result.chains,
                [&](const ChainRecord& chain) { return chain.id.replica != replica; });
  if (!result.chains.empty()) return;
  refuse("--replica {}: {} has replicas 0 to {}", replica, result.name,
         result.info.campaign.ladder.replicas - 1);
}

}  // namespace

void Inputs::add_to(Command& command, const std::string& name, const std::string& help) {
  command.option(name, files, help).required();
  command
      .option("--discard", discard,
              "Treat the start of each run as more warm-up: a share (25% or 0.25) or a number of "
              "measured rounds (5000)")
      .shown_as("AMOUNT");
  command.option("--replica", replica, "Use only this replica of each file, counted from 0");
}

Dataset Inputs::load() const {
  const Discard unwanted = parse_discard(discard);
  std::vector<Result> results;
  results.reserve(files.size());
  for (const std::string& file : files) {
    Result& result = results.emplace_back(open_result(file));
    if (replica) keep_replica(result, *replica);
  }
  Dataset dataset = merge_results(std::move(results), unwanted);
  for (const std::string& warning : dataset.warnings) warn(warning);
  return dataset;
}

void warn_of_health(const Dataset& dataset) {
  for (const std::string& warning : health_warnings(chain_table(dataset))) warn(warning);
}

}  // namespace ielp
