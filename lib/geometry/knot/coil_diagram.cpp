#include "lib/geometry/knot/coil_diagram.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

// No processor can predict a ring, so these loops append by counting a condition, not by branching.
namespace ielp {
namespace {

/// A level bond: its lower end along its axis, as z, y and x of 21 bits each, and then that axis.
using LevelBond = std::uint64_t;

constexpr LevelBond kAlongZ = 1;
constexpr LevelBond kAlongY = kAlongZ << 21;
constexpr LevelBond kAlongX = kAlongY << 21;
constexpr LevelBond kAxisBit = kAlongX << 21;
constexpr LevelBond kHeightBits = kAlongY - 1;
constexpr int kNoBond = -1;
constexpr std::size_t kMostPairsPerBond = 16;

/// What lies lower in the column of this, the bond passes over.
LevelBond upper_end(LevelBond bond) {
  return (bond ^ kAxisBit) + kAlongX - (bond >> 63) * (kAlongX - kAlongY);
}

struct BondPair {
  int upper;
  int lower;
};

template <class Value>
auto uninitialized(std::size_t count) {
  return std::make_unique_for_overwrite<Value[]>(count);
}

std::optional<std::vector<BondPair>> crossing_pairs(std::span<const LevelBond> bonds) {
  const int shift = std::countl_zero(std::uint64_t{4} * bonds.size());
  const auto slot_of = [&](LevelBond end) {
    return (end / kAlongY) * std::uint64_t{0x9E3779B97F4A7C15} >> shift;
  };
  std::vector<int> last_in_slot(std::size_t{1} << (64 - shift), kNoBond);
  const auto before = uninitialized<int>(bonds.size());
  for (int bond = 0; bond < std::ssize(bonds); ++bond) {
    int& last = last_in_slot[slot_of(bonds[bond])];
    before[bond] = last;
    last = bond;
  }

  const auto pairs = uninitialized<BondPair>(bonds.size());
  std::size_t waiting = 0;
  for (int bond = 0; bond < std::ssize(bonds); ++bond) {
    const int lower = last_in_slot[slot_of(upper_end(bonds[bond]))];
    pairs[waiting] = {bond, lower};
    waiting += lower != kNoBond ? 1 : 0;
  }
  std::vector<BondPair> crossings;
  crossings.reserve(bonds.size());
  for (std::size_t compared = 0; waiting > 0;) {
    if ((compared += waiting) > kMostPairsPerBond * bonds.size()) return std::nullopt;
    std::size_t found = crossings.size();
    crossings.resize(found + waiting);
    for (const auto [upper, lower] : std::span(pairs.get(), std::exchange(waiting, 0))) {
      // Heights differ by less than half their range, so only bonds of one column are this close.
      const bool crosses = upper_end(bonds[upper]) - bonds[lower] - 1 < kHeightBits / 2;
      crossings[found] = {upper, lower};
      found += crosses ? 1 : 0;
      pairs[waiting] = {upper, before[lower]};
      waiting += before[lower] != kNoBond ? 1 : 0;
    }
    crossings.resize(found);
  }
  return crossings;
}

}  // namespace

std::optional<GaussCode> project_coil(std::span<const Step> ring) {
  if (ring.size() > kHeightBits) return std::nullopt;
  static constexpr std::array<LevelBond, 6> kToNextSite = {kAlongX,  -kAlongX, kAlongY,
                                                           -kAlongY, kAlongZ,  -kAlongZ};
  static constexpr std::array<LevelBond, 6> kToBond = {0, -kAlongX, kAxisBit, kAxisBit - kAlongY};
  const auto bonds = uninitialized<LevelBond>(ring.size());
  const auto steps = uninitialized<Step>(ring.size());
  std::size_t count = 0;
  LevelBond site = (kAlongX + kAlongY + kAlongZ) << 20;
  for (const Step step : ring) {
    bonds[count] = site + kToBond[index_of(step)];
    steps[count] = step;
    count += axis_of(step) < 2 ? 1 : 0;
    site += kToNextSite[index_of(step)];
  }
  const std::optional<std::vector<BondPair>> crossings = crossing_pairs({bonds.get(), count});
  if (!crossings) return std::nullopt;

  // Along its axis, a bond has its underpasses and then its overpasses, each from the lowest up.
  const auto half_of = [&](int bond, bool over) {
    return 2 * bond + ((sign_of(steps[bond]) > 0) == over ? 1 : 0);
  };
  std::vector<int> next(2 * count + 1);
  for (const auto [upper, lower] : *crossings) {
    ++next[half_of(upper, true) + 1];
    ++next[half_of(lower, false) + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());

  GaussCode diagram(2 * crossings->size());
  std::vector<std::int64_t> keys(diagram.size() + 1, -1);  // of the passage before, to sort by
  const auto insert = [&](int bond, int other, Passage passage) {
    const int half = half_of(bond, passage.over);
    const auto height = static_cast<std::int64_t>(bonds[other] & kHeightBits);
    const std::int64_t key = ((half + std::int64_t{1}) << 22) + sign_of(steps[bond]) * height;
    int place = next[half]++;
    for (; keys[place] > key; --place) {
      keys[place + 1] = keys[place];
      diagram[place] = diagram[place - 1];
    }
    keys[place + 1] = key;
    diagram[place] = passage;
  };
  int crossing = 0;
  for (const auto [upper, lower] : *crossings) {
    const auto sign = static_cast<std::int8_t>(sign_of(steps[upper]) * sign_of(steps[lower]) *
                                               (1 - 2 * axis_of(steps[upper])));
    insert(upper, lower, {crossing, true, sign});
    insert(lower, upper, {crossing++, false, sign});
  }
  return diagram;
}

GaussCode without_curls_and_overlaps(const GaussCode& diagram) {
  // A visit is twice its crossing, plus one if it is the upper passage.
  struct Visit {
    int previous;
    int next;
    std::int8_t sign;  ///< 0 once it is removed
  };
  const auto number_of = [](const Passage& passage) {
    return 2 * passage.crossing + (passage.over ? 1 : 0);
  };
  if (diagram.empty()) return {};
  const auto visits = uninitialized<Visit>(diagram.size());
  int last = number_of(diagram.back());
  for (const Passage& passage : diagram) {
    const int visit = number_of(passage);
    visits[visit].previous = last;
    visits[visit].sign = passage.sign;
    visits[std::exchange(last, visit)].next = visit;
  }

  // Each removal makes one new arc, which is then looked at too.
  const auto arcs = uninitialized<int>(2 * diagram.size() + 1);
  const auto movable = [&](int visit) {
    const auto [previous, next, sign] = visits[visit];
    const Visit& twin = visits[visit ^ 1];
    const bool overlaps = (((visit ^ next) & 1) == 0) & (sign != visits[next].sign) &
                          ((twin.next == (next ^ 1)) | (twin.previous == (next ^ 1)));
    return (sign != 0) & ((next == (visit ^ 1)) | overlaps);
  };
  std::size_t waiting = 0;
  const auto remove_crossing_of = [&](int either) {
    for (const int visit : {either, either ^ 1}) {
      const auto [previous, next, sign] = visits[visit];
      visits[previous].next = next;
      visits[next].previous = previous;
      visits[visit].sign = 0;
      arcs[waiting++] = previous;
    }
  };
  std::iota(arcs.get(), arcs.get() + diagram.size(), 0);
  for (waiting = diagram.size(); waiting > 0;) {
    // A removal adds arcs behind those that are known to allow a move.
    std::size_t known = 0;
    for (const int visit : std::span(arcs.get(), waiting)) {
      arcs[known] = visit;
      known += movable(visit) ? 1 : 0;
    }
    waiting = known;
    for (const int visit : std::span(arcs.get(), known)) {
      if (!movable(visit)) continue;
      if (const int next = visits[visit].next; next != (visit ^ 1)) remove_crossing_of(next);
      remove_crossing_of(visit);
    }
    waiting = std::shift_left(arcs.get(), arcs.get() + waiting, known) - arcs.get();
  }

  const auto numbers = uninitialized<int>(diagram.size() / 2);
  int left = 0;
  for (int crossing = 0; crossing < count_crossings(diagram); ++crossing) {
    numbers[crossing] = left;
    left += visits[2 * crossing].sign != 0 ? 1 : 0;
  }
  GaussCode rest(2 * left + 1);
  std::size_t kept = 0;
  for (const Passage& passage : diagram) {
    rest[kept] = {numbers[passage.crossing], passage.over, passage.sign};
    kept += visits[number_of(passage)].sign != 0 ? 1 : 0;
  }
  rest.pop_back();
  return rest;
}

}  // namespace ielp
