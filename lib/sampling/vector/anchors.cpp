#include "lib/sampling/vector/anchors.hpp"

#include <algorithm>

#include "lib/sampling/moves/box_walls.hpp"

namespace ielp {
namespace {

/// About the depth of a drop's surface.
constexpr int kLongestDrift = 3;

int divided_downwards(std::int64_t value, int by) {
  return static_cast<int>(value / by - (value % by < 0 ? 1 : 0));
}

}  // namespace

template <int D>
void Anchors<D>::draw(std::span<const Step> ring, int count, const Box& box, const Point& planes,
                      Generator& random) {
  places_.resize(count);
  for (int& place : places_) place = random.below(static_cast<int>(ring.size()));
  std::ranges::sort(places_);
  sites_.assign(count, {});
  std::array<std::int64_t, D> sums{};
  Site<D> site;
  for (int anchor = 0, walked = 0; anchor < count; ++anchor) {
    for (; walked < places_[anchor]; ++walked) site += ring[walked];
    for (int axis = 0; axis < D; ++axis) sums[axis] += sites_[anchor][axis] = site.coordinate(axis);
  }

  const Bounds bounds = box.is_open() ? Bounds{} : bounds_of(ring);
  for (int axis = 0; axis < D; ++axis) {
    const int width = box.planes[axis];
    const int wall = width > 0 ? draw_first_plane(box, bounds, axis, random) : 0;
    const int first =
        width > 0 && width <= planes[axis]
            ? 1 - wall
            : divided_downwards(count * (planes[axis] + 2) - 2 * sums[axis], 2 * count);
    first_[axis] = first;
    for (Point& anchor : sites_) anchor[axis] += first;
    interior_.low[axis] = width > 0 ? std::max(1, first + wall) : 1;
    interior_.high[axis] =
        width > 0 ? std::min(planes[axis], first + wall + width - 1) : planes[axis];
  }
}

template <int D>
bool Anchors<D>::is_inside(const Point& site) const {
  bool all = true;
  for (int axis = 0; axis < D; ++axis) {
    all &= (site[axis] >= interior_.low[axis]) & (site[axis] <= interior_.high[axis]);
  }
  return all;
}

template <int D>
void Anchors<D>::set_pins(Window<D>& window, bool pinned) const {
  for (const Point& anchor : sites_) {
    if (is_inside(anchor)) window.set_pins_around(anchor, pinned);
  }
}

template <int D>
void Anchors<D>::drift(Window<D>& window, Generator& random) {
  const auto count = static_cast<int>(sites_.size());
  if (count < 2) return;
  set_pins(window, false);
  for (int turn = 0; turn < count; ++turn) {
    // The anchors were sorted, so they are drawn without regard to their order.
    const int index = random.below(count);
    const int offset = random.below(count - 1);
    Point& one = sites_[index];
    Point& other = sites_[offset + (offset >= index ? 1 : 0)];
    Point moved = one;
    Point other_moved = other;
    for (int axis = 0; axis < D; ++axis) {
      const int by = random.below(2 * kLongestDrift + 1) - kLongestDrift;
      moved[axis] += by, other_moved[axis] -= by;
    }
    if (!(is_inside(one) & is_inside(other) & is_inside(moved) & is_inside(other_moved))) continue;
    if (window.has(Window<D>::kOccupied, window.address(moved)) &
        window.has(Window<D>::kOccupied, window.address(other_moved))) {
      one = moved, other = other_moved;
    }
  }
  set_pins(window, true);
}

template class Anchors<2>;
template class Anchors<3>;

}  // namespace ielp
