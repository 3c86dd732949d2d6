#include "lib/sampling/vector/passage.hpp"

#include <gtest/gtest.h>

#include <map>

#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/lib/sampling/vector/shapes.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

std::vector<Triple> bricks_of_every_parity() {
  std::vector<Triple> bricks(8);
  for (int odd = 0; odd < 8; ++odd) bricks[odd] = {4 - odd % 2, 4 - odd / 2 % 2, 6 - odd / 4};
  return bricks;
}

Steps random_ring(Generator& random) {
  const int m = 4 + random.below(60);
  const auto sampler = started({.m = m, .beta = 0.4, .moves = MoveSet::scalar});
  Block ignored;
  sampler->run(2000, m, numbered_stream(random.bits()), ignored);
  return ring_of(*sampler);
}

/// From the layouts that `Address` and `kLaneGrid` state.
Triple coordinates(const Torus& torus, Address site) {
  const Triple& brick = torus.brick();
  const auto cell = static_cast<int>(site / kLanes);
  const auto lane = static_cast<int>(site % kLanes);
  return {lane / 32 * brick[0] + cell / brick[2] / brick[1],
          lane % 8 * brick[1] + cell / brick[2] % brick[1],
          lane / 8 % 4 * brick[2] + cell % brick[2]};
}

TEST(Torus, NeighboursAreThoseOfPlainCoordinates) {
  std::vector<Triple> bricks = bricks_of_every_parity();
  bricks.insert(bricks.end(), {{3, 3, 3}, kLargestBrick});
  Generator random = numbered_stream(0);
  Torus torus;
  for (const Triple& brick : bricks) {
    torus.reshape(brick);
    for (int trial = 0; trial < 20'000; ++trial) {
      const Address site = random.below(torus.site_count());
      const auto step = static_cast<Step>(random.below(6));
      const int side = torus.side(axis_of(step));
      Triple expected = coordinates(torus, site);
      expected[axis_of(step)] = (expected[axis_of(step)] + sign_of(step) + side) % side;
      ASSERT_EQ(coordinates(torus, torus.neighbour(site, index_of(step))), expected);
    }
  }
}

TEST(Passage, ExtentIsThatOfTheVertices) {
  Generator random = numbered_stream(0);
  for (int trial = 0; trial < 50; ++trial) {
    const Steps ring = random_ring(random);
    const std::vector<Point> sites = vertices(ring);
    for (int axis = 0; axis < 3; ++axis) {
      const auto [low, high] =
          std::ranges::minmax(sites, {}, [axis](const Point& site) { return site[axis]; });
      EXPECT_EQ(extent_of(ring)[axis], high[axis] - low[axis] + 1);
    }
  }
  EXPECT_EQ(extent_of(filled_box({70'000, 2, 1})), (Triple{70'000, 2, 1}));
}

TEST(Passage, GivesBackTheRingThatWasPutOn) {
  Generator random = numbered_stream(0);
  Torus torus;
  Walk walk;
  for (const Triple& brick : bricks_of_every_parity()) {
    torus.reshape(brick);
    std::vector<Steps> rings = {unit_square(),
                                filled_box({torus.side(0) - 1, 2, torus.side(2) - 1}),
                                filled_box({2, torus.side(1) - 1, 2})};
    while (rings.size() < 12) rings.push_back(random_ring(random));
    for (const Steps& ring : rings) {
      put_on(torus, ring, random.below(torus.site_count()));
      Steps back;
      walk.take_off(torus, static_cast<int>(ring.size()), random,
                    static_cast<Instructions>(random.below(3)), back);
      ASSERT_TRUE(is_polygon(back, 3));
      ASSERT_EQ(shape_of(back), shape_of(ring));
    }
  }
}

TEST(Passage, TakesTheRingOffAtAUniformSiteAndDirection) {
  const Steps ring = filled_box({3, 2, 2});
  const auto length = static_cast<int>(ring.size());
  Generator random = numbered_stream(0);
  Torus torus;
  torus.reshape({3, 3, 3});
  put_on(torus, ring, 0);
  Walk walk;
  constexpr double kEach = 200;
  std::map<Steps, int> seen;
  for (int draw = 0; draw < 2 * length * kEach; ++draw) {
    Steps back;
    walk.take_off(torus, length, random, Instructions::avx512, back);
    ++seen[back];
  }
  EXPECT_EQ(std::ssize(seen), 2 * length);
  for (const auto& [steps, count] : seen) {
    EXPECT_NEAR(count, kEach, kChanceDeviation * std::sqrt(kEach));
  }
}

}  // namespace
}  // namespace ielp::testing
