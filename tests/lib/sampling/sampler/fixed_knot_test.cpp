#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/sampling/sampler/knot_sampler.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

using Prover = GuardedPivots<true>::Prover;

std::optional<Candidate> honest_proof(std::span<const Step> ring) { return prove_knot(ring); }

SamplerSettings fixed_at(std::string_view knot, int m, double beta, Ensemble ensemble = {}) {
  ensemble.topology = Topology::fixed;
  ensemble.knot = knot_identity(builtin_ring(knot).value());
  return {m, beta, ensemble};
}

std::unique_ptr<Sampler> without_pivots(SamplerSettings settings) {
  settings.ensemble.knot = kUnknownKnot;
  return make_sampler(settings);
}

/// Four batches in a run of that many attempts. That is far more than pays, so that a bias of
/// theirs would outweigh the local moves.
std::unique_ptr<Sampler> with_many_pivots(const SamplerSettings& settings, int attempts) {
  PivotPlan plan = plan_pivots(settings).value();
  plan.batches_per_attempt = 4.0 / attempts;
  return std::make_unique<KnotSampler<true>>(settings, without_pivots(settings), plan);
}

/// Of unknots of twelve steps, which nothing but the guarded pivots changes.
double deviation_of_pivots_alone(const Ensemble& ensemble, const Prover& prover,
                                 const std::function<void()>& before_run = {}) {
  constexpr double kBeta = 0.3;
  Steps ring;
  for (const int index : {0, 0, 0, 2, 2, 4, 1, 1, 1, 3, 3, 5}) {
    ring.push_back(static_cast<Step>(index));
  }
  GuardedPivots<true> pivots(12, {ensemble, kBeta}, prover);
  Generator random = numbered_stream(0);
  const auto blocks = sample_blocks(1000, [&](Block& block) {
    if (before_run) before_run();
    pivots.run(ring, 2, 5, {2, 8, 1}, random, block.moves[kPivot]);
    std::rotate(ring.begin(), ring.begin() + random.below(12), ring.end());
    block[kLength].add(12);
    take_snapshot(ring, static_cast<int>(count_contacts(ring)), block);
  });
  return worst_deviation(blocks, exact_chain(tabulated_polygons(3), ensemble, 12, kBeta, 12));
}

TEST(GuardedPivotStatistics, AloneTheySampleEveryUnknotOfTheirLength) {
  for (const Ensemble& ensemble :
       {Ensemble{}, stiff_in_box(3, 0.8), stiff_in_box(3, -0.4, {0, 0, 3})}) {
    EXPECT_LT(deviation_of_pivots_alone(ensemble, honest_proof), kChanceDeviation)
        << describe(ensemble);
  }
}

TEST(GuardedPivotStatistics, ProofsMayFailForAnyRingsProvidedThatTheseMakeNoBatch) {
  bool lets_any_ring_start = false;
  const Prover choosy = [&](std::span<const Step> ring) {
    const bool is_proven = std::exchange(lets_any_ring_start, false) || ring[0] != ring[1];
    return is_proven ? std::optional(Candidate()) : std::nullopt;
  };
  EXPECT_LT(deviation_of_pivots_alone({}, choosy), kChanceDeviation);
  EXPECT_GT(deviation_of_pivots_alone({}, choosy, [&] { lets_any_ring_start = true; }),
            kChanceDeviation);
}

TEST(GuardedPivotStatistics, InUseTheyMatchExactEnumeration) {
  for (const SamplerSettings& settings :
       {fixed_at("0_1", 15, 0), fixed_at("0_1", 14, 0.3, stiff_in_box(3, 0.8)),
        fixed_at("0_1", 15, 0.2, stiff_in_box(3, -0.4, {0, 3, 2}))}) {
    const auto sampler = with_many_pivots(settings, 32);
    sampler->load(unit_square());
    int round = 0;
    const auto blocks = sample_blocks(200, [&](Block& block) {
      sampler->run(32, settings.m, numbered_stream(round++), block);
      take_snapshot(sampler->ring(), sampler->contacts(), block);
    });
    EXPECT_LT(worst_deviation(blocks, exact_chain(settings.ensemble, settings.m, settings.beta)),
              kChanceDeviation)
        << describe(settings);
  }
}

/// The mean Rg^2 of a sampler's rings, or only of its trefoils.
struct TrefoilSize {
  double mean = 0;
  double error = 0;

  TrefoilSize(Sampler& sampler, int m, int attempts, int rounds_per_block,
              bool picks_trefoils = false) {
    sampler.load(builtin_ring("+3_1").value());
    int round = 0;
    const auto blocks = sample_blocks(rounds_per_block, [&](Block& block) {
      sampler.run(attempts, m, numbered_stream(round++), block);
      if (picks_trefoils && identify_knot(sampler.ring()).name != "3_1") return;
      block[kRg2].add(squared_gyration_radius(sampler.ring()));
    });
    double count = 0;
    for (const Block& block : blocks) {
      count += static_cast<double>(block[kRg2].count);
      mean += block[kRg2].sum;
    }
    mean /= count;
    for (const Block& block : blocks) {
      const double excess = block[kRg2].sum - mean * static_cast<double>(block[kRg2].count);
      error = std::hypot(error, excess / count);
    }
  }

