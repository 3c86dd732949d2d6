// One timed run of ielp's sampler, called as the programs of baselines/ are. See cost_ratios.py.

#include <fmt/format.h>

#include <cstdio>
#include <stdexcept>
#include <string>

#include "apps/benchmarks/timed_chain.hpp"
#include "io/text/typed_value.hpp"

int main(int argc, char** argv) try {
  const auto seconds = argc == 5 ? ielp::to_number(argv[3]) : std::nullopt;
  if (!seconds) throw std::invalid_argument("give four numbers");
  // Fewer rounds make too few blocks for an error.
  const ielp::Campaign campaign = ielp::campaign_with(
      {fmt::format("ladder.m={}", argv[1]), fmt::format("model.beta={}", argv[2]),
       fmt::format("seed={}", argv[4]), "run.rounds=32"});
  const ielp::TimedChain run = ielp::time_chain(campaign, *seconds);
  fmt::print("rho {:.9f} error {:.4e} cost {:.4e}\n", run.rho, run.error,
             run.error * run.error * run.seconds);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n\nUsage: ielp-cost M BETA SECONDS SEED\n", error.what());
  return 2;
}
