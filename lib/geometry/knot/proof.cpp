#include "lib/geometry/knot/proof.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "lib/geometry/knot/coil_diagram.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/simplify.hpp"

namespace ielp {
namespace {

constexpr int kPatienceOfAProof = 2;
constexpr std::int64_t kRememberedSummands = 128;

bool is_one_knot(const Candidate& factors) {
  return std::ranges::count(factors, '?', &Factor::hand) == 0 &&
         std::ranges::count_if(factors, may_have_a_direction) <= 1;
}

/// A chain meets the same few diagrams again and again.
const std::vector<Candidate>& remembered_candidates_for(const GaussCode& summand) {
  using Remembered = std::pair<GaussCode, std::vector<Candidate>>;
  thread_local std::deque<Remembered> known;
  const auto found = std::ranges::find(known, summand, &Remembered::first);
  if (found != known.end()) return found->second;
  if (std::ssize(known) == kRememberedSummands) known.pop_back();
  return known.emplace_front(summand, candidates_for(summand)).second;
}

/// Turned so that `axis` is upright, and then inverted through a point if asked.
Steps upright(std::span<const Step> ring, int axis, bool inverted) {
  const auto turn = static_cast<std::uint8_t>(2 * (2 - axis));
  const std::uint8_t sign = inverted ? 1 : 0;
  Steps image(ring.size());
  std::ranges::transform(ring, image.begin(), [=](Step step) {
    const auto index = static_cast<std::uint8_t>((index_of(step) ^ sign) + turn);
    return static_cast<Step>(index < 6 ? index : index - 6);
  });
  return image;
}

}  // namespace

bool may_have_a_direction(const Factor& factor) { return factor.prime->crossings >= 8; }

Candidate mirrored(Candidate factors) {
  for (Factor& factor : factors) {
    if (factor.hand == '+' || factor.hand == '-') factor.hand = factor.hand == '+' ? '-' : '+';
  }
  std::sort(factors.begin(), factors.end());
  return factors;
}

std::optional<Candidate> prove_knot(std::span<const Step> ring, int view_axis) {
  const bool inverted = sign_of(ring.front()) < 0;
  const std::optional<GaussCode> diagram = project_coil(upright(ring, view_axis, inverted));
  if (!diagram) return std::nullopt;
  Candidate knot;
  for (const GaussCode& summand :
       simplify(without_curls_and_overlaps(*diagram), kPatienceOfAProof)) {
    if (count_crossings(summand) > kMostTableCrossings) return std::nullopt;
    const std::vector<Candidate>& candidates = remembered_candidates_for(summand);
    if (candidates.size() != 1) return std::nullopt;
    knot.insert(knot.end(), candidates.front().begin(), candidates.front().end());
  }
  if (!is_one_knot(knot)) return std::nullopt;
  std::sort(knot.begin(), knot.end());
  return inverted ? mirrored(knot) : knot;
}

std::optional<int> count_provable_factors(std::string_view identity) {
  if (identity == kUnknot) return 0;
  Candidate knot;
  for (std::string_view name : factors_of(identity)) {
    if (name.ends_with('*')) name.remove_suffix(1);
    const Prime* prime = find_prime(name);
    if (prime == nullptr) return std::nullopt;
    knot.push_back({prime, hand_of(*prime, false)});
  }
  return is_one_knot(knot) ? std::optional(static_cast<int>(knot.size())) : std::nullopt;
}

}  // namespace ielp
