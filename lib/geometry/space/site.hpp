#pragma once

#include <array>
#include <cstdint>
#include <type_traits>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// Coordinates wrap at this period. A ring spans at most half its length along an axis, so the
/// sites of a ring shorter than twice the period, and their neighbours, never alias.
inline constexpr int kCoordinatePeriod = 1 << 20;

/// A lattice site, with its coordinates packed into one word.
template <int D>
class Site {
 public:
  using Word = std::conditional_t<D <= 3, std::uint64_t, unsigned __int128>;

  /// The spare bit above each coordinate catches its carry.
  static constexpr int kFieldBits = D <= 3 ? 21 : 32;

  constexpr Site() = default;
  constexpr explicit Site(Word word) : word_(word) {}

  constexpr Word word() const { return word_; }

  constexpr Site operator+(Site offset) const { return Site((word_ + offset.word_) & kFields); }
  constexpr Site operator+(Step step) const { return *this + Site(kSteps[index_of(step)]); }
  constexpr Site& operator+=(Step step) { return *this = *this + step; }
  constexpr bool operator==(const Site&) const = default;

  /// Between -kCoordinatePeriod / 2 and kCoordinatePeriod / 2.
  constexpr int coordinate(int axis) const {
    const int field = static_cast<int>(word_ >> (axis * kFieldBits)) & (kCoordinatePeriod - 1);
    return (field ^ (kCoordinatePeriod / 2)) - kCoordinatePeriod / 2;
  }

 private:
  static constexpr Word kFields = [] {
    Word fields = 0;
    for (int axis = 0; axis < D; ++axis) fields |= Word{kCoordinatePeriod - 1} << axis * kFieldBits;
    return fields;
  }();

  static constexpr std::array<Word, 2 * D> kSteps = [] {
    std::array<Word, 2 * D> steps{};
    for (int axis = 0; axis < D; ++axis) {
      steps[index_of(step_along(axis, 1))] = Word{1} << axis * kFieldBits;
      steps[index_of(step_along(axis, -1))] = Word{kCoordinatePeriod - 1} << axis * kFieldBits;
    }
    return steps;
  }();

  Word word_ = 0;
};

/// The number of steps at right angles to a given one.
template <int D>
inline constexpr int kSides = 2 * D - 2;

/// The steps at right angles to `step`, for `side` from 0 to kSides - 1.
constexpr Step sideways(Step step, unsigned side) {
  return static_cast<Step>(side + (side >= (index_of(step) & ~1U) ? 2 : 0));
}

}  // namespace ielp
