#include "lib/geometry/knot/alexander_names.hpp"

#include <algorithm>
#include <optional>

#include "lib/geometry/knot/candidates.hpp"
#include "lib/geometry/knot/names.hpp"

namespace ielp {
namespace {

constexpr int kMostAlexanderCrossings = 8;
/// Beyond this the determinant could overflow, and the search would be long.
constexpr std::size_t kMostFactorsSearched = 8;

/// The sums of primes to `most_each` crossings with the polynomial of this name, those of the most
/// factors first.
std::string lookalikes(std::string_view name, int most_each) {
  const std::vector<std::string_view> factors = factors_of(candidates_of(name).front());
  if (factors.size() > kMostFactorsSearched) return std::string(name);
  AlexanderClass alexander;
  int crossings = 0;
  for (const std::string_view factor : factors) {
    const Prime* prime = find_prime(factor);
    if (prime == nullptr) return std::string(name);
    alexander = alexander * prime->alexander;
    // Each factor of a lookalike takes at least one from the genus, which is under half of these.
    crossings += prime->crossings / 2 * most_each;
  }
  std::vector<PrimeSum> sums = sums_with(alexander, most_each, crossings);
  std::ranges::stable_sort(sums, std::greater(), &PrimeSum::size);
  std::vector<std::string> names;
  for (const PrimeSum& sum : sums) {
    Candidate candidate;
    for (const Prime* prime : sum) candidate.push_back({prime});
    names.push_back(name_of(candidate, Hands::hidden));
  }
  return join_candidates(names);
}

}  // namespace

std::string alexander_name(std::string_view name) {
  return lookalikes(name, kMostAlexanderCrossings);
}

std::string meaning_of_alexander_name(std::string_view name) {
  return lookalikes(name, kMostTableCrossings);
}

}  // namespace ielp
