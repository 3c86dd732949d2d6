#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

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
  }
  return all;
}

void expect_sound_ring(Sampler& sampler, const SamplerSettings& settings) {
  EXPECT_TRUE(is_polygon(sampler.ring(), settings.ensemble.dimension)) << describe(settings);
  EXPECT_LE(std::ssize(sampler.ring()), settings.m) << describe(settings);
  EXPECT_EQ(sampler.contacts(), count_contacts(sampler.ring())) << describe(settings);
}

TEST(Sampler, KeepsTheRingClosedSelfAvoidingAndCounted) {
  for (const SamplerSettings& settings : random_settings(90)) {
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
    sampler->run(1'500'000, settings.m, numbered_stream(0), block);
    EXPECT_GT(std::ssize(sampler->ring()), settings.m / 2);
    expect_sound_ring(*sampler, settings);
  }
}

TEST(Sampler, TreatsARingThatTravelledLikeOneThatStayed) {
  for (const SamplerSettings& settings : random_settings(30)) {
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
  for (SamplerSettings settings : random_settings(30)) {
    const auto best = started(settings);
    settings.instructions = Instructions::baseline;
    const auto baseline = started(settings);
    Block block;
    best->run(30'000, settings.m, numbered_stream(0), block);
    baseline->run(30'000, settings.m, numbered_stream(0), block);
    EXPECT_EQ(ring_of(*best), ring_of(*baseline)) << describe(settings);
  }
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