  double sigmas_from(const TrefoilSize& other) const {
    return std::abs(mean - other.mean) / std::hypot(error, other.error);
  }
};

TEST(GuardedPivotStatistics, TrefoilsHaveTheSizeThatLocalMovesGiveThem) {
  const SamplerSettings settings = fixed_at("3_1", 100, 0);
  const TrefoilSize pivoted(*with_many_pivots(settings, 200), 100, 200, 300);
  const TrefoilSize local(*without_pivots(settings), 100, 2000, 200);
  EXPECT_LT(pivoted.sigmas_from(local), kChanceDeviation);
  EXPECT_LT(std::hypot(pivoted.error, local.error), 0.01 * local.mean);
}

TEST(GuardedPivotStatistics, TrefoilsHaveTheSizeOfThoseInAFreeRun) {
  const SamplerSettings free = {300, 0.32, {}, MoveSet::scalar};
  const TrefoilSize picked(*make_sampler(free), 300, 2000, 300, true);
  const TrefoilSize fixed(*with_many_pivots(fixed_at("3_1", 300, free.beta), 1000), 300, 1000, 100);
  EXPECT_LT(fixed.sigmas_from(picked), kChanceDeviation);
  // Pivots without a guard would give the size of all rings.
  EXPECT_GT(TrefoilSize(*make_sampler(free), 300, 2000, 50).sigmas_from(picked), kChanceDeviation);
}

// 6_1 and 9_46 share their Alexander polynomial, as do 8_20 and both sums of two trefoils.
TEST(GuardedPivots, KeepTheKnotAndItsHand) {
  for (const char* knot :
       {"+3_1", "-3_1", "4_1", "-5_1", "+6_1", "-9_46", "+8_20", "granny", "reef", "+3_1#-5_2"}) {
    const Steps start = builtin_ring(knot).value();
    const auto sampler = with_many_pivots(fixed_at(knot, 500, 0.1), 1000);
    sampler->load(start);
    Block block;
    for (int round = 0; round < 150; ++round) {
      sampler->run(1000, 500, numbered_stream(round), block);
      ASSERT_TRUE(is_polygon(sampler->ring(), 3));
      ASSERT_EQ(sampler->contacts(), count_contacts(sampler->ring()));
      ASSERT_EQ(identify_knot(sampler->ring()).handed, identify_knot(start).handed) << knot;
    }
    EXPECT_GT(block.moves[kPivot].accepted, 0U) << knot;
  }
}

TEST(GuardedPivots, LoseTheKnotWithoutTheirGuard) {
  const SamplerSettings settings = fixed_at("3_1", 500, 0);
  const auto sampler = without_pivots(settings);
  sampler->load(builtin_ring("+3_1").value());
  Block block;
  sampler->run(200'000, settings.m, numbered_stream(0), block);
  Steps ring = ring_of(*sampler);
  GuardedPivots<false> pivots(settings.m, settings.weight(), [](auto) { return Candidate(); });
  Generator random = numbered_stream(1);
  pivots.run(ring, 100, 10, plan_pivots(settings).value().spans, random, block.moves[kPivot]);
  EXPECT_NE(identify_knot(ring).handed, "+3_1");
}

TEST(GuardedPivots, AreOnlyForCoilsWhoseKnotCanBeProven) {
  EXPECT_TRUE(plan_pivots(fixed_at("3_1", 1000, 0.269)));
  EXPECT_TRUE(plan_pivots(fixed_at("3_1", 1000, 0, stiff_in_box(3, 1, {0, 0, 8}))));
  EXPECT_FALSE(plan_pivots(fixed_at("3_1", 1000, 0.5)));
  EXPECT_FALSE(plan_pivots(fixed_at("3_1", 1000, 0, stiff_in_box(3, 0, {12, 12, 12}))));
  EXPECT_FALSE(plan_pivots(fixed_at("10_132", 1000, 0)));
  EXPECT_FALSE(plan_pivots({1000, 0}));
  SamplerSettings paper = fixed_at("3_1", 1000, 0);
  paper.moves = MoveSet::paper;
  EXPECT_FALSE(plan_pivots(paper));
}

TEST(KnotSampler, TreatsAnInterruptedOrTravelledRingLikeOneThatStayed) {
  const SamplerSettings settings = fixed_at("3_1", 400, 0.2, stiff_in_box(3, 0.3, {9, 0, 0}));
  const auto stayed = with_many_pivots(settings, 3000);
  const auto travelled = with_many_pivots(settings, 3000);
  stayed->load(builtin_ring("3_1").value());
  for (int round = 0; round < 40; ++round) {
    const Steps before = ring_of(*stayed);
    Block cut_short;
    int questions = 0;
    travelled->load(builtin_ring("4_1").value());
    travelled->run(3000, settings.m, numbered_stream(round + 1), cut_short, [&] {
      if (++questions < 1 + round % 4) return false;
      travelled->load(before);
      return true;
    });
    ASSERT_EQ(questions, 1 + round % 4);
    ASSERT_EQ(ring_of(*travelled), before);

    Block here;
    Block there;
    stayed->run(3000, settings.m, numbered_stream(round), here);
    travelled->run(3000, settings.m, numbered_stream(round), there);
    ASSERT_EQ(ring_of(*stayed), ring_of(*travelled));
    ASSERT_EQ(here, there);
  }
}

}  // namespace
}  // namespace ielp::testing
