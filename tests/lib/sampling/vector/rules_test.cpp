#include <gtest/gtest.h>

#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"

// Each condition for exactness is broken in turn, in a visit that is put together from the same
// pieces as the real one. That shows that the condition is needed, and that enumeration sees it.
namespace ielp::testing {
namespace {

enum class Fault : std::uint8_t {
  none,
  no_walls,
  fixed_place,
  no_samples_when_sitting_out,
  no_hash_set_moves,
  hash_set_moves_follow_ring,
  side_follows_ring,
  price_follows_ring,
  demons_start_empty,
  demons_redrawn_too_cold,
  no_pin,
};

const SamplerSettings kSettings = {.m = 16, .beta = 0.5, .moves = MoveSet::scalar};
const Weight kWeight = kSettings.weight();
constexpr int kPrice = 11;
constexpr int kSweeps = 2;
constexpr int kSamplesPerStay = 4;
constexpr int kAttemptsAtHome = 12;

class FaultyChain {
 public:
  explicit FaultyChain(Fault fault) : fault_(fault) { torus_.reshape(roomy_.brick); }

  void run_round(Block& block) {
    Generator random = numbered_stream(streams_++);
    ring_ = ring_of(*home_);
    const bool took_part = visit(random, block);
    home_->load(ring_);
    const bool skipped = fault_ == Fault::no_hash_set_moves ||
                         (fault_ == Fault::hash_set_moves_follow_ring && took_part && is_long());
    Block ignored;
    home_->run(skipped ? 0 : kAttemptsAtHome, kSettings.m, numbered_stream(streams_++), ignored);
    take_snapshot(home_->ring(), home_->contacts(), block);
  }

 private:
  int length() const { return static_cast<int>(ring_.size()); }
  bool is_long() const { return length() > 12; }

  bool visit(Generator& random, Block& block) {
    const Triple extent = extent_of(ring_);
    if (!roomy_.holds(extent)) {
      if (fault_ != Fault::no_samples_when_sitting_out) {
        SampleClock(std::uint64_t{2} * kSamplesPerStay, 1, block).tick(length());
      }
      return false;
    }
    const Stay fitted = stay_within({extent[0] + 1, extent[1] + 1, extent[2] + 1}, kSweeps);
    stay_on(fault_ == Fault::side_follows_ring ? fitted : roomy_, false, random, block);
    const bool fits = tight_.holds(extent_of(ring_));
    stay_on(fits ? tight_ : roomy_, !fits && fault_ != Fault::no_pin, random, block);
    return true;
  }

  void stay_on(const Stay& stay, bool pinned, Generator& random, Block& block) {
    put_on(torus_, ring_,
           fault_ == Fault::fixed_place ? fixed_place() : random.below(torus_.site_count()));
    Walls walls;
    if (pinned) {
      walls.pin(torus_);
    } else if (fault_ != Fault::no_walls) {
      walls.surround(torus_, stay.wall);
    }

    Sweeper& sweeper = fault_ == Fault::price_follows_ring && is_long() ? dear_sweeper_ : sweeper_;
    sweeper.start(length(), random);
    spoil(sweeper.demons(), random);
    SampleClock clock(kSamplesPerStay, std::uint64_t{1} * stay.sweeps * Sweeper::columns(torus_),
                      block);
    for (int sweep = 0; sweep < stay.sweeps; ++sweep) {
      sweeper.sweep(torus_, walls, random, clock, kSettings.instructions);
    }
    walk_.take_off(torus_, sweeper.length(), random, kSettings.instructions, ring_);
  }

  /// Puts the lowest corner of the ring's bounding box at the origin.
  Address fixed_place() const {
    Point corner{};
    for (const Point& site : vertices(ring_)) {
      for (int axis = 0; axis < 3; ++axis) corner[axis] = std::min(corner[axis], site[axis]);
    }
    Address start = 0;
    for (int axis = 0; axis < 3; ++axis) {
      for (; corner[axis] < 0; ++corner[axis]) start = torus_.neighbour(start, 2 * axis);
    }
    return start;
  }

  void spoil(Demons& demons, Generator& random) const {
    if (fault_ == Fault::demons_start_empty) {
      for (Lanes& bit : demons.bits) bit = Lanes{};
    } else if (fault_ == Fault::demons_redrawn_too_cold) {
      Demons cold(1.2 * kSettings.beta);
      cold.draw_all(random);
      // The first draw is right, so that only the redraw is at fault.
      Demons right(kSettings.beta);
      right.draw_all(random);
      for (int bit = 0; bit < kDemonBits; ++bit) cold.bits[bit] = right.bits[bit];
      demons = cold;
    }
  }

  Sweeper sweeper_{kWeight, kSettings.m, kPrice};
  Sweeper dear_sweeper_{kWeight, kSettings.m, 2 * kPrice};
  Fault fault_;
  Stay roomy_ = stay_within({4, 4, 3}, kSweeps);
  Stay tight_ = stay_within({3, 3, 3}, kSweeps);
  std::unique_ptr<Sampler> home_ = started(kSettings);
  Torus torus_;
  Walk walk_;
  Steps ring_;
  std::uint64_t streams_ = 0;
};

/// A fixed place has by far the smallest bias, and needs this many rounds in a block to show.
constexpr int kManyRounds = 2400;

double deviation_with(Fault fault, int rounds = 400) {
  FaultyChain chain(fault);
  const double d = worst_deviation_with_histogram(
      sample_blocks(rounds, [&](Block& block) { chain.run_round(block); }),
      exact_chain(3, kSettings.m, kSettings.beta, kSettings.ensemble.fugacity));
  return d;
}

TEST(VectorRulesStatistics, KeepingThemAllPasses) {
  EXPECT_LT(deviation_with(Fault::none), kChanceDeviation);
  EXPECT_LT(deviation_with(Fault::none, kManyRounds), kChanceDeviation);
}

TEST(VectorRulesStatistics, AStepThroughTheWallsFails) {
  EXPECT_GT(deviation_with(Fault::no_walls), kChanceDeviation);
}

TEST(VectorRulesStatistics, AFixedPlaceOnTheTorusFails) {
  EXPECT_GT(deviation_with(Fault::fixed_place, kManyRounds), kChanceDeviation);
}

TEST(VectorRulesStatistics, SittingOutWithoutSamplesFails) {
  EXPECT_GT(deviation_with(Fault::no_samples_when_sitting_out), kChanceDeviation);
}

TEST(VectorRulesStatistics, HashSetMovesThatAreLeftOutOrFollowTheRingFail) {
  EXPECT_GT(deviation_with(Fault::no_hash_set_moves), kChanceDeviation);
  EXPECT_GT(deviation_with(Fault::hash_set_moves_follow_ring), kChanceDeviation);
}

TEST(VectorRulesStatistics, ASideOrAPriceThatFollowsTheRingFails) {
  EXPECT_GT(deviation_with(Fault::side_follows_ring), kChanceDeviation);
  EXPECT_GT(deviation_with(Fault::price_follows_ring), kChanceDeviation);
}

TEST(VectorRulesStatistics, DemonsThatAreNotDrawnOrWronglyRedrawnFail) {
  EXPECT_GT(deviation_with(Fault::demons_start_empty), kChanceDeviation);
  EXPECT_GT(deviation_with(Fault::demons_redrawn_too_cold), kChanceDeviation);
}

TEST(VectorRulesStatistics, LeavingOutThePinFails) {
  EXPECT_GT(deviation_with(Fault::no_pin), kChanceDeviation);
}

}  // namespace
}  // namespace ielp::testing
