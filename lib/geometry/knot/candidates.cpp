#include "lib/geometry/knot/candidates.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>

#include "lib/geometry/knot/homfly.hpp"
#include "lib/geometry/knot/names.hpp"

namespace ielp {
namespace {

constexpr std::size_t kMostSums = 100;

int crossings_of(const Candidate& candidate) {
  int crossings = 0;
  for (const Factor& factor : candidate) crossings += factor.prime->crossings;
  return crossings;
}

void put_in_order(std::vector<Candidate>& candidates) {
  std::ranges::sort(candidates, [](const Candidate& a, const Candidate& b) {
    return std::forward_as_tuple(crossings_of(a), a) < std::forward_as_tuple(crossings_of(b), b);
  });
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
}

/// Adds each choice of hands that gives the sum this polynomial.
void add_hands(const PrimeSum& sum, Residue mark, std::vector<Candidate>& candidates) {
  const PrimeField field;
  for (unsigned mirrors = 0; mirrors < 1U << sum.size(); ++mirrors) {
    Candidate candidate;
    Residue product = field.one();
    for (std::size_t i = 0; i < sum.size(); ++i) {
      const unsigned mirrored = mirrors >> i & 1;
      product = field.multiply(product, sum[i]->homfly[mirrored]);
      candidate.push_back({sum[i], hand_of(*sum[i], mirrored != 0)});
    }
    std::sort(candidate.begin(), candidate.end());
    if (product == mark) candidates.push_back(std::move(candidate));
  }
}

std::vector<PrimeSum> alexander_lookalikes(const GaussCode& summand) {
  const std::optional<AlexanderClass> alexander = alexander_class(summand);
  if (!alexander) return {};
  return sums_with(*alexander, kMostTableCrossings,
                   std::min(count_crossings(summand), kMostHomflyCrossings));
}

}  // namespace

char hand_of(const Prime& prime, bool mirrored) {
  if (!prime.knot->is_chiral()) return 0;
  if (prime.homfly[0] == prime.homfly[1]) return '?';
  return mirrored ? '-' : '+';
}

bool may_hide_a_name(const GaussCode& summand) {
  return count_crossings(summand) > kMostHomflyCrossings && !is_alternating(summand) &&
         !alexander_lookalikes(summand).empty();
}

std::vector<Candidate> candidates_for(const GaussCode& summand) {
  const int crossings = count_crossings(summand);
  // An alternating diagram that does not split shows a prime with its fewest crossings (Menasco;
  // Kauffman, Murasugi and Thistlethwaite).
  const bool is_minimal = is_alternating(summand);
  if (crossings > (is_minimal ? kMostTableCrossings : kMostHomflyCrossings)) return {};

  // The Alexander polynomial is part of the HOMFLY-PT one, and rules out most knots more cheaply.
  std::vector<PrimeSum> sums = alexander_lookalikes(summand);
  if (is_minimal) {
    std::erase_if(sums, [&](const PrimeSum& sum) {
      return sum.size() != 1 || sum.front()->crossings != crossings;
    });
  }
  if (sums.empty()) return {};

  const Residue mark = homfly_mark(summand);
  std::vector<Candidate> candidates;
  for (const PrimeSum& sum : sums) add_hands(sum, mark, candidates);
  put_in_order(candidates);
  return candidates;
}

std::vector<Candidate> sums_of(const std::vector<Candidate>& first,
                               const std::vector<Candidate>& second) {
  std::vector<Candidate> sums;
  for (const Candidate& a : first) {
    for (const Candidate& b : second) {
      std::merge(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(sums.emplace_back()));
    }
  }
  put_in_order(sums);
  sums.resize(std::min(sums.size(), kMostSums));
  return sums;
}

std::string name_of(const Candidate& candidate, Hands hands) {
  std::string name;
  for (const Factor& factor : candidate) {
    if (!name.empty()) name += '#';
    if (hands == Hands::shown && factor.hand != 0) name += factor.hand;
    name += factor.prime->knot->name;
  }
  return name.empty() ? std::string(kUnknot) : name;
}

}  // namespace ielp
