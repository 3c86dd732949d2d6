#include <gtest/gtest.h>

#include <cmath>

#include "lib/sampling/sampler/vector_plan.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/exact.hpp"

namespace ielp::testing {
namespace {

void expect_valid(const Stay& stay, int dimension) {
  EXPECT_GE(stay.sweeps, 1);
  int lanes = 1;
  for (int axis = 0; axis < dimension; ++axis) {
    EXPECT_GE(stay.shape.brick[axis], kSmallestBrick);
    EXPECT_LE(stay.shape.brick[axis], largest_brick(dimension));
    EXPECT_GE(stay.planes[axis], 1);
    EXPECT_LE(stay.planes[axis], stay.shape.side(axis) - 2);
    lanes *= stay.shape.lanes[axis];
  }
  EXPECT_LE(lanes, kLanes);
}

void expect_valid(const VectorPlan& plan, const SamplerSettings& settings) {
  const VectorSettings& moves = plan.moves;
  const int dimension = settings.ensemble.dimension;
  expect_valid(moves.roomy, dimension);
  expect_valid(moves.tight, dimension);
  EXPECT_GE(moves.anchors, 1);
  EXPECT_TRUE(Fees::can_count(dimension, moves.price));
  EXPECT_EQ(moves.sweeps_per_rebridge > 0, settings.ensemble.topology == Topology::any);
  EXPECT_GE(plan.visits, 1U);
  EXPECT_GE(plan.attempts_at_home, 1U);
  EXPECT_LE(dimension, 3);

  // The table of log weights must stay clear of the value that stands for "never".
  const double log_step = moves.price * settings.beta / units_per_contact(dimension) +
                          2 * std::abs(std::log(settings.ensemble.fugacity)) +
                          2 * std::log(settings.m);
  EXPECT_LT(log_step * settings.m / 2 * static_cast<double>(to_log_weight(std::exp(1))), 0x1p62);
}

TEST(VectorPlan, IsValidOrNone) {
  Generator random = numbered_stream(0);
  const auto log_uniform = [&](double low, double high) {
    return low * std::pow(high / low, random.unit());
  };
  int plans = 0;
  for (int trial = 0; trial < 4000 && !HasFailure(); ++trial) {
    const double widest_fugacity = trial % 2 == 0 ? 1e30 : 100;
    SamplerSettings settings = {
        .m = trial % 7 == 0 ? 1'000'000 : static_cast<int>(log_uniform(4, 1e6)),
        .beta = 2.5 * random.unit() - 0.25,
        .ensemble = {.dimension = trial % 4 == 0 ? 2 + random.below(3) : 3,
                     .fugacity = log_uniform(1 / widest_fugacity, widest_fugacity),
                     .topology = random.below(2) == 0 ? Topology::fixed : Topology::any}};
    if (trial % 3 == 0) settings.ensemble.couplings[kNumberOf<Bends>] = 6 * random.unit() - 3;
    if (trial % 5 == 0) settings.ensemble.box.planes[random.below(2)] = 1 + random.below(60);
    const auto attempts = static_cast<std::uint64_t>(log_uniform(1, 1e15));
    const auto plan = plan_vector_moves(settings, settings.m, attempts);
    if (!plan) continue;
    ++plans;
    SCOPED_TRACE(fmt::format("{}, {} attempts", describe(settings), attempts));
    expect_valid(*plan, settings);
  }
  EXPECT_GT(plans, 100);
}

TEST(VectorPlan, ServesGlobulesAndLeavesSwollenRingsAlone) {
  for (const int m : {1000, 32'000, 1'000'000}) {
    const std::uint64_t attempts = std::uint64_t{100} * m;
    EXPECT_TRUE(plan_vector_moves({m, 0.5, {3}}, m, attempts)) << m;
    EXPECT_TRUE(plan_vector_moves({m, 0.5, stiff_in_box(3, 0.5)}, m, attempts)) << m;
    EXPECT_TRUE(
        plan_vector_moves({m, 0.5, stiff_in_box(3, 0, {0, 6 + m / 20'000, 0})}, m, attempts))
        << m;
    EXPECT_TRUE(plan_vector_moves({m, 1.2, {2}}, m, attempts)) << m;
    EXPECT_FALSE(plan_vector_moves({m, 0.5, {2}}, m, attempts)) << m;
    EXPECT_FALSE(plan_vector_moves({m, 0.1, {3}}, m, attempts)) << m;
  }
}

}  // namespace
}  // namespace ielp::testing
