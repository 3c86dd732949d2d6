#include "io/rings/ring_file.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace ielp::fuzz {
namespace {

/// Walks the ring itself, since the reader trusts `is_polygon`.
void check_walk(const Steps& ring) {
  std::set<std::array<int, kMaxDimension>> sites;
  std::array<int, kMaxDimension> site{};
  for (const Step step : ring) {
    require(axis_of(step) < kMaxDimension, "a step lies along an axis");
    site[axis_of(step)] += sign_of(step);
    require(sites.insert(site).second, "a ring avoids itself");
  }
  require(ring.size() >= 4 && site == decltype(site){}, "a ring is closed");
}

bool check_reading(std::string_view input, const RingReading& reading) {
  const auto rings = unless_refused([&] { return parse_rings(input, "rings", reading); });
  if (!rings) return false;
  require(!rings->empty(), "a ring file holds a ring");
  for (const Steps& ring : *rings) check_walk(ring);
  require(
      !is_plain_ascii(input) || parse_rings(with_bom_and_crlf(input), "saved", reading) == *rings,
      "a ring file reads the same from Windows");
  return true;
}

}  // namespace

bool check_ring_file(std::string_view input) {
  const int stated = kMinDimension + static_cast<int>(input.size() % 3);
  return std::max(check_reading(input, {}), check_reading(input, {.dimension = stated}));
}

}  // namespace ielp::fuzz
