#include "lib/analysis/free_energy/thermal_chain.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <valarray>

#include "lib/analysis/free_energy/inherited_flags.hpp"
#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {
namespace {

/// Weighted sums over snapshots, of 1, N, c, Rg^2 and the products that are needed.
using Sums = std::valarray<double>;
enum Sum : std::uint8_t { kWeight, kN, kC, kR, kNN, kNC, kCC, kRC, kSums };

class Means {
 public:
  explicit Means(const Sums& sums) : of_(sums / sums[kWeight]) {}

  double length() const { return of_[kN]; }
  double contacts_per_site() const { return of_[kC] / length(); }
  double contact_variance() const {
    const double of_length = covariance(kNN, kN, kN);
    const bool length_varies = of_length > 1e-12 * of_[kNN];
    const double explained = length_varies ? std::pow(covariance(kNC, kN, kC), 2) / of_length : 0;
    return (covariance(kCC, kC, kC) - explained) / length();
  }
  double size(double exponent) const { return of_[kR] / std::pow(length(), exponent); }
  double size_slope(double exponent) const {
    return size(exponent) *
           (covariance(kRC, kR, kC) / of_[kR] - exponent * covariance(kNC, kN, kC) / length());
  }

 private:
  double covariance(Sum product, Sum one, Sum other) const {
    return of_[product] - of_[one] * of_[other];
  }

  Sums of_;
};

std::vector<Sums> sums_by_slice(const SlicedChain& chain, const ContactCounts& contacts,
                                double shift) {
  const std::vector<double> weight_of = contacts.weights(shift);
  std::vector<Sums> slices;
  for (const std::vector<WeightedBlock>& blocks : chain.blocks) {
    std::array<double, kSums> sums{};
    for (const WeightedBlock& block : blocks) {
      for (const Snapshot& snapshot : block.snapshots) {
        const double weight = block.weight * weight_of[snapshot.contacts - contacts.fewest];
        const double n = snapshot.length;
        const double c = snapshot.contacts;
        const double r = snapshot.rg2;
        const std::array<double, kSums> terms = {1, n, c, r, n * n, n * c, c * c, r * c};
        for (std::size_t i = 0; i < kSums; ++i) sums[i] += weight * terms[i];
      }
    }
    slices.emplace_back(sums.data(), kSums);
  }
  return slices;
}

}  // namespace

void ThermalChain::add(const MergedLadder& ladder, const Resampling& resampling,
                       SlicedChain chain) {
  const ContactCounts contacts(chain);
  const SeriesSummary series = summarize_chain(ladder, chain.m, kContacts);
  const double independent = contacts.independent_samples(series);
  if (independent <= kFewestEffectiveSamples) return;
  const Flag flag = std::max(series.flag, summarize_chain(ladder, chain.m, kRg2).flag);
  parts_.push_back({&ladder, resampling, std::move(chain), contacts, independent,
                    ladder.beta - contacts.reach(-1, independent),
                    ladder.beta + contacts.reach(1, independent), flag});
  std::ranges::sort(parts_, {}, &Part::lowest);
}

double ThermalChain::lowest() const { return parts_.front().lowest; }

double ThermalChain::highest() const {
  return std::ranges::max_element(parts_, {}, &Part::highest)->highest;
}

bool ThermalChain::has_negative_beta() const {
  return std::ranges::any_of(parts_, [](const Part& part) { return part.ladder->beta < 0; });
}

bool ThermalChain::covers(double first, double last) const {
  for (const Part& part : parts_) {
    if (part.lowest > first) return false;
    if (part.highest >= last) return true;
    first = std::max(first, part.highest);
  }
  return false;
}

ThermalState ThermalChain::state_of(const Part& part, double beta, double size_exponent) {
  const std::vector<Sums> slices =
      sums_by_slice(part.chain, part.contacts, beta - part.ladder->beta);
  Sums all(kSums);
  for (const Sums& slice : slices) all += slice;
  const Means means(all);

  const auto jackknife = [&](const std::function<double(const Means&)>& quantity) {
    const double value = quantity(means);
    std::vector<double> by_slice;
    by_slice.reserve(slices.size());
    for (const Sums& slice : slices) {
      by_slice.push_back((1 - slice[kWeight] / all[kWeight]) *
                         (value - quantity(Means(all - slice))));
    }
    Estimate estimate = estimate_over(value, part.resampling, by_slice);
    inherit(estimate, part.flag);
    return traced(estimate, part.resampling.by_run(by_slice), *part.ladder);
  };
  return {means.length(),
          jackknife(&Means::contacts_per_site),
          jackknife(&Means::contact_variance),
          jackknife([&](const Means& some) { return some.size(size_exponent); }),
          means.size_slope(size_exponent),
          1};
}

std::optional<ThermalState> ThermalChain::at(double beta, double size_exponent) const {
  std::vector<std::pair<double, ThermalState>> states;
  double total = 0;
  for (const Part& part : parts_) {
    if (beta < part.lowest || beta > part.highest) continue;
    const double own = part.ladder->beta;
    const double weight = presence(beta, part.lowest, own, part.highest) *
                          part.independent_samples * part.contacts.effective_share(beta - own);
    states.emplace_back(weight, state_of(part, beta, size_exponent));
    total += weight;
  }
  if (states.empty()) return std::nullopt;

  ThermalState blended;
  blended.ladders = static_cast<int>(states.size());
  for (const auto& [weight, state] : states) {
    blended.length += weight / total * state.length;
    blended.size_slope += weight / total * state.size_slope;
  }
  for (const auto quantity :
       {&ThermalState::contacts_per_site, &ThermalState::contact_variance, &ThermalState::size}) {
    std::vector<Term> terms;
    terms.reserve(states.size());
    for (const auto& [weight, state] : states) terms.push_back({weight, state.*quantity});
    blended.*quantity = weighted_mean_of(std::move(terms));
  }
  return blended;
}

std::vector<ThermalChain> thermal_chains(const Dataset& dataset, const MRange& range) {
  std::map<int, ThermalChain> by_m;
  for (const MergedLadder& ladder : dataset.ladders) {
    const Resampling resampling(ladder);
    for (SlicedChain& chain : slice_chains(ladder, resampling)) {
      const int m = chain.m;
      if (m >= range.min && m <= range.max) by_m[m].add(ladder, resampling, std::move(chain));
    }
  }
  std::vector<ThermalChain> chains;
  for (auto& [m, chain] : by_m) {
    if (!chain.empty()) chains.push_back(std::move(chain));
  }
  return chains;
}

}  // namespace ielp
