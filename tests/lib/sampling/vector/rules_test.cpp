#include <gtest/gtest.h>

#include "lib/sampling/vector/anchors.hpp"
#include "lib/sampling/vector/passage.hpp"
#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"

// Each condition for exactness is broken in turn, in a visit that is put together from the same
// pieces as the real one. That shows that the condition is needed, and that enumeration sees it.
namespace ielp::testing {
namespace {

enum class Fault : std::uint8_t {
  none,
  window_centred_without_anchors,
  anchors_not_pinned,
  anchors_not_weighed,
  samples_follow_ring,
  hash_set_moves_follow_ring,
  side_follows_ring,
  price_follows_ring,
  demons_start_empty,
  demons_redrawn_too_cold,
};

template <int D>
class FaultyChain {
 public:
  static constexpr int kM = 16;
  static constexpr double kBeta = D == 2 ? 0.9 : 0.5;

  explicit FaultyChain(Fault fault) : fault_(fault) {}

  void run_round(Block& block) {
    Generator random = numbered_stream(streams_++);
    ring_ = ring_of(*home_);
    stay(random, block);
    home_->load(ring_);
    const bool skipped = fault_ == Fault::hash_set_moves_follow_ring && is_long();
    Block ignored;
    home_->run(skipped ? 0 : kAttemptsAtHome, kM, numbered_stream(streams_++), ignored);
    take_snapshot(home_->ring(), home_->contacts(), block);
  }

 private:
  static constexpr int kPrice = D == 2 ? 16 : 11;
  static constexpr int kAnchors = 2;
  static constexpr int kSweeps = 3;
  static constexpr int kSamplesPerStay = 4;
  static constexpr int kAttemptsAtHome = 6;

  int length() const { return static_cast<int>(ring_.size()); }
  bool is_long() const { return length() > 12; }
  bool has_anchors() const { return fault_ != Fault::window_centred_without_anchors; }

  void stay(Generator& random, Block& block) {
    const int side = fault_ == Fault::side_follows_ring && is_long() ? 2 : 4;
    const Stay stay = stay_within({side, side, D > 2 ? 3 : 0}, kSweeps);
    // So many anchors that are then forgotten put the window on the centre of mass.
    anchors_.draw(ring_, has_anchors() ? kAnchors : 100, {}, stay.planes, random);
    window_.reset(stay.shape, anchors_.interior());
    const std::uint64_t samples =
        kSamplesPerStay * (fault_ == Fault::samples_follow_ring && is_long() ? 2 : 1);
    if (passage_.put_in(window_, ring_, anchors_.first()) == 0) {
      return SampleClock(samples, 1, block).tick(length());
    }
    const bool pins = has_anchors() && fault_ != Fault::anchors_not_pinned;
    if (pins) anchors_.pin(window_);
    Sweeper& sweeper = fault_ == Fault::price_follows_ring && is_long() ? dear_sweeper_ : sweeper_;
    sweeper.start(length(), random);
    spoil(sweeper.demons(), random);
    SampleClock clock(samples, std::uint64_t{kSweeps} * Sweeper::columns(D, stay.shape), block);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      if (pins) anchors_.drift(window_, random);
      sweeper.sweep(window_, random, clock, settings_.instructions);
    }
    passage_.take_out(window_, sweeper.length(), random, settings_.instructions, ring_);
  }

  void spoil(ContactDemons& demons, Generator& random) const {
    if (fault_ == Fault::demons_start_empty) {
      demons.bits = {};
    } else if (fault_ == Fault::demons_redrawn_too_cold) {
      ContactDemons cold(1.5 * kBeta / units_per_contact(D));
      cold.draw_all(random);
      cold.bits = demons.bits;  // so that only the redraw is at fault
      demons = cold;
    }
  }

  Fault fault_;
  SamplerSettings settings_ = {kM, kBeta, {D}, MoveSet::scalar};
  int weighed_ = has_anchors() && fault_ != Fault::anchors_not_weighed ? kAnchors : 0;
  Sweeper sweeper_{settings_.weight(), D, kM, kPrice, weighed_};
  Sweeper dear_sweeper_{settings_.weight(), D, kM, 2 * kPrice, weighed_};
  std::unique_ptr<Sampler> home_ = started(settings_);
  Anchors<D> anchors_;
  Window<D> window_;
  RingPassage<D> passage_;
  Steps ring_;
  std::uint64_t streams_ = 0;
};

template <class Dimension>
class VectorRulesStatistics : public ::testing::Test {
 protected:
  static double deviation_with(Fault fault, int rounds = 400) {
    using Chain = FaultyChain<Dimension::value>;
    const auto chain = std::make_unique<Chain>(fault);
    return worst_deviation_with_histogram(
        sample_blocks(rounds, [&](Block& block) { chain->run_round(block); }),
        exact_chain(Dimension::value, Chain::kM, Chain::kBeta, 1));
  }
};
using Dimensions = ::testing::Types<std::integral_constant<int, 2>, std::integral_constant<int, 3>>;
TYPED_TEST_SUITE(VectorRulesStatistics, Dimensions);

TYPED_TEST(VectorRulesStatistics, KeepingThemAllPasses) {
  EXPECT_LT(this->deviation_with(Fault::none, 1600), kChanceDeviation);
}

TYPED_TEST(VectorRulesStatistics, AWindowWithoutPinnedAndWeighedAnchorsFails) {
  EXPECT_GT(this->deviation_with(Fault::window_centred_without_anchors, 1600), kChanceDeviation);
  EXPECT_GT(this->deviation_with(Fault::anchors_not_pinned), kChanceDeviation);
  EXPECT_GT(this->deviation_with(Fault::anchors_not_weighed), kChanceDeviation);
}

TYPED_TEST(VectorRulesStatistics, SamplesOrHashSetMovesThatFollowTheRingFail) {
  EXPECT_GT(this->deviation_with(Fault::samples_follow_ring), kChanceDeviation);
  EXPECT_GT(this->deviation_with(Fault::hash_set_moves_follow_ring), kChanceDeviation);
}

TYPED_TEST(VectorRulesStatistics, ASideOrAPriceThatFollowsTheRingFails) {
  EXPECT_GT(this->deviation_with(Fault::side_follows_ring), kChanceDeviation);
  EXPECT_GT(this->deviation_with(Fault::price_follows_ring), kChanceDeviation);
}

TYPED_TEST(VectorRulesStatistics, DemonsThatAreNotDrawnOrWronglyRedrawnFail) {
  EXPECT_GT(this->deviation_with(Fault::demons_start_empty), kChanceDeviation);
  EXPECT_GT(this->deviation_with(Fault::demons_redrawn_too_cold), kChanceDeviation);
}

}  // namespace
}  // namespace ielp::testing
