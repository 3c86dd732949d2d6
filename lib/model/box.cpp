#include "lib/model/box.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <numeric>
#include <span>

namespace ielp {

double Box::places(const Point& spans) const {
  double count = 1;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    if (planes[axis] > 0) count *= std::max(0, planes[axis] - spans[axis] + 1);
  }
  return count;
}

std::string box_text(const Box& box, int dimension) {
  return fmt::to_string(fmt::join(std::span(box.planes).first(dimension), "x"));
}

std::optional<Box> box_from_text(std::string_view text, int dimension, int most) {
  Box box;
  const char* at = text.data();
  const char* const end = at + text.size();
  for (int axis = 0; axis < dimension; ++axis) {
    if (axis > 0 && (at == end || (*at != 'x' && *at != 'X'))) return std::nullopt;
    const auto [next, error] = std::from_chars(at + (axis > 0 ? 1 : 0), end, box.planes[axis]);
    if (error != std::errc{} || box.planes[axis] < 0 || box.planes[axis] > most) {
      return std::nullopt;
    }
    at = next;
  }
  return at == end ? std::optional(box) : std::nullopt;
}

std::optional<Steps> rotated_to_fit(const Steps& ring, const Box& box, int dimension) {
  const Point spans = bounds_of(ring).spans();
  Point image{};
  std::iota(image.begin(), image.end(), 0);
  do {
    Point turned{};
    bool is_odd = false;
    for (int axis = 0; axis < kMaxDimension; ++axis) {
      turned[image[axis]] = spans[axis];
      for (int other = 0; other < axis; ++other) is_odd ^= image[other] > image[axis];
    }
    if (box.places(turned) == 0) continue;
    Steps rotated = ring;
    for (Step& step : rotated) {
      // An odd permutation of the axes is a mirror, which a second mirror undoes.
      const int sign = is_odd && axis_of(step) == 0 ? -sign_of(step) : sign_of(step);
      step = step_along(image[axis_of(step)], sign);
    }
    return rotated;
  } while (std::next_permutation(image.begin(), image.begin() + dimension));
  return std::nullopt;
}

}  // namespace ielp
