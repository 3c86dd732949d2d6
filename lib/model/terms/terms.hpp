#pragma once

#include <array>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

#include "lib/model/terms/bends.hpp"

namespace ielp {

/// The energy beyond the contacts: each term multiplies a ring's weight by exp(-coupling * value).
/// A term has these members, of which `SumAlongRing` supplies the last three.
///
///   kName, kCoupling   the column of its mean, and the key under [model]
///   kSince             the minor version that brought it, which orders the columns
///   value(ring)        a whole number
///   change(edit)       what an `Edit` adds to it
///   kReach             how many kept steps on either side `change` reads
using Terms = std::tuple<Bends>;

inline constexpr std::size_t kTermCount = std::tuple_size_v<Terms>;
using Couplings = std::array<double, kTermCount>;

/// Calls `visit(term, its number)` for each.
template <class Visit>
constexpr void for_each_term(Visit visit) {
  [&]<std::size_t... kNumber>(std::index_sequence<kNumber...>) {
    (visit(std::tuple_element_t<kNumber, Terms>{}, kNumber), ...);
  }
  (std::make_index_sequence<kTermCount>{});
}

template <class Term>
inline constexpr std::size_t kNumberOf = [] {
  std::size_t found = kTermCount;
  for_each_term([&](auto term, std::size_t number) {
    if (std::is_same_v<decltype(term), Term>) found = number;
  });
  return found;
}();

}  // namespace ielp
