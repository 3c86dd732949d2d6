#pragma once

#include <algorithm>
#include <random>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp::testing {

/// A square in any plane, with up to `pushes` of its bonds pushed sideways.
inline Steps random_ring(std::mt19937_64& random, int dimension, int pushes) {
  const auto any_step = [&] { return static_cast<Step>(random() % (2 * dimension)); };
  Steps ring;
  do {
    const Step a = any_step();
    const Step b = any_step();
    ring = {a, b, opposite(a), opposite(b)};
  } while (!is_polygon(ring, dimension));
  for (int push = 0; push < pushes; ++push) {
    Steps longer = ring;
    const Step side = any_step();
    const auto bond = longer.insert(longer.begin() + random() % ring.size(), side) + 1;
    longer.insert(bond + 1, opposite(side));
    if (is_polygon(longer, dimension)) ring = longer;
  }
  std::rotate(ring.begin(), ring.begin() + random() % ring.size(), ring.end());
  return ring;
}

}  // namespace ielp::testing
