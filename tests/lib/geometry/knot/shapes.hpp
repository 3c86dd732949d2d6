#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "lib/geometry/knot/newsud.hpp"

// Rings whose knot type is known by construction.
namespace ielp::testing {

/// Generator k crosses strand k over strand k + 1, and -k under it.
using Braid = std::vector<int>;

/// The strands run east, two steps apart, and return below the braid. They must form one ring.
inline Steps closure(const Braid& braid) {
  std::string word;
  int strand = 1;
  do {
    for (const int generator : braid) {
      if (strand == std::abs(generator)) {
        word += generator > 0 ? "uennede" : "denneue";
        ++strand;
      } else if (strand == std::abs(generator) + 1) {
        word += "essee";
        --strand;
      } else {
        word += "eee";
      }
    }
    word += "dd" + std::string(3 * braid.size(), 'w') + "uu";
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

/// The ring under all 48 symmetries of the lattice, each from another first vertex, and enlarged.
inline std::vector<Steps> disguises(const Steps& ring) {
  std::vector<Steps> images{enlarged(ring, 2), enlarged(ring, 3)};
  std::array axes{0, 1, 2};
  do {
    for (int flips = 0; flips < 8; ++flips) {
      Steps& image = images.emplace_back(ring);
      for (Step& step : image) {
        const int sign = (flips >> axis_of(step) & 1) == 0 ? 1 : -1;
        step = step_along(axes[axis_of(step)], sign * sign_of(step));
      }
      std::rotate(image.begin(), image.begin() + std::ssize(images) * 7 % std::ssize(image),
                  image.end());
    }
  } while (std::ranges::next_permutation(axes).found);
  return images;
}

inline std::vector<std::string> candidates(const std::string& name) {
  std::vector<std::string> names;
  std::istringstream list(name);
  for (std::string one; std::getline(list, one, '|');) names.push_back(one);
  return names;
}

}  // namespace ielp::testing
