#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <string>
#include <vector>

#include "lib/geometry/knot/newsud.hpp"

// Rings whose knot type is known by construction.
namespace ielp::testing {

/// Generator k is a right-handed crossing of strands k and k + 1, and -k a left-handed one.
using Braid = std::vector<int>;

/// The strands run east, two steps apart, and return below the braid. They must form one ring.
inline Steps closure(const Braid& braid) {
  std::string word;
  int strand = 1;
  do {
    word += 'e';
    for (const int generator : braid) {
      if (strand == std::abs(generator)) {
        word += generator > 0 ? "denneue" : "uennede";
        ++strand;
      } else if (strand == std::abs(generator) + 1) {
        word += "essee";
        --strand;
      } else {
        word += "eee";
      }
    }
    word += "dd" + std::string(3 * braid.size() + 1, 'w') + "uu";
  } while (strand != 1);
  return from_newsud(word);
}

inline Braid connected_sum(Braid a, const Braid& b) {
  const int shift = std::max(std::ranges::max(a), -std::ranges::min(a));
  for (const int generator : b) a.push_back(generator + (generator > 0 ? shift : -shift));
  return a;
}

inline Steps enlarged(const Steps& ring, int factor) {
  Steps large;
  for (const Step step : ring) large.insert(large.end(), factor, step);
  return large;
}

struct Disguise {
  Steps ring;
  bool is_mirrored = false;
};

/// The ring under all 48 symmetries of the lattice, each from another first vertex.
inline std::vector<Disguise> disguises(const Steps& ring) {
  std::vector<Disguise> images;
  std::array axes{0, 1, 2};
  do {
    for (unsigned flips = 0; flips < 8; ++flips) {
      Steps image = ring;
      for (Step& step : image) {
        const int sign = (flips >> axis_of(step) & 1) == 0 ? 1 : -1;
        step = step_along(axes[axis_of(step)], sign * sign_of(step));
      }
      std::rotate(image.begin(), image.begin() + std::ssize(images) * 7 % std::ssize(image),
                  image.end());
      const bool swaps_two_axes = (axes[0] + 1) % 3 != axes[1];
      images.push_back({image, swaps_two_axes != (std::popcount(flips) % 2 == 1)});
    }
  } while (std::ranges::next_permutation(axes).found);
  return images;
}

}  // namespace ielp::testing
