#include "lib/geometry/knot/knot.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lib/geometry/knot/candidates.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/knot/simplify.hpp"
#include "lib/geometry/knot/tighten.hpp"

namespace ielp {
namespace {

constexpr std::size_t kShortestKnot = 24;  // Diao's theorem
/// A ring up to this length has few crossings in any view.
constexpr std::size_t kShortRing = 2000;

constexpr int kPatience = 4;
constexpr int kPatienceInDoubt = 24;
constexpr int kTriesInDoubt = 8;

KnotType name_summands(std::vector<GaussCode> summands) {
  KnotType type;
  type.certain = true;
  std::vector<Candidate> candidates(1);
  for (const GaussCode& summand : summands) {
    type.crossings += count_crossings(summand);
    type.certain = type.certain && count_crossings(summand) <= kMostTableCrossings;
    if (!candidates.empty()) candidates = sums_of(candidates, candidates_for(summand));
  }
  for (const Hands hands : {Hands::hidden, Hands::shown}) {
    std::vector<std::string> names;
    names.reserve(candidates.size());
    for (const Candidate& candidate : candidates) names.push_back(name_of(candidate, hands));
    (hands == Hands::shown ? type.handed : type.name) = join_candidates(names);
  }
  type.certain = type.certain && !candidates.empty();
  type.summands = std::move(summands);
  return type;
}

GaussCode clear_diagram(std::span<const Step> ring) {
  if (ring.size() <= kShortRing) return project(ring);
  std::array<std::int64_t, kViews> crossings{};
  for (int view = 0; view < kViews; ++view) {
    crossings[view] = count_projected_crossings(turned(ring, view));
  }
  return project(turned(ring, std::ranges::min_element(crossings) - crossings.begin()));
}

/// Whether a simpler diagram could settle the name, or give one.
bool is_in_doubt(const KnotType& type) {
  if (type.name == kUnknownKnot) return std::ranges::any_of(type.summands, may_hide_a_name);
  return !type.certain || candidates_of(type.name).size() > 1;
}

bool is_better(const KnotType& a, const KnotType& b) {
  return std::pair(!a.certain, a.crossings) < std::pair(!b.certain, b.crossings);
}

}  // namespace

KnotType identify_knot(std::span<const Step> ring) {
  if (std::ranges::any_of(ring, [](Step step) { return axis_of(step) > 2; })) {
    return name_summands({});
  }
  Steps tight = tighten(ring);
  if (tight.size() < kShortestKnot) return name_summands({});
  KnotType type = name_summands(simplify(clear_diagram(tight), kPatience));

  // A diagram can be a trap that only more crossings lead out of. Another shape has other traps.
  for (int tried = 0; tried < kTriesInDoubt && is_in_doubt(type); ++tried) {
    if (tried > 0 && tight.size() > kShortRing) break;  // each shear may lengthen the ring
    tight = tighten(turned(tight, kViews - 1 - tried % 3));
    KnotType again = name_summands(simplify(clear_diagram(tight), kPatienceInDoubt));
    if (is_better(again, type)) type = std::move(again);
  }
  return type;
}

}  // namespace ielp
