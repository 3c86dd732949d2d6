#include "lib/geometry/knot/homfly.hpp"

#include <array>
#include <bit>
#include <stdexcept>

namespace ielp {
namespace {

/// Walks along the diagram. Where it meets a crossing first from below, the skein relation trades
/// that for the switched and the smoothed one. What remains is always a stack of unknots.
class Skein {
 public:
  Skein(const GaussCode& diagram, Residue v, Residue z)
      : diagram_(diagram), size_(static_cast<int>(diagram.size())) {
    const Residue inverse_v = field_.inverse(v);
    switched_ = {field_.multiply(inverse_v, inverse_v), field_.multiply(v, v)};
    smoothed_ = {field_.negate(field_.multiply(inverse_v, z)), field_.multiply(v, z)};
    further_unknot_ = field_.multiply(field_.subtract(inverse_v, v), field_.inverse(z));

    std::array<int, kMostHomflyCrossings> sum_of_places{};
    for (int place = 0; place < size_; ++place) sum_of_places[diagram[place].crossing] += place;
    for (int place = 0; place < size_; ++place) {
      twin_[place] = sum_of_places[diagram[place].crossing] - place;
    }
  }

  Residue polynomial() const { return walk(0, (Places{1} << size_) - 1, 0); }

 private:
  using Places = std::uint64_t;

  static bool holds(Places places, int place) { return (places >> place & 1) != 0; }
  int after(int place) const { return place + 1 == size_ ? 0 : place + 1; }

  /// `ahead` are the passages not yet walked, and `turns` those that lead on from their twins.
  Residue walk(int place, Places ahead, Places turns) const {
    Residue sum = 0;
    Residue weight = field_.one();
    while (ahead != 0) {
      if (!holds(ahead, place)) {
        place = std::countr_zero(ahead);
        weight = field_.multiply(weight, further_unknot_);
      }
      ahead ^= Places{1} << place;
      const int twin = twin_[place];
      if (holds(ahead, twin) && !diagram_[place].over) {
        const int hand = diagram_[place].sign > 0 ? 1 : 0;
        const Residue branch = walk(after(twin), ahead, turns | Places{1} << twin);
        sum = field_.add(sum, field_.multiply(field_.multiply(weight, smoothed_[hand]), branch));
        weight = field_.multiply(weight, switched_[hand]);
      }
      place = after(holds(turns, place) ? twin : place);
    }
    return field_.add(sum, weight);
  }

  const GaussCode& diagram_;
  int size_;
  PrimeField field_;
  std::array<Residue, 2> switched_{};  ///< for a left-handed and a right-handed crossing
  std::array<Residue, 2> smoothed_{};
  Residue further_unknot_;
  std::array<int, 2 * kMostHomflyCrossings> twin_{};
};

}  // namespace

Residue homfly(const GaussCode& diagram, Residue v, Residue z) {
  if (count_crossings(diagram) > kMostHomflyCrossings) {
    throw std::logic_error("a diagram is too large for its HOMFLY-PT polynomial");
  }
  return Skein(diagram, v, z).polynomial();
}

}  // namespace ielp
