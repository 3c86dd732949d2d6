#include "io/rings/ring_file.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

#include "io/rings/write/export.hpp"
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

void check_writing(const Steps& ring) {
  const int dimension = std::max(3, axis_of(std::ranges::max(ring)) + 1);
  std::ostringstream out;
  ring_writer("coordinates", dimension)(out, std::vector<TitledRing>{{ring, "ring=1"}});
  require(parse_rings(out.str(), "written") == std::vector<Steps>{ring}, "a ring reads back");
}

bool check_reading(std::string_view input, const RingReading& reading) {
  const auto rings = unless_refused([&] { return parse_rings(input, "rings", reading); });
  if (!rings) return false;
  require(!rings->empty(), "a ring file holds a ring");
  for (const Steps& ring : *rings) check_walk(ring);
  check_writing(rings->front());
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
