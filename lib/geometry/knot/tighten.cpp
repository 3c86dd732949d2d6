#include "lib/geometry/knot/tighten.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

/// Counts the vertices in each cell of a hash table. Sites may share a cell: that can only make a
/// free site look occupied, which forgoes a move and never allows a wrong one.
class SiteCounts {
 public:
  using Site = std::uint64_t;

  explicit SiteCounts(std::size_t vertices)
      : counts_(std::bit_ceil(16 * vertices)), shift_(64 - std::countr_zero(counts_.size())) {}

  static Site offset(Step step) { return kOffsets[index_of(step)]; }

  bool is_free(Site site) const { return counts_[site >> shift_] == 0; }
  void enter(Site site) { ++counts_[site >> shift_]; }
  void leave(Site site) { --counts_[site >> shift_]; }

 private:
  // 2^64 over the powers of the root of x^4 = x + 1, which spread a block of sites evenly.
  static constexpr Site kX = 0xD1B54A32D192ED03;
  static constexpr Site kY = 0xABC98388FB8FAC03;
  static constexpr Site kZ = 0x8CB92BA72F3D8DD7;
  static constexpr std::array<Site, 6> kOffsets{kX, -kX, kY, -kY, kZ, -kZ};

  std::vector<std::uint32_t> counts_;
  int shift_;
};

class Tightener {
 public:
  explicit Tightener(std::span<const Step> ring)
      : steps_(ring.begin(), ring.end()), sites_(ring.size()) {
    for (const Step step : steps_) sites_.enter(head_ += SiteCounts::offset(step));
  }

  const Steps& steps() const { return steps_; }

  /// Goes round once, and carries each step along `axis` forward until it is blocked or cancels.
  void sweep(int axis) {
    length_ = steps_.size();
    swept_ = 0;
    for (Step step : steps_) {
      while (closes_u_turn(step)) step = pull_in();
      steps_[swept_++] = step;
      if (swept_ >= 2 && axis_of(steps_[swept_ - 2]) == axis) try_flip();
      head_ += SiteCounts::offset(steps_[swept_ - 1]);
    }
    steps_.resize(swept_);
  }

  /// Moves the first vertex, which a sweep leaves in place.
  void rotate() {
    const auto first = steps_.begin() + std::ssize(steps_) * 3 / 8;
    std::for_each(steps_.begin(), first, [&](Step step) { head_ += SiteCounts::offset(step); });
    std::rotate(steps_.begin(), first, steps_.end());
  }

  void reverse() {
    std::ranges::reverse(steps_);
    std::ranges::transform(steps_, steps_.begin(), opposite);
  }

 private:
  bool closes_u_turn(Step step) const {
    return swept_ >= 2 && steps_[swept_ - 2] == opposite(step) && length_ > kShortestRing;
  }

  /// Takes back the last two steps, and returns the one that replaces the U-turn.
  Step pull_in() {
    for (int taken = 0; taken < 2; ++taken) {
      sites_.leave(head_);
      head_ -= SiteCounts::offset(steps_[--swept_]);
    }
    length_ -= 2;
    return steps_[swept_ + 1];
  }

  /// Flips the corner at the head if the site across is free. On a straight run that site is the
  /// head itself.
  void try_flip() {
    Step& before = steps_[swept_ - 2];
    Step& after = steps_[swept_ - 1];
    const SiteCounts::Site across = head_ - SiteCounts::offset(before) + SiteCounts::offset(after);
    if (!sites_.is_free(across)) return;
    sites_.leave(head_);
    sites_.enter(head_ = across);
    std::swap(before, after);
  }

  Steps steps_;
  SiteCounts sites_;
  SiteCounts::Site head_ = 0;  ///< where the swept steps end
  std::size_t swept_ = 0;
  std::size_t length_ = 0;
};

}  // namespace

Steps tighten(std::span<const Step> ring) {
  Tightener tightener(ring);
  // A long ring has a costly determinant, so it is worth more patience.
  const std::size_t patience = 2 + ring.size() / 2000;
  std::size_t idle = 0;
  while (idle < std::min<std::size_t>(patience, 32) && tightener.steps().size() > kShortestRing) {
    const std::size_t before = tightener.steps().size();
    for (int axis = 0; axis < 3; ++axis) {
      tightener.sweep(axis);
      tightener.rotate();
    }
    tightener.reverse();
    idle = tightener.steps().size() < before ? 0 : idle + 1;
  }
  return tightener.steps();
}

}  // namespace ielp
