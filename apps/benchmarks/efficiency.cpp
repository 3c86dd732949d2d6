// The cost of a sampler: the variance of rho times the processor seconds spent. Lower is better.

#include <fmt/format.h>

#include <cmath>
#include <span>
#include <stdexcept>
#include <vector>

#include "apps/benchmarks/timed_chain.hpp"
#include "lib/record/block.hpp"

namespace ielp {
namespace {

constexpr const char* kUsage =
    "Usage: ielp-efficiency SEEDS CASE...\n"
    "A case is M,BETA,ROUNDS,MOVES, such as 1000,0.5,500,tuned. It is one chain with the default\n"
    "settings, run once for each seed. The cases take turns, so that they share any noise.\n";

struct Case {
  std::string name;
  Campaign campaign;
  Moments rho;       ///< over the seeds
  Moments variance;  ///< that each run claims for itself
  Moments seconds;   ///< after the warm-up
};

Case read_case(const std::string& name) {
  std::vector<std::string> settings;
  std::size_t start = 0;
  for (const std::string key : {"ladder.m", "model.beta", "run.rounds", "run.moves"}) {
    const std::size_t end = std::min(name.find(',', start), name.size());
    settings.push_back(key + "=" + name.substr(start, end - start));
    start = std::min(end + 1, name.size());
  }
  return {name, campaign_with(settings), {}, {}, {}};
}

void run_seed(Case& measured, std::uint64_t seed) {
  measured.campaign.seed = seed;
  const TimedChain run = time_chain(measured.campaign);
  measured.rho.add(run.rho);
  measured.variance.add(run.error * run.error);
  measured.seconds.add(run.seconds);
}

void print_row(const Case& measured) {
  const auto seeds = static_cast<double>(measured.rho.count);
  const double scatter =
      (measured.rho.square_sum - measured.rho.sum * measured.rho.mean()) / (seeds - 1);
  const double seconds = measured.seconds.mean();
  fmt::print("{:<26} {:.7f} {:9.1e} {:8.2f} {:12.2e} {:12.2e} +- {:.0f}%\n", measured.name,
             measured.rho.mean(), std::sqrt(scatter / seeds), seconds,
             measured.variance.mean() * seconds, scatter * seconds,
             100 * std::sqrt(2 / (seeds - 1)));
}

}  // namespace
}  // namespace ielp

int main(int argc, char** argv) try {
  const int seeds = argc > 2 ? std::atoi(argv[1]) : 0;
  if (seeds < 2) throw std::invalid_argument("give two or more seeds, and a case");
  std::vector<ielp::Case> cases;
  for (const char* name : std::span(argv, argc).subspan(2)) cases.push_back(ielp::read_case(name));

  for (int seed = 1; seed <= seeds; ++seed) {
    for (ielp::Case& measured : cases) ielp::run_seed(measured, seed);
  }
  fmt::print("{:<26} {:>9} {:>9} {:>8} {:>12} {:>12}\n", "case", "rho", "error", "s/seed",
             "cost:errors", "cost:scatter");
  for (const ielp::Case& measured : cases) ielp::print_row(measured);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n\n%s", error.what(), ielp::kUsage);
  return 2;
}
