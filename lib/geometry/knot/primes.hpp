#pragma once

#include <array>
#include <span>
#include <string_view>

#include "lib/geometry/knot/alexander.hpp"
#include "lib/geometry/knot/table.hpp"

// The invariants of the table's primes, computed from their braids on first use.
namespace ielp {

inline constexpr int kMostTableCrossings = 10;

struct Prime {
  const TableKnot* knot = nullptr;
  int crossings = 0;
  AlexanderClass alexander;
  std::array<Residue, 2> homfly{};  ///< the `homfly_mark` of the hands + and -
};

/// In the order of the table.
std::span<const Prime> primes();

/// Null if the table has no such name.
const Prime* find_prime(std::string_view name);

/// The HOMFLY-PT polynomial at one generic point. Two different polynomials of these degrees agree
/// at fewer than one point in 10^16.
Residue homfly_mark(const GaussCode& diagram);

/// A sum of primes, in the order of the table.
using PrimeSum = std::vector<const Prime*>;

/// Every sum with this Alexander polynomial, of primes of at most `most_each` crossings and of at
/// most `most_in_all` together.
std::vector<PrimeSum> sums_with(const AlexanderClass& alexander, int most_each, int most_in_all);

}  // namespace ielp
