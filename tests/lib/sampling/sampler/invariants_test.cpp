#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "lib/sampling/moves/box_walls.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"

namespace ielp::testing {
namespace {

std::vector<SamplerSettings> random_settings(int count) {
  Generator random = numbered_stream(7);
  std::vector<SamplerSettings> all;
  all.reserve(count);
  for (int i = 0; i < count; ++i) {
    all.push_back({.m = 4 + random.below(2 << random.below(10)),
                   .beta = random.below(4) == 0 ? 0 : 3 * random.unit() - 1,
                   .ensemble = {.dimension = 2 + i % 3,
                                .fugacity = std::exp(4 * random.unit() - 2),
                                .topology = random.below(4) == 0 ? Topology::fixed : Topology::any},
                   .moves = random.below(3) == 0 ? MoveSet::paper : MoveSet::scalar});
    Ensemble& ensemble = all.back().ensemble;
    for (double& coupling : ensemble.couplings) {
      if (random.below(2) == 0) coupling = random.below(8) == 0 ? 50 : 3 * random.unit() - 1;
      if (random.below(4) == 0) coupling = -coupling;
    }
    if (random.below(2) == 0) continue;
    for (int axis = 0; axis < ensemble.dimension; ++axis) {
      // The last two axes have room for a square.
      const int planes = random.below(8);
      ensemble.box.planes[axis] = planes == 1 && axis >= ensemble.dimension - 2 ? 2 : planes;
    }
  }
  return all;
}

void expect_sound_ring(Sampler& sampler, const SamplerSettings& settings) {
  EXPECT_TRUE(is_polygon(sampler.ring(), settings.ensemble.dimension)) << describe(settings);
  EXPECT_LE(std::ssize(sampler.ring()), settings.m) << describe(settings);
  EXPECT_EQ(sampler.contacts(), count_contacts(sampler.ring())) << describe(settings);
  EXPECT_GT(settings.ensemble.box.places(bounds_of(sampler.ring()).spans()), 0)
      << describe(settings);
}

TEST(Sampler, KeepsTheRingClosedSelfAvoidingCountedAndInItsBox) {
  for (const SamplerSettings& settings : random_settings(180)) {
    const auto sampler = started(settings);
    Block block;
    for (int round = 0; round < 4; ++round) {
      sampler->run(25'001, settings.m, numbered_stream(round), block);
      expect_sound_ring(*sampler, settings);
    }
    const auto grown = block.moves[kGrow].accepted - block.moves[kShrink].accepted;
    EXPECT_EQ(sampler->ring().size(), 4 + 2 * grown);
    EXPECT_EQ(block.moves[kGrow].attempted + block.moves[kShrink].attempted +
                  block.moves[kFlip].attempted,
              4 * 25'001U);
  }
}

TEST(Sampler, KeepsALargeRingSound) {
  for (const SamplerSettings& settings : {SamplerSettings{20'000, 0.3, {2}},
                                          {40'000, 0},
                                          {20'000, 0.5},
                                          {20'000, 0.5, {}, MoveSet::scalar},
                                          {20'000, 0.1, {4}}}) {
    const auto sampler = started(settings);
    Block block;
    // In its first visit to the vector moves, every site of the unit square is an anchor.
    for (const int round : {0, 1}) sampler->run(750'000, settings.m, numbered_stream(round), block);
    EXPECT_GT(std::ssize(sampler->ring()), settings.m / 2);
    expect_sound_ring(*sampler, settings);
  }
}

TEST(Sampler, TreatsARingThatTravelledLikeOneThatStayed) {
  for (const SamplerSettings& settings : random_settings(90)) {
    const auto stayed = started(settings);
    const auto travelled = started(settings);
    Block ignored;
    stayed->run(20'000, settings.m, numbered_stream(0), ignored);
    travelled->run(5'000, settings.m, numbered_stream(1), ignored);
    travelled->load(unpack(pack(stayed->ring())));

    Block here;
    Block there;
    stayed->run(20'000, settings.m, numbered_stream(2), here);
    travelled->run(20'000, settings.m, numbered_stream(2), there);
    EXPECT_EQ(ring_of(*stayed), ring_of(*travelled)) << describe(settings);
    EXPECT_EQ(here, there) << describe(settings);
  }
}

TEST(Sampler, GivesTheSameRingWithEveryInstructionSet) {
  for (SamplerSettings settings : random_settings(90)) {
    const auto best = started(settings);
    settings.instructions = Instructions::baseline;
    const auto baseline = started(settings);
    Block block;
    best->run(30'000, settings.m, numbered_stream(0), block);
    baseline->run(30'000, settings.m, numbered_stream(0), block);
    EXPECT_EQ(ring_of(*best), ring_of(*baseline)) << describe(settings);
  }
}

template <int D>
void check_walls_where_coordinates_wrap() {
  Generator random = numbered_stream(D);
  for (const int planes : {2, 5, 1'000'000}) {
    for (const int start : {0, 1, kCoordinatePeriod / 2, kCoordinatePeriod - 1}) {
      const int axis = D - 1;
      Box box;
      box.planes[axis] = planes;
      const Site<D> first(static_cast<typename Site<D>::Word>(start) << axis * Site<D>::kFieldBits);
      BoxWalls<D> walls;
      walls.place(box, first, unit_square(), random);
      int inside = -1;  // the first site is met on both walks
      for (const int sign : {1, -1}) {
        Site<D> site = first;
        for (; inside <= planes && !walls.exclude(site); site += step_along(axis, sign)) ++inside;
      }
      EXPECT_EQ(inside, planes) << "d = " << D << ", from " << start;
    }
  }
}

TEST(BoxWalls, EncloseTheirPlanesWhereCoordinatesWrap) {
  check_walls_where_coordinates_wrap<2>();
  check_walls_where_coordinates_wrap<3>();
  check_walls_where_coordinates_wrap<4>();
}

TEST(BoxWalls, HoldTheSquareThatReplacesALongStart) {
  Campaign campaign;
  campaign.model.box = {{1, 0, 0}};
  campaign.model.betas = {0};
  campaign.model.start.clear();
  for (const int sign : {1, -1}) {
    campaign.model.start.insert(campaign.model.start.end(), 3000, step_along(1, sign));
    campaign.model.start.push_back(step_along(2, sign));
  }
  campaign.ladder.m = {10'000};
  campaign.run = {.rounds = 1, .attempts_per_round = 10'000};
  campaign.run.warmup_rounds = warmup_rounds_needed(campaign);
  const Steps ring = starting_record(campaign, 0).ring;
  EXPECT_EQ(ring.size(), 4U);
  EXPECT_EQ(bounds_of(ring).spans()[0], 1);
}

TEST(Streams, MatchTheReferenceGenerator) {
  Generator random({1, 2, 3, 4});
  EXPECT_EQ(random.bits(), 41943041U);
  EXPECT_EQ(random.bits(), 58720359U);
  EXPECT_EQ(random.bits(), 3588806011781223U);
}

TEST(Threshold, AgreesWithTheUniformNumberToTheLastBit) {
  Generator random = numbered_stream(0);
  for (int done = 0; done < 1000; ++done) {
    const std::uint64_t bits = random.bits() >> random.below(64);
    const double chance = to_unit(bits);
    for (const double probability : {0.0, chance, std::nextafter(chance, 1), 1.0, 1e300}) {
      ASSERT_EQ(Threshold(probability).admits(bits), chance < probability);
    }
  }
}

TEST(Streams, OfNeighbouringKeysShareNoNumber) {
  std::vector<std::uint64_t> numbers;
  for (int key = 0; key < 3 * 3 * 3 * 3 * 3 * 3 * 3; ++key) {
    const auto digit = [key](int place) { return key / static_cast<int>(std::pow(3, place)) % 3; };
    Generator random = stream(digit(0), static_cast<Purpose>(1 + digit(1)),
                              {digit(2), 0.25 * digit(3), 100 + digit(4)}, digit(5), digit(6));
    for (int draw = 0; draw < 20; ++draw) numbers.push_back(random.bits());
  }
  std::ranges::sort(numbers);
  EXPECT_EQ(std::ranges::adjacent_find(numbers), numbers.end());
}

}  // namespace
}  // namespace ielp::testing
