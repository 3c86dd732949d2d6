#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/text/text_file.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/table.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace ielp::fuzz {
namespace {

/// Longer sums take too long to name, and are spelt no differently.
constexpr std::size_t kMostFactorsNamed = 3;

/// A result file may hold any text as a name, and names are keys of sorted maps.
void check_spelling(std::string_view name) {
  const std::vector<std::string_view> candidates = candidates_of(name);
  require(fmt::format("{}", fmt::join(candidates, "|")) == name, "candidates make up the name");
  require(fmt::format("{}", fmt::join(factors_of(name), "#")) == name, "factors make up the name");
  for (const std::string_view other : {candidates.front(), candidates.back(), kUnknownKnot}) {
    require(int{precedes(name, other)} + int{precedes(other, name)} == int{name != other},
            "names have a strict order");
  }
}

void check_naming(std::string_view name, const Steps& ring) {
  const KnotType type = identify_knot(ring);
  const std::vector<std::string_view> candidates = candidates_of(type.name);
  require(find_in_table(name) == nullptr || std::ranges::count(candidates, name) == 1,
          "a prime is the knot that it was called");
  const std::string identity = knot_identity(ring);
  if (identity.find('@') != std::string::npos) return;
  for (const std::string& printed : {identity, type.handed}) {
    if (printed.find('?') != std::string::npos) continue;
    const std::optional<Steps> again = builtin_ring(printed);
    if (!again) throw std::logic_error("a printed name is refused: " + printed);
    const KnotType found = identify_knot(*again);
    if (!found.certain) continue;
    require(found.name == type.name, "a printed name gives the same knot");
    require(printed == identity || found.handed == type.handed, "printed hands give those hands");
  }
}

}  // namespace

bool check_knot_name(std::string_view input) {
  check_spelling(input);
  const std::optional<Steps> ring = builtin_ring(input);
  if (!ring) return false;
  require(is_polygon(*ring, 3), "a built-in knot is a ring");
  if (factors_of(input).size() > kMostFactorsNamed) return true;
  require(builtin_ring(to_lower(input)) == ring, "letter case does not matter");
  check_naming(input, *ring);
  return true;
}

}  // namespace ielp::fuzz
