#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {

/// Walls across some axes. A ring counts once for each of its places between them.
struct Box {
  Point planes{};  ///< along each axis, or 0 where it is open

  bool is_open() const { return planes == Point{}; }
  int open_axes(int dimension) const {
    return static_cast<int>(std::count(planes.begin(), planes.begin() + dimension, 0));
  }
  /// Of a ring that occupies `spans` planes. Zero if it does not fit.
  double places(const Point& spans) const;
  bool operator==(const Box&) const = default;
};

/// Such as "0x0x8".
std::string box_text(const Box& box, int dimension);
/// The reverse. None unless it has `dimension` whole numbers from 0 to `most`.
std::optional<Box> box_from_text(std::string_view text, int dimension, int most);

/// The ring itself if it fits, else a rotation of it that does. A mirror would change its knot.
std::optional<Steps> rotated_to_fit(const Steps& ring, const Box& box, int dimension);

}  // namespace ielp
