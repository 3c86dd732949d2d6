#include "lib/analysis/knots/probabilities.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "lib/analysis/knots/named_rings.hpp"
#include "lib/geometry/knot/names.hpp"

namespace ielp {
namespace {

using PerSlice = std::vector<double>;

double total(const PerSlice& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Sums over some of a chain's named rings, each with its weight, in each slice of time.
struct Sums {
  explicit Sums(std::size_t slices) : rings(slices), length(slices), contacts(slices) {}

  void add(std::size_t slice, const KnotCount& seen, double weight) {
    count += seen.count;
    certain += seen.basis == NameBasis::certain ? seen.count : 0;
    rings[slice] += weight * static_cast<double>(seen.count);
    length[slice] += weight * static_cast<double>(seen.count) * seen.length;
    contacts[slice] += weight * static_cast<double>(seen.contacts_sum);
  }

  std::uint64_t count = 0;  ///< without weights
  std::uint64_t certain = 0;
  PerSlice rings;
  PerSlice length;
  PerSlice contacts;
};

Estimate ratio(const PerSlice& above, const PerSlice& below, const Resampling& resampling) {
  const double numerator = total(above);
  const double denominator = total(below);
  PerSlice without(above.size());
  for (std::size_t i = 0; i < without.size(); ++i) {
    without[i] = (numerator - above[i]) / (denominator - below[i]);
  }
  return resampling.jackknife(numerator / denominator, without);
}

Estimate probability(const Sums& some, const Sums& all, const Resampling& resampling) {
  const double share = total(some.rings) / total(all.rings);
  // A share that never varied has no scatter to measure. One exception would move it this far.
  if (share == 0 || share == 1) return {share, 1 / total(all.rings), Flag::too_short};
  return ratio(some.rings, all.rings, resampling);
}

ChainKnots chain_knots(const MergedLadder& ladder, int m, const Resampling& resampling) {
  const std::vector<TimeSlice>& slices = resampling.slices();
  const NamedRings named(ladder, m);
  Sums all(slices.size());
  std::map<std::string_view, Sums, decltype(&precedes)> by_knot({{kUnknot, all}}, precedes);
  for (std::size_t i = 0; i < slices.size(); ++i) {
    named.for_each(slices[i], [&](const KnotCount& seen, double weight) {
      all.add(i, seen, weight);
      by_knot.try_emplace(seen.knot, slices.size()).first->second.add(i, seen, weight);
    });
  }
  ChainKnots chain;
  chain.m = m;
  chain.samples = all.count;
  if (chain.samples == 0) return chain;
  chain.length = total(all.length) / total(all.rings);
  for (const auto& [knot, sums] : by_knot) {
    chain.knots.push_back({.knot = std::string(knot),
                           .count = sums.count,
                           .probability = probability(sums, all, resampling),
                           .length = ratio(sums.length, sums.rings, resampling),
                           .contacts = ratio(sums.contacts, sums.rings, resampling),
                           .certain = sums.certain});
  }
  return chain;
}

}  // namespace

const KnotShare* ChainKnots::find(std::string_view knot) const {
  const auto share = std::ranges::find(knots, knot, &KnotShare::knot);
  return share == knots.end() ? nullptr : &*share;
}

std::vector<ChainKnots> knot_probabilities(const MergedLadder& ladder) {
  const Resampling resampling = knot_resampling(ladder);
  std::vector<ChainKnots> chains;
  for (const int m : ladder.m) {
    ChainKnots chain = chain_knots(ladder, m, resampling);
    if (chain.samples > 0) chains.push_back(std::move(chain));
  }
  return chains;
}

std::vector<std::string> commonest_knots(const std::vector<ChainKnots>& chains, std::size_t most) {
  std::map<std::string, double> weight;
  for (const ChainKnots& chain : chains) {
    for (const KnotShare& share : chain.knots) weight[share.knot] += share.probability.value;
  }
  std::vector<std::string> knots;
  knots.reserve(weight.size());
  for (const auto& entry : weight) knots.push_back(entry.first);
  std::ranges::stable_sort(knots, {}, [&](const std::string& knot) { return -weight[knot]; });
  knots.resize(std::min(most, knots.size()));
  return knots;
}

}  // namespace ielp
