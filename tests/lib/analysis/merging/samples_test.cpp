// What rests on histograms, snapshots and named rings, over samplers of different quality.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/analysis/free_energy/reweighting.hpp"
#include "lib/analysis/knots/probabilities.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp::testing {
namespace {

constexpr int kSampleSeeds = 300;
constexpr double kSampleTolerance = 4.5;
/// A noisy start can look like a drift by chance, which widens errors on purpose. Such seeds
/// are counted instead.
constexpr double kMissed = 0.005;
constexpr int kBlocks = 64;
constexpr int kRoundsPerBlock = 32;
constexpr double kUnknots = 0.7;

/// Z_N = 3^N. A ring has N contacts and up to 4 more, and its knot does not depend on it.
std::vector<double> weights_by_half_length(int m, double shift = 0) {
  std::vector<double> weights(m / 2 + 1);
  for (int n = 4; n <= m; n += 2) {
    weights[n / 2] = std::exp(n * (std::log(3) + shift) + std::lgamma(m) - std::lgamma(n) -
                              std::lgamma(m - n + 1));
  }
  return weights;
}

/// In the first `noisy` blocks the ring is drawn afresh only once, and later in every round.
Result drawn(const std::vector<int>& ladder, std::uint64_t seed, int noisy) {
  Result result = SyntheticRun{.m = ladder, .seed = seed, .blocks = 0}.result();
  std::mt19937_64 random(seed);
  for (ChainRecord& chain : result.chains) {
    const std::vector<double> weights = weights_by_half_length(chain.id.m);
    std::discrete_distribution<int> half_length(weights.begin(), weights.end());
    for (int index = 0; index < kBlocks; ++index) {
      Block& block = chain.blocks.emplace_back();
      block.knots = {{"0_1", 4}, {"3_1", 4}};
      Snapshot ring;
      bool unknot = false;
      for (; block.rounds < kRoundsPerBlock; ++block.rounds) {
        if (index >= noisy || block.rounds == 0) {
          ring.length = 2 * half_length(random);
          ring.contacts = ring.length + static_cast<int>(random() % 5);
          unknot = std::bernoulli_distribution(kUnknots)(random);
        }
        block[kLength].add(ring.length);
        block.histogram.add(ring.length);
        block[kContacts].add(ring.contacts);
        block.snapshots.push_back(ring);
        ++block.knots[unknot ? 0 : 1].count;
      }
    }
  }
  return result;
}

struct Quantity {
  std::string name;
  double truth;
  std::function<Estimate(const MergedLadder&)> estimate;
};

LengthRow row_at_50(const MergedLadder& ladder) {
  const std::vector<LengthRow> rows = free_energy(ladder, 44).pieces.at(0).rows;
  return *std::ranges::lower_bound(rows, 50, {}, &LengthRow::length);
}

Quantity ln_z() {
  return {"ln Z", 6 * std::log(3),
          [](const MergedLadder& ladder) { return row_at_50(ladder).ln_z; }};
}

Quantity contacts() {
  return {"contacts", 52.0 / 50,
          [](const MergedLadder& ladder) { return row_at_50(ladder).contacts.mean; }};
}

Quantity reweighted_rho() {
  constexpr double kShift = 0.1;
  const std::vector<double> weights = weights_by_half_length(60, kShift);
  double total = 0;
  double length = 0;
  for (std::size_t half = 0; half < weights.size(); ++half) {
    total += weights[half];
    length += 2.0 * half * weights[half];
  }
  return {"reweighted rho", 1 - length / total / 60, [](const MergedLadder& ladder) {
            const Reweighting source(ladder, {60, 60});
            if (!source.reaches(ladder.beta + kShift)) return Estimate{};
            const FitPoint point = source.at(ladder.beta + kShift).points.at(0);
            return Estimate{point.rho, point.error, point.flag};
          }};
}

Quantity unknots() {
  return {"unknots", kUnknots, [](const MergedLadder& ladder) {
            return knot_probabilities(ladder).at(0).find("0_1")->probability;
          }};
}

/// The noisy data is worth a 32nd of the precise, so weights by effort would triple the error.
void expect_no_loss(const std::vector<Quantity>& quantities,
                    const std::function<MergedLadder(std::uint64_t)>& mixed,
                    const std::function<MergedLadder(std::uint64_t)>& precise) {
  std::vector<Calibration> merged(quantities.size());
  std::vector<Calibration> alone(quantities.size());
  const auto add = [&](std::vector<Calibration>& seen, const MergedLadder& ladder) {
    for (std::size_t i = 0; i < quantities.size(); ++i) {
      const Estimate estimate = quantities[i].estimate(ladder);
      if (estimate.flag != Flag::drifting) seen[i].add(estimate.value, estimate.error);
    }
  };
  for (std::uint64_t seed = 0; seed < kSampleSeeds; ++seed) {
    add(merged, mixed(seed));
    add(alone, precise(seed));
  }
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    SCOPED_TRACE(quantities[i].name);
    const double relative = merged[i].scatter() / alone[i].scatter();
    fmt::print("{}: scatter / error {:.2f}, {:.2f} times the scatter of the precise data\n",
               quantities[i].name, merged[i].ratio(), relative);
    EXPECT_LE(kSampleSeeds - merged[i].count(),
              kMissed * kSampleSeeds + kSampleTolerance * std::sqrt(kMissed * kSampleSeeds));
    EXPECT_NEAR(merged[i].ratio(), 1, kSampleTolerance / std::sqrt(2 * kSampleSeeds));
    EXPECT_NEAR(merged[i].mean(), quantities[i].truth,
                kSampleTolerance * merged[i].scatter() / std::sqrt(kSampleSeeds));
    EXPECT_LT(relative, 1 + kSampleTolerance / std::sqrt(kSampleSeeds));
  }
}

MergedLadder precise_run(std::uint64_t seed) {
  return merge_results({drawn({60, 66}, seed, 0)}).ladders[0];
}

std::function<MergedLadder(std::uint64_t)> with_noisy_run(const std::vector<int>& ladder) {
  return [ladder](std::uint64_t seed) {
    return merge_results({drawn({60, 66}, seed, 0), drawn(ladder, kSampleSeeds + seed, kBlocks)})
        .ladders[0];
  };
}

TEST(MergedSampleStatistics, ANoisyRunDoesNoHarm) {
  expect_no_loss({ln_z(), contacts(), reweighted_rho(), unknots()}, with_noisy_run({60, 66}),
                 precise_run);
}

TEST(MergedSampleStatistics, NorDoNoisyChainsBetweenThePreciseOnes) {
  expect_no_loss({ln_z(), contacts()}, with_noisy_run({62, 64}), precise_run);
}

TEST(MergedSampleStatistics, NorDoesANoisyStart) {
  const auto resumed = [](double discarded) {
    return [discarded](std::uint64_t seed) {
      return merge_results({drawn({60, 66}, seed, kBlocks / 4)}, {.fraction = discarded})
          .ladders[0];
    };
  };
  expect_no_loss({ln_z(), contacts(), reweighted_rho(), unknots()}, resumed(0), resumed(0.25));
}

}  // namespace
}  // namespace ielp::testing
