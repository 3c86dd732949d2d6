#include "lib/geometry/knot/builtin.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <utility>

#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/newsud.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/knot/table.hpp"
#include "lib/geometry/knot/tighten.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

using Entry = std::pair<std::string_view, std::string_view>;

constexpr std::size_t kMostFactors = 100;

/// The reef knot is also called the square knot, which a user could take for the square.
constexpr std::array<Entry, 9> kAliases{{{"unknot", "0_1"},
                                         {"trefoil", "3_1"},
                                         {"figure_eight", "4_1"},
                                         {"cinquefoil", "5_1"},
                                         {"three_twist", "5_2"},
                                         {"stevedore", "6_1"},
                                         {"septafoil", "7_1"},
                                         {"granny", "3_1#3_1"},
                                         {"reef", "3_1#3_1*"}}};

/// The sums are shorter than those that `join` makes.
constexpr std::array<Entry, 4> kOtherRings{
    {{"0_1", "enws"},
     {"3_1#3_1", "sdwwwunneessssdwwddeeunuwussddnnnnuuueed"},
     {"3_1#3_1*", "wussseeennwnddssuuueeddnwwwwswuueedddnnu"},
     {"3_1#4_1", "eeddwswuuunenddssswwwwddeenuuuuwwdddessuunnnee"}}};

std::optional<std::string_view> look_up(std::span<const Entry> entries, std::string_view key) {
  const auto entry = std::ranges::find(entries, key, &Entry::first);
  return entry == entries.end() ? std::nullopt : std::optional(entry->second);
}

std::string plain_spelling(std::string_view name) {
  std::string plain;
  for (const unsigned char letter : name) {
    const bool is_hand = letter == '-' && (plain.empty() || plain.back() == '#');
    const bool is_gap = letter == ' ' || (letter == '-' && !is_hand);
    plain += is_gap ? '_' : static_cast<char>(std::tolower(letter));
  }
  return plain;
}

/// `unsigned_hand` is that of a name without one, or 0 for the table's own ring.
std::optional<Steps> prime_ring(std::string_view name, char unsigned_hand) {
  char hand = unsigned_hand;
  if (name.starts_with('+') || name.starts_with('-')) {
    hand = name.front();
    name.remove_prefix(1);
  } else if (name.ends_with('*') && hand != 0) {
    hand = '-';
    name.remove_suffix(1);
  }
  const TableKnot* knot = find_in_table(look_up(kAliases, name).value_or(name));
  if (knot == nullptr) return std::nullopt;
  const bool is_other_hand = hand != 0 && knot->is_chiral() && hand != knot->hand_of_ring();
  return is_other_hand ? mirror_image(knot->steps()) : knot->steps();
}

/// Restarts the ring so that its last bond lies in its farthest plane along +x or -x.
void end_at_side(Steps& ring, int side) {
  const std::vector<Point> points = vertices(ring);
  const auto reach = [&](std::size_t bond) {
    return std::pair(axis_of(ring[bond]) != 0, side * points[bond][0]);
  };
  std::size_t last = 0;
  for (std::size_t bond = 1; bond < ring.size(); ++bond) {
    if (reach(bond) > reach(last)) last = bond;
  }
  std::rotate(ring.begin(), ring.begin() + last + 1, ring.end());
}

/// Puts the second ring to the east of the first, and trades two facing bonds for two between them.
Steps join(Steps west, Steps east) {
  end_at_side(west, 1);
  end_at_side(east, -1);
  while (east.back() != opposite(west.back())) {
    for (Step& step : east) {  // a quarter turn about x
      if (axis_of(step) == 0) continue;
      step = axis_of(step) == 1 ? step_along(2, sign_of(step)) : step_along(1, -sign_of(step));
    }
  }
  west.back() = step_along(0, 1);
  east.back() = step_along(0, -1);
  west.insert(west.end(), east.begin(), east.end());
  return west;
}

}  // namespace

std::optional<Steps> builtin_ring(std::string_view name) {
  const std::string plain = plain_spelling(name);
  if (const auto word = look_up(kOtherRings, look_up(kAliases, plain).value_or(plain))) {
    return from_newsud(*word);
  }
  const std::vector<std::string_view> factors = factors_of(plain);
  if (factors.size() == 1) return prime_ring(plain, 0);
  if (factors.size() > kMostFactors) return std::nullopt;
  Steps sum;
  for (const std::string_view factor : factors) {
    const std::optional<Steps> ring = prime_ring(factor, '+');
    if (!ring) return std::nullopt;
    sum = sum.empty() ? *ring : join(sum, *ring);
  }
  return tighten(sum);
}

}  // namespace ielp
