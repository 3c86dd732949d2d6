#include "lib/geometry/knot/fixed_knot.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "lib/base/random/philox.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/primes.hpp"
#include "lib/geometry/knot/proof.hpp"
#include "lib/geometry/knot/tighten.hpp"

namespace ielp {
namespace {

/// With a star for the factors of one hand.
std::vector<std::pair<const Prime*, bool>> starred(std::string_view handed, char hand) {
  std::vector<std::pair<const Prime*, bool>> factors;
  for (const std::string_view factor : factors_of(handed)) {
    factors.emplace_back(find_prime(factor.substr(factor.find_first_not_of("+-?"))),
                         factor.front() == hand);
  }
  std::ranges::sort(factors);
  return factors;
}

std::optional<std::string> proven_name(const KnotType& type) {
  if (!type.certain || candidates_of(type.handed).size() > 1) return std::nullopt;
  if (factors_of(type.name).size() == 1) return type.name;

  // A sum also depends on the hands and the directions of its factors relative to each other.
  const auto factors = std::min(starred(type.handed, '-'), starred(type.handed, '+'));
  int chiral = 0;
  int directed = 0;
  std::vector<std::string> names;
  for (const auto& [prime, has_star] : factors) {
    chiral += prime->knot->is_chiral() ? 1 : 0;
    directed += may_have_a_direction({prime}) ? 1 : 0;
    names.push_back(fmt::format("{}{}", prime->knot->name, has_star ? "*" : ""));
  }
  if (directed > 1 || (chiral > 1 && type.handed.find('?') != std::string::npos)) {
    return std::nullopt;
  }
  return fmt::format("{}", fmt::join(names, "#"));
}

std::uint64_t digest_of(std::span<const Step> ring) {
  PhiloxBlock state{};
  for (const Step step : ring) state = philox(state, {index_of(step), 0});
  return state[0];
}

}  // namespace

std::string knot_identity(std::span<const Step> ring) {
  const KnotType type = identify_knot(ring);
  if (std::optional<std::string> name = proven_name(type)) return *std::move(name);
  return fmt::format("{}@{:016x}", type.name, digest_of(ring));
}

int shortest_length(std::span<const Step> ring) {
  const Steps tight = tighten(ring);
  const KnotType type = identify_knot(tight);
  const std::optional<Steps> example = builtin_ring(candidates_of(type.name).back());
  // To ten crossings, a knot of c crossings needs at most about 6 (c + 1) steps.
  const int known = example ? static_cast<int>(example->size()) : 6 * (type.crossings + 1);
  return std::min(known, static_cast<int>(tight.size()));
}

}  // namespace ielp
