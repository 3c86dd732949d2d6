#include "lib/analysis/knots/decay.hpp"

#include <cmath>
#include <map>

#include "lib/analysis/knots/named_rings.hpp"
#include "lib/geometry/knot/names.hpp"

namespace ielp {
namespace {

struct Counts {
  double rings = 0;
  double unknots = 0;
};

using CountsByLength = std::map<int, Counts>;

struct Exponential {
  double rate = kUnknown;
  double amplitude = kUnknown;
};

CountsByLength count_slice(std::span<const NamedRings> chains, const TimeSlice& slice) {
  CountsByLength counts;
  for (const NamedRings& chain : chains) {
    chain.for_each(slice, [&](const KnotCount& seen, double weight) {
      const double rings = weight * static_cast<double>(seen.count);
      counts[seen.length].rings += rings;
      counts[seen.length].unknots += seen.knot == kUnknot ? rings : 0;
    });
  }
  return counts;
}

void add(CountsByLength& sum, const CountsByLength& part, double times) {
  for (const auto& [length, counts] : part) {
    sum[length].rings += times * counts.rings;
    sum[length].unknots += times * counts.unknots;
  }
}

/// Poisson regression, which copes with lengths that have no unknot: finds the rate at which all
/// rings, weighted by exp(-rate N), have the mean length of the unknots.
Exponential fit_exponential(const CountsByLength& all, int shortest) {
  constexpr int kMostIterations = 100;
  const std::vector<std::pair<int, Counts>> counts(all.lower_bound(shortest), all.end());
  double unknots = 0;
  double centre = 0;
  for (const auto& [length, seen] : counts) {
    unknots += seen.unknots;
    centre += seen.unknots * length;
  }
  if (unknots == 0) return {};
  centre /= unknots;

  const double range = counts.back().first - counts.front().first;
  double rate = 0;
  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    double weights = 0;
    double slope = 0;
    double curvature = 0;
    for (const auto& [length, seen] : counts) {
      const double weight = seen.rings * std::exp(-rate * (length - centre));
      weights += weight;
      slope += weight * (length - centre);
      curvature += weight * (length - centre) * (length - centre);
    }
    // Newton's step on the sum of the weights, which is convex and least at the answer.
    const double step = slope / curvature;
    if (std::abs(step) * range < 1e-11) return {rate, unknots / weights * std::exp(rate * centre)};
    rate += step;
  }
  return {};
}

}  // namespace

double UnknotDecay::operator()(double n) const { return amplitude * std::exp(-n / length.value); }

std::optional<UnknotDecay> unknot_decay(const MergedLadder& ladder) {
  const Resampling resampling = knot_resampling(ladder);
  std::vector<NamedRings> chains;
  chains.reserve(ladder.m.size());
  for (const int m : ladder.m) chains.emplace_back(ladder, m);
  std::vector<CountsByLength> slices;
  CountsByLength all;
  for (const TimeSlice& slice : resampling.slices()) {
    add(all, slices.emplace_back(count_slice(chains, slice)), 1);
  }
  if (all.empty()) return std::nullopt;
  const int longest = all.rbegin()->first;
  const int shortest = all.lower_bound(longest / 3)->first;
  const Exponential fit = fit_exponential(all, shortest);

  std::vector<double> without;
  for (const CountsByLength& slice : slices) {
    add(all, slice, -1);
    without.push_back(fit_exponential(all, shortest).rate);
    add(all, slice, 1);
  }
  const Estimate rate = resampling.jackknife(fit.rate, without);
  if (!(rate.value > 2 * rate.error && rate.error > 0)) return std::nullopt;
  return UnknotDecay{.length = {1 / rate.value, rate.error / (rate.value * rate.value), rate.flag},
                     .amplitude = fit.amplitude,
                     .shortest = shortest,
                     .longest = longest};
}

}  // namespace ielp
