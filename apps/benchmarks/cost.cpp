// One timed run of ielp's sampler, called as the programs of baselines/ are. See cost_ratios.py.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <span>
#include <stdexcept>
#include <string>

#include "apps/benchmarks/timed_chain.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {
namespace {

constexpr const char* kUsage =
    "Usage: ielp-cost M BETA SECONDS SEED [rho|rg2 [TABLE.KEY=VALUE...]]";

/// At most 128 blocks, as in a default run. They are noisier, but hide no slow mode.
Series with_long_blocks(std::span<const BlockMean> blocks) {
  const std::size_t size = (blocks.size() + 127) / 128;
  Series merged;
  for (std::size_t first = 0; first < blocks.size(); first += size) {
    merged.push_back(pooled(blocks.subspan(first, std::min(size, blocks.size() - first))));
  }
  return merged;
}

void print_cost(const TimedChain& run, const std::string& name, int m) {
  const Observable observable = name == "rho" ? kLength : kRg2;
  const double unit = name == "rho" ? m : 1;
  const SeriesSummary summary = summarize_chain(run.blocks, observable);
  const Series series = series_of(run.blocks, observable, 1);
  const Fluctuation noise = fluctuation_of_mean(std::array{series});
  const Fluctuation slow_noise = fluctuation_of_mean(std::array{with_long_blocks(series)});
  const auto cost = [&](const Fluctuation& of) { return of.variance / unit / unit * run.seconds; };
  fmt::print(
      "{} {:.9f} error {:.4e} seconds {:.3f} cost {:.4e} freedom {:.1f} long_block_cost {:.4e} "
      "flag {}\n",
      name, name == "rho" ? run.rho : summary.value, std::sqrt(noise.variance) / unit, run.seconds,
      cost(noise), noise.degrees_of_freedom, cost(slow_noise), flag_name(summary.flag));
}

}  // namespace
}  // namespace ielp

int main(int argc, char** argv) try {
  const auto seconds = argc >= 5 ? ielp::to_number(argv[3]) : std::nullopt;
  if (!seconds) throw std::invalid_argument("give four numbers");
  const std::string name = argc > 5 ? argv[5] : "rho";
  if (name != "rho" && name != "rg2") throw std::invalid_argument("measure rho or rg2");
  // Fewer rounds make too few blocks for an error.
  std::vector<std::string> settings{fmt::format("ladder.m={}", argv[1]),
                                    fmt::format("model.beta={}", argv[2]),
                                    fmt::format("seed={}", argv[4]), "run.rounds=32"};
  settings.insert(settings.end(), argv + std::min(argc, 6), argv + argc);
  const ielp::Campaign campaign = ielp::campaign_with(settings);
  ielp::print_cost(ielp::time_chain(campaign, *seconds), name, campaign.ladder.m.front());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n\n%s\n", error.what(), ielp::kUsage);
  return 2;
}
