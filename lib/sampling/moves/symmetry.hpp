#pragma once

#include <array>
#include <cstdlib>

#include "lib/base/random/generator.hpp"
#include "lib/geometry/space/site.hpp"

namespace ielp {

/// A symmetry of the lattice: it permutes the axes and reflects some of them.
template <int D>
class Symmetry {
 public:
  /// Uniform over the symmetries that leave `vector` unchanged. They form a group, so each is as
  /// likely as its inverse.
  static Symmetry random_fixing(Site<D> vector, Generator& random) {
    std::array<int, D> parts{};
    std::array<int, D> targets{};
    for (int axis = 0; axis < D; ++axis) {
      parts[axis] = vector.coordinate(axis);
      // A Fisher-Yates shuffle among the axes on which the vector is equally long.
      std::array<int, D> peers{};
      int peer_count = 0;
      for (int other = 0; other <= axis; ++other) {
        peers[peer_count] = other;
        peer_count += std::abs(parts[other]) == std::abs(parts[axis]) ? 1 : 0;
      }
      targets[axis] = axis;
      std::swap(targets[axis], targets[peers[random.below(peer_count)]]);
    }

    Symmetry symmetry;
    const std::uint64_t coins = random.bits();
    for (int axis = 0; axis < D; ++axis) {
      const bool reflect =
          parts[axis] == 0 ? (coins >> axis & 1) != 0 : parts[axis] != parts[targets[axis]];
      symmetry.images_[2 * axis] = step_along(targets[axis], reflect ? -1 : 1);
      symmetry.images_[2 * axis + 1] = opposite(symmetry.images_[2 * axis]);
    }
    return symmetry;
  }

  Step operator()(Step step) const { return images_[index_of(step)]; }

  bool is_identity() const {
    bool same = true;
    for (unsigned index = 0; index < 2 * D; index += 2) same &= index_of(images_[index]) == index;
    return same;
  }

 private:
  std::array<Step, 2 * D> images_{};
};

}  // namespace ielp
