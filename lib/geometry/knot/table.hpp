#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A prime knot of at most ten crossings.
struct TableKnot {
  std::string_view name;
  /// Its closure is the hand +. The letters a, b, ... are the generators, and A, B, ... their
  /// inverses.
  std::string_view braid;
  /// A short lattice ring in compass letters, after its hand. That is = where the knot is its own
  /// mirror image.
  std::string_view ring;

  char hand_of_ring() const { return ring.front(); }
  bool is_chiral() const { return hand_of_ring() != '='; }
  std::vector<int> generators() const;
  Steps steps() const;
};

/// All 249, in Rolfsen's order.
std::span<const TableKnot> knot_table();

/// Null if there is no such name.
const TableKnot* find_in_table(std::string_view name);

}  // namespace ielp
