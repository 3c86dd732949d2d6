#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "lib/geometry/knot/primes.hpp"

namespace ielp {

struct Factor {
  const Prime* prime = nullptr;
  char hand = 0;  ///< +, -, ? if the polynomial does not show it, or 0 if the knot has none

  bool operator==(const Factor&) const = default;
  bool operator<(const Factor& other) const {
    return std::tie(prime, hand) < std::tie(other.prime, other.hand);
  }
};

char hand_of(const Prime& prime, bool mirrored);

/// A sum of the table's primes, in order. The unknot has no factors.
using Candidate = std::vector<Factor>;

/// The sums that have the HOMFLY-PT polynomial of a diagram that does not split, and that could be
/// drawn with its crossings. The simplest comes first. A diagram that is too large has none.
std::vector<Candidate> candidates_for(const GaussCode& summand);

/// Whether a diagram is too large for candidates, but has the Alexander polynomial of one.
bool may_hide_a_name(const GaussCode& summand);

/// Each of the first with each of the second, but at most a hundred.
std::vector<Candidate> sums_of(const std::vector<Candidate>& first,
                               const std::vector<Candidate>& second);

enum class Hands : bool { hidden, shown };

std::string name_of(const Candidate& candidate, Hands hands);

}  // namespace ielp
