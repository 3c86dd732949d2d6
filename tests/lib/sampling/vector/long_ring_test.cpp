#include <gtest/gtest.h>

#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"
#include "tests/support/simulate.hpp"

// Beyond the reach of enumeration, the hash-set sampler is the reference.
namespace ielp::testing {
namespace {

constexpr int kRoundsPerBlock = 25;
constexpr std::uint64_t kAttempts = 40'000;

/// Grows the ring slowly enough to give one drop.
Steps globule(const SamplerSettings& settings, const Steps& start = unit_square()) {
  const auto sampler = make_sampler(scalar(settings));
  sampler->load(start);
  Block ignored;
  for (int m = 50; m <= settings.m; m += 10) {
    sampler->run(std::uint64_t{100} * m, m, numbered_stream(1'000'000 + m), ignored);
  }
  return ring_of(*sampler);
}

std::vector<Block> scalar_blocks(const SamplerSettings& settings, const Steps& start) {
  const auto sampler = make_sampler(scalar(settings));
  sampler->load(start);
  return run_rounds(*sampler, settings.m, kRoundsPerBlock, kAttempts);
}

/// The tight window cuts through a drop of some hundreds.
VectorPlan cutting_plan(int sweeps_per_rebridge) {
  return {.moves = {.roomy = stay_within({16, 16, 16}, 4),
                    .tight = stay_within({10, 7, 13}, 16),
                    .anchors = 4,
                    .sweeps_per_drift = 4,
                    .price = 14,
                    .sweeps_per_rebridge = sweeps_per_rebridge},
          .visits = 3,
          .attempts_at_home = 1000};
}

class DefaultPlanStatistics : public ::testing::TestWithParam<SamplerSettings> {};

TEST_P(DefaultPlanStatistics, AgreesWithTheScalarMoves) {
  const SamplerSettings& settings = GetParam();
  SCOPED_TRACE(describe(settings));
  const Steps start = globule(settings);
  const auto sampler = make_sampler(settings);
  sampler->load(start);
  const std::vector<Block> blocks = run_rounds(*sampler, settings.m, kRoundsPerBlock, kAttempts);
  EXPECT_GT(merged(blocks).moves[kVector].accepted, 1000U);
  EXPECT_LT(worst_distance(blocks, scalar_blocks(settings, start)), kChanceDeviation);
}

INSTANTIATE_TEST_SUITE_P(LongRings, DefaultPlanStatistics,
                         ::testing::ValuesIn(std::vector<SamplerSettings>{
                             SamplerSettings{1000, 0.5},
                             {2000, 0.6, {3, 0.15}},
                             {400, 1.2, {2}},
                             {300, 1.1, stiff_in_box(2, 0.3, {0, 12})},
                             {600, 0.5, stiff_in_box(3, 0.7)},
                             {700, 0.6, stiff_in_box(3, -0.3, {4, 0, 0})}}));

TEST(VectorLongRingStatistics, AWindowThatCutsTheDropAgrees) {
  const SamplerSettings settings = {350, 0.5};
  const Steps start = globule(settings);
  const auto sampler = started(settings, cutting_plan(8));
  sampler->load(start);
  const std::vector<Block> blocks = run_rounds(*sampler, settings.m, kRoundsPerBlock, kAttempts);
  EXPECT_LT(worst_distance(blocks, scalar_blocks(settings, start)), kChanceDeviation);
}

TEST(VectorLongRingStatistics, AFixedTrefoilAgreesAndStaysATrefoil) {
  const SamplerSettings settings = {350, 0.5, {3, 1, Topology::fixed}};
  const Steps start = globule(settings, builtin_ring("3_1").value_or(Steps{}));
  const VectorPlan plan = cutting_plan(0);
  const auto sampler = started(settings, plan);
  sampler->load(start);
  const std::vector<Block> blocks = run_rounds(*sampler, settings.m, kRoundsPerBlock, kAttempts);
  EXPECT_LT(worst_distance(blocks, scalar_blocks(settings, start)), kChanceDeviation);
  EXPECT_EQ(identify_knot(sampler->ring()).name, "3_1");
}

TEST(VectorLongRingStatistics, TheDefaultPlanKeepsATrefoil) {
  const SamplerSettings settings = {2000, 0.5, {3, 1, Topology::fixed}};
  const auto sampler = make_sampler(settings);
  sampler->load(globule(settings, builtin_ring("3_1").value_or(Steps{})));
  Block block;
  for (int round = 0; round < 40; ++round) {
    sampler->run(200'000, settings.m, numbered_stream(round), block);
    ASSERT_EQ(identify_knot(sampler->ring()).name, "3_1") << round;
  }
  EXPECT_GT(block.moves[kVector].accepted, 30U);
}

Moments knotted_shares(Sampler& sampler, int m) {
  Moments shares;
  Block ignored;
  std::uint64_t round = 0;
  for (int block = 0; block < 64; ++block) {
    Moments knotted;
    for (int done = 0; done < 20; ++done) {
      sampler.run(kAttempts / 2, m, numbered_stream(round++), ignored);
      knotted.add(identify_knot(sampler.ring()).name == kUnknot ? 0 : 1);
    }
    shares.add(knotted.mean());
  }
  return shares;
}

TEST(VectorLongRingStatistics, BatchRebridgingAloneGivesTheKnotProbability) {
  const SamplerSettings settings = {400, 0.8, {3}};
  const auto reference = make_sampler(scalar(settings));
  reference->load(globule(settings));

  // The hash-set moves keep the knot, so every change is the batches'.
  SamplerSettings fixed = settings;
  fixed.ensemble.topology = Topology::fixed;
  VectorPlan plan = cutting_plan(2);
  plan.moves.tight = stay_within({13, 10, 13}, 16);
  plan.moves.price = 11;
  plan.visits = 1;
  const auto batches = started(fixed, plan);
  batches->load(reference->ring());

  const Moments expected = knotted_shares(*reference, settings.m);
  const Moments found = knotted_shares(*batches, settings.m);
  EXPECT_LT(distance(found, expected), kChanceDeviation);
  EXPECT_LT(error_of_mean(found), 0.1 * std::min(found.mean(), 1 - found.mean()));
}

Result ladder_with(MoveSet moves) {
  Campaign campaign;
  campaign.seed = moves == MoveSet::tuned ? 1 : 2;
  campaign.model.betas = {0.5, 0.51};
  campaign.ladder = {.m = {1000, 1020}, .replicas = 2, .beta_swaps = true};
  campaign.run = {512, 100, kAttempts, moves};
  campaign.store.blocks = 64;
  return simulate(campaign);
}

TEST(VectorLadderStatistics, GivesTheScalarLaddersFreeEnergy) {
  const Result vector = ladder_with(MoveSet::tuned);
  const Result reference = ladder_with(MoveSet::scalar);
  for (std::size_t chain = 0; chain < vector.chains.size(); ++chain) {
    const std::vector<Block>& blocks = vector.chains[chain].blocks;
    EXPECT_GT(merged(blocks).moves[kVector].accepted, 400U) << chain;
    EXPECT_LT(worst_distance(blocks, reference.chains[chain].blocks), kChanceDeviation) << chain;
  }
  const Block first = merged(vector.chains[0].blocks);
  EXPECT_GT(first.moves[kSwap].accepted, 20U);
  EXPECT_GT(first.moves[kBetaSwap].accepted, 20U);

  static constexpr int kCentre = 870;
  const auto rows_of = [](const Result& result, int beta) {
    const FreeEnergy energy = free_energy(merge_results({result}).ladders.at(beta), kCentre);
    std::map<int, Estimate> ln_z;
    for (const LengthRow& row : energy.pieces.at(0).rows) ln_z[row.length] = row.ln_z;
    return ln_z;
  };
  for (const int beta : {0, 1}) {
    const std::map<int, Estimate> found = rows_of(vector, beta);
    const std::map<int, Estimate> expected = rows_of(reference, beta);
    for (const int offset : {-24, -12, -2, 2, 12, 24}) {
      const Estimate& one = found.at(kCentre + offset);
      const Estimate& other = expected.at(kCentre + offset);
      const double error = std::hypot(one.error, other.error);
      EXPECT_NEAR(one.value, other.value, kChanceDeviation * error) << beta << ", " << offset;
      EXPECT_LT(error, 0.1);
    }
  }
}

}  // namespace
}  // namespace ielp::testing
