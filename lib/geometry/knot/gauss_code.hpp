#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace ielp {

/// One of the two times that a knot goes through a crossing of its diagram.
struct Passage {
  int crossing = 0;
  bool over = false;
  std::int8_t sign = 0;  ///< +1 at a right-handed crossing, -1 at a left-handed one

  bool operator==(const Passage&) const = default;
};

/// A knot diagram as its passages in order. Its crossings are numbered from 0, without gaps.
using GaussCode = std::vector<Passage>;

inline int count_crossings(const GaussCode& diagram) {
  return static_cast<int>(diagram.size() / 2);
}

bool is_alternating(const GaussCode& diagram);

GaussCode mirrored(GaussCode diagram);

/// Cuts a diagram wherever a circle meets it only twice. Its knot is the sum of those of the parts.
/// Parts of under three crossings are unknots, and are left out.
std::vector<GaussCode> split_into_summands(const GaussCode& diagram);

/// The closure of a braid, which must be a knot. Generator k crosses strands k and k + 1 to the
/// right, and -k to the left.
GaussCode closed_braid(std::span<const int> braid);

}  // namespace ielp
