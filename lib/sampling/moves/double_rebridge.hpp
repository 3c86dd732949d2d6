#pragma once

#include <array>
#include <vector>

#include "lib/base/random/generator.hpp"
#include "lib/sampling/moves/bond_order.hpp"

namespace ielp {

/// The places of the bonds of two plaquettes that the ring meets in turns, in ascending order.
inline std::array<int, 4> interleave(std::pair<int, int> one, std::pair<int, int> other) {
  if (other < one) std::swap(one, other);
  return {one.first, other.first, one.second, other.second};
}

/// The double rebridge. In the plane, exchanging the two opposite bonds of a plaquette a always
/// cuts the ring in two. A plaquette b with a bond on each half joins them again:
///
///     a X b Y a Z b W   =>   a Z b Y a X b W
///
/// b is drawn uniformly from those that join the halves, a included. The reverse move passes
/// through the same halves, so it is as likely, provided that a comes from a set that the move
/// cannot change. Among plaquettes that share no bond, such as one colour of a checkerboard, any
/// choice that looks only at which have two opposite bonds and no other will do.
///
/// The reverse move starts from b. So a must be drawn uniformly and afresh for every attempt:
/// taking the plaquettes in turn does not keep the distribution.
class DoubleRebridge {
 public:
  static std::size_t bytes_for(std::size_t bonds) { return 5 * bonds / 2 * sizeof(BatchBond); }

  void reserve(std::size_t bonds) {
    unpaired_.reserve(bonds / 2);
    joints_.reserve(bonds);
    spare_.reserve(bonds);
  }

  /// Each of `bonds` stays with the stretch of the ring that follows it. `passes(a, b)` is the
  /// Metropolis test on exchanging the bonds of both plaquettes.
  template <class Test>
  bool attempt(std::span<BatchBond> bonds, int a, Generator& random, Test passes) {
    const auto [first, last] = places_of(bonds, a);
    const int place = draw_joint(bonds, first, last, random);
    if (place < 0) return false;
    const int b = bonds[place] / 2;
    if (!passes(a, b)) return false;
    const std::array cuts = interleave({first, last}, places_of(bonds, b));
    spare_.assign(bonds.begin() + cuts[0], bonds.begin() + cuts[2]);
    const auto middle = spare_.begin() + (cuts[1] - cuts[0]);
    auto out = std::copy(bonds.begin() + cuts[2], bonds.begin() + cuts[3], bonds.begin() + cuts[0]);
    out = std::copy(middle, spare_.end(), out);
    std::copy(spare_.begin(), middle, out);
    return true;
  }

 private:
  /// The place of a bond whose twin is on the other half, or -1 for joining where the cut was.
  int draw_joint(std::span<const BatchBond> bonds, int first, int last, Generator& random) {
    const auto size = static_cast<int>(bonds.size());
    const auto for_shorter_half = [&](auto visit) {
      const bool is_inner = 2 * (last - first) <= size;
      for (int place = (is_inner ? first : last) + 1; place < (is_inner ? last : size); ++place) {
        visit(place);
      }
      for (int place = 0; !is_inner && place < first; ++place) visit(place);
    };
    unpaired_.resize(size / 2);
    joints_.resize(size);
    for_shorter_half([&](int place) { unpaired_[bonds[place] / 2] ^= 1; });
    int count = 0;
    for_shorter_half([&](int place) {
      joints_[count] = static_cast<BatchBond>(place);
      count += std::exchange(unpaired_[bonds[place] / 2], 0);
    });
    const int choice = random.below(count + 1);
    return choice < count ? joints_[choice] : -1;
  }

  std::vector<BatchBond> unpaired_;  ///< all zero between attempts
  std::vector<BatchBond> joints_;
  std::vector<BatchBond> spare_;
};

}  // namespace ielp
