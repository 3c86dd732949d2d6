#include "lib/record/ring_fault.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>

namespace ielp {
namespace {

/// Equal sites get equal keys, and others almost never do. This spares a sound ring the sorting
/// of `is_polygon`, which would take longer than reading the file.
bool repeats_a_key(std::span<const Step> ring) {
  constexpr std::array<std::uint64_t, kMaxDimension> kKeyOfAxis = {
      0x9e3779b97f4a7c16, 0xc2b2ae3d27d4eb4e, 0x165667b19e3779fa, 0xd6e8feb86659fd92};
  std::vector<std::uint64_t> seen(std::bit_ceil(2 * ring.size()));
  const int shift = std::countl_zero(seen.size() - 1);
  std::uint64_t key = 1;  // stays odd, so 0 marks a free place
  for (const Step step : ring) {
    key += sign_of(step) * kKeyOfAxis[axis_of(step)];
    std::size_t place = (key ^ key >> 32) * (kKeyOfAxis[0] + 1) >> shift;
    for (; seen[place] != 0; place = (place + 1) & (seen.size() - 1)) {
      if (seen[place] == key) return true;
    }
    seen[place] = key;
  }
  return false;
}

}  // namespace

std::optional<std::string> ring_fault(const Campaign& campaign, int m, std::span<const Step> ring) {
  const int dimension = campaign.model.dimension;
  if (std::ssize(ring) < kShortestRing || std::ssize(ring) > m) {
    return fmt::format("has {} steps, and not {} to M = {}", ring.size(), kShortestRing, m);
  }
  Point end{};
  for (const Step step : ring) {
    if (axis_of(step) >= dimension) return fmt::format("leaves the {} dimensions", dimension);
    end[axis_of(step)] += sign_of(step);
  }
  if (end != Point{}) return "is not closed";
  if (repeats_a_key(ring) && !is_polygon(ring, dimension)) return "visits a site twice";
  const Box& box = campaign.model.box;
  if (!box.is_open() && box.places(bounds_of(ring).spans()) == 0) return "does not fit the box";
  return std::nullopt;
}

}  // namespace ielp
