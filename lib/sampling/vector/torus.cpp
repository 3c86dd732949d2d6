#include "lib/sampling/vector/torus.hpp"

namespace ielp {

Torus::Torus() : words_(new Word[(kLargestBrick[0] + Cell::kHalo) * Cell::kXStride]) {}

void Torus::reshape(const Triple& brick) {
  if (brick == brick_) return;
  brick_ = brick;
  slots_.clear();
  hops_.clear();
  for_each_cell([this](const Triple& at, Address) {
    slots_.push_back(slot(at));
    for (unsigned step = 0; step < kHopsPerCell; ++step) {
      hops_.push_back(step < 6 ? hop_from(at, step) : Hop{});
    }
  });
}

std::size_t Torus::bytes_for(const Triple& brick) {
  const std::size_t columns = (brick[0] + Cell::kHalo) * (brick[1] + Cell::kHalo);
  return columns * Cell::kYStride * sizeof(Word) +
         brick[0] * brick[1] * brick[2] * (sizeof(std::uint32_t) + kHopsPerCell * sizeof(Hop));
}

Torus::Hop Torus::hop_from(const Triple& at, unsigned step) const {
  const int axis = static_cast<int>(step / 2);
  const int sign = step % 2 == 0 ? 1 : -1;
  const Triple cell_strides = {brick_[1] * brick_[2], brick_[2], 1};
  if (at[axis] + sign >= 0 && at[axis] + sign < brick_[axis]) {
    return {static_cast<Address>(sign * cell_strides[axis] * kLanes), 0};
  }
  const Triple lane_strides = {lane_of(0, 1), lane_of(0, 8), lane_of(1, 0)};
  const Address lanes = (sign > 0 ? 1 : kLaneGrid[axis] - 1) * lane_strides[axis];
  const int cells = -sign * (brick_[axis] - 1) * cell_strides[axis];
  return {static_cast<Address>(cells * kLanes) + (lanes & ~kLaneTops), lanes & kLaneTops};
}

void Torus::clear() {
  for (const std::uint32_t slot : slots_) {
    for (int plane = 0; plane <= kOccupied; ++plane) Cell{&words_[slot]}[plane] = Lanes{};
  }
}

}  // namespace ielp
