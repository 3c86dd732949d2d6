#include "apps/run/pilot.hpp"

#include <algorithm>
#include <ctime>

#include "lib/geometry/knot/knot.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"

namespace ielp {
namespace {

/// Longer chains take too long to grow, and cost about the same per attempt.
constexpr int kLargestPilotM = 20'000;
constexpr std::uint64_t kGrowthRounds = 100;
constexpr double kSecondsTimed = 0.04;

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

ChainRecord grown_chain(Campaign pilot, Instructions cap) {
  pilot.run.warmup_rounds = kGrowthRounds;
  pilot.run.attempts_per_round =
      std::min<std::uint64_t>(kAttemptsPerSlice, 3 * pilot.ladder.m[0] + 2000);
  Chain chain(pilot, starting_record(pilot, 0), cap);
  for (std::uint64_t round = 0; round < kGrowthRounds; ++round) chain.run_slice({round, 0});
  return chain.record();
}

double seconds_per_round(const Campaign& campaign, double beta, int m, Instructions cap) {
  Campaign pilot = campaign;
  pilot.model.betas = {beta};
  const int pilot_m = std::min(m, std::max<int>(kLargestPilotM, pilot.model.start.size()));
  pilot.ladder = {.m = {pilot_m}};
  pilot.store = {};
  pilot.run.warmup_rounds = 0;
  // A smaller pilot keeps the ratio of attempts to M, and so the share of measuring.
  const auto attempts = static_cast<double>(campaign.run.attempts_per_round);
  pilot.run.attempts_per_round = static_cast<std::uint64_t>(
      std::clamp(attempts * pilot_m / m, 1.0, static_cast<double>(kAttemptsPerSlice)));

  Chain chain(pilot, grown_chain(pilot, cap), cap);
  const double start = processor_seconds();
  std::uint64_t rounds = 0;
  for (std::uint64_t batch = 1; processor_seconds() < start + kSecondsTimed; batch *= 2) {
    for (; rounds < batch; ++rounds) {
      chain.run_slice({rounds, 0});
      chain.measure(rounds);
      chain.finish_round(rounds);
    }
  }
  const double timed = processor_seconds();
  const double sampling =
      (timed - start) * attempts / static_cast<double>(rounds * pilot.run.attempts_per_round);
  if (campaign.store.knots_every == 0) return sampling;
  identify_knot(chain.record().ring);
  return sampling + (processor_seconds() - timed) * m / pilot_m /
                        static_cast<double>(campaign.store.knots_every);
}

/// The middles of up to three equal parts.
template <class T>
std::vector<T> representatives(const std::vector<T>& values) {
  const std::size_t parts = std::min<std::size_t>(3, values.size());
  std::vector<T> middles;
  for (std::size_t part = 0; part < parts; ++part) {
    middles.push_back(values[(2 * part + 1) * values.size() / (2 * parts)]);
  }
  return middles;
}

}  // namespace

double measure_core_seconds(const Campaign& campaign, Instructions cap) {
  double sum = 0;
  int pilots = 0;
  for (const double beta : representatives(campaign.model.betas)) {
    for (const int m : representatives(campaign.ladder.m)) {
      sum += seconds_per_round(campaign, beta, m, cap);
      ++pilots;
    }
  }
  return sum / pilots * campaign.chain_count() * static_cast<double>(campaign.total_rounds());
}

}  // namespace ielp
