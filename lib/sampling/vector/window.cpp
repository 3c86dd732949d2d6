#include "lib/sampling/vector/window.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ielp {

template <int D>
Window<D>::Window() : words_(new Word[Cell<D>::kRow * Cell<D>::stride(0)]) {}

template <int D>
std::size_t Window<D>::bytes_for(const WindowShape& shape) {
  std::size_t columns = 1;
  for (int axis = 0; axis < D - 1; ++axis) columns *= shape.brick[axis] + Cell<D>::kHalo;
  return sizeof(Window) + columns * Cell<D>::stride(D - 2) * sizeof(Word) +
         shape.cell_count() * (1 + kHopsPerCell) * sizeof(Address);
}

template <int D>
void Window<D>::lay_out(const WindowShape& shape) {
  shape_ = shape;
  // With the most bricks last, every stride is short enough for `from_lane`.
  std::array<int, D> order{};
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int axis) { return std::pair(shape.lanes[axis], axis); });
  int used = 1;
  for (const int axis : order) lane_strides_[axis] = std::exchange(used, used * shape.lanes[axis]);

  Point cell_strides{};
  for (int axis = D - 1, cells = 1; axis >= 0; cells *= shape.brick[axis--]) {
    cell_strides[axis] = cells * kLanes;
    const int brick = shape.brick[axis];
    const int stride = lane_strides_[axis];
    addresses_[axis].clear();
    for (int number = 0; number < shape.lanes[axis]; ++number) {
      for (int layer = 0; layer < brick; ++layer) {
        addresses_[axis].push_back(layer * cell_strides[axis] + number * stride);
      }
    }
    std::vector<Word>& below = lanes_below_[axis];
    below.assign(shape.lanes[axis] + 1, Word{});
    for (int lane = 0, number = 0, left = stride; lane < used; ++lane) {
      below[number + 1].lanes[lane / 64] |= std::uint64_t{1} << lane % 64;
      if (--left > 0) continue;
      left = stride;
      if (++number == shape.lanes[axis]) number = 0;
    }
    odd_bricks_[axis] = Word{};
    for (int number = 0; number < shape.lanes[axis]; ++number) {
      if (number * brick % 2 == 1) odd_bricks_[axis].lanes |= below[number + 1].lanes;
      below[number + 1].lanes |= below[number].lanes;
    }
  }

  slots_.resize(shape.cell_count());
  hops_.resize(slots_.size() * kHopsPerCell);
  for_each_cell([&](const Point& at, Address first) {
    slots_[first / kLanes] = slot(at);
    Address* const hops = &hops_[first / kLanes * kHopsPerCell];
    for (int axis = 0; axis < D; ++axis) {
      const int to_next_brick = lane_strides_[axis] - (shape.brick[axis] - 1) * cell_strides[axis];
      hops[2 * axis] = at[axis] + 1 < shape.brick[axis] ? cell_strides[axis] : to_next_brick;
      hops[2 * axis + 1] = -(at[axis] > 0 ? cell_strides[axis] : to_next_brick);
    }
  });
}

template <int D>
void Window<D>::reset(const WindowShape& shape, const Bounds& interior) {
  if (shape != shape_) lay_out(shape);
  interior_ = interior;
  for (int axis = 0; axis < D; ++axis) {
    const int brick = shape.brick[axis];
    for (int layer = 0; layer < brick; ++layer) {
      const auto before = [&](int coordinate) -> const Lanes& {
        const int bricks = (std::max(0, coordinate - layer) + brick - 1) / brick;
        return lanes_below_[axis][std::min(bricks, shape.lanes[axis])].lanes;
      };
      for (const int and_next : {0, 1}) {
        inside_[axis][layer][and_next].lanes =
            before(interior.high[axis] + 1 - and_next) & ~before(interior.low[axis]);
      }
    }
  }
  for_each_cell([this](const Point& at, Address) {
    const Cell<D> here = cell(at);
    for (int plane = 0; plane <= kOccupied; ++plane) here[plane] = Lanes{};
    for (int v = 1; v < D; ++v) {
      for (int u = 0; u < v; ++u) here[Cell<D>::may_move(u, v)] = inside(at, u, v);
    }
  });
}

template <int D>
void Window<D>::set_pins_around(const Point& site, bool pinned) {
  const Address centre = address(site);
  // Along each axis, the plaquettes that end at the site and those that start there.
  std::array<std::array<Address, 2>, D> offsets{};
  std::array<std::array<bool, 2>, D> movable{};
  for (int axis = 0; axis < D; ++axis) {
    offsets[axis][0] = addresses_[axis][site[axis] - 1] - addresses_[axis][site[axis]];
    movable[axis] = {!pinned && site[axis] > interior_.low[axis],
                     !pinned && site[axis] < interior_.high[axis]};
  }
  for (int orientation = 0; orientation < orientations(D); ++orientation) {
    const int u = orientation / 2;
    const int v = orientation + 1 - u;
#pragma GCC unroll 4
    for (int side = 0; side < 4; ++side) {
      const Address corner = centre + offsets[u][side / 2] + offsets[v][side % 2];
      const unsigned bit = movable[u][side / 2] & movable[v][side % 2];
      unsigned char& bits = byte(Cell<D>::may_move(u, v), corner);
      bits = (bits & ~(1U << corner % 8)) | bit << corner % 8;
    }
  }
}

template class Window<2>;
template class Window<3>;

}  // namespace ielp
