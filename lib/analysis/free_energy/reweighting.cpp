#include "lib/analysis/free_energy/reweighting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/analysis/free_energy/inherited_flags.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct WeightedMean {
  double value = 0;
  std::vector<double> deviations;
};

/// Of N over the snapshots, with the weights exp(shift c).
WeightedMean mean_length(const SlicedChain& chain, const ContactCounts& contacts, double shift) {
  const std::vector<double> weight_of = contacts.weights(shift);
  std::vector<double> weights(chain.blocks.size());
  std::vector<double> sums(chain.blocks.size());
  for (std::size_t slice = 0; slice < chain.blocks.size(); ++slice) {
    for (const WeightedBlock& block : chain.blocks[slice]) {
      for (const Snapshot& snapshot : block.snapshots) {
        const double weight = block.weight * weight_of[snapshot.contacts - contacts.fewest];
        weights[slice] += weight;
        sums[slice] += weight * snapshot.length;
      }
    }
  }
  const double total = std::reduce(weights.begin(), weights.end());
  WeightedMean mean{std::reduce(sums.begin(), sums.end()) / total, {}};
  for (std::size_t slice = 0; slice < sums.size(); ++slice) {
    mean.deviations.push_back((sums[slice] - mean.value * weights[slice]) / total);
  }
  return mean;
}

double sum_of_squares(const Deviations& deviations) {
  double sum = 0;
  for (const std::vector<double>& run : deviations) {
    sum = std::inner_product(run.begin(), run.end(), run.begin(), sum);
  }
  return sum;
}

}  // namespace

Reweighting::Reweighting(const MergedLadder& ladder, const MRange& range)
    : ladder_(&ladder), measured_(fit_data(ladder).within(range)), resampling_(ladder, kFitSlices) {
  if (!measured_.points.empty()) down_ = up_ = kLargestShift;
  double narrowest = HUGE_VAL;
  for (SlicedChain& chain : slice_chains(ladder, resampling_)) {
    if (!std::ranges::binary_search(measured_.points, chain.m, {}, &FitPoint::m)) continue;
    const ContactCounts contacts(chain);
    const SeriesSummary series = summarize_chain(ladder, chain.m, kContacts);
    const double independent = contacts.independent_samples(series);
    const double down = contacts.reach(-1, independent);
    const double up = contacts.reach(1, independent);
    if (down + up <= narrowest) limiting_m_ = chain.m;
    narrowest = std::min(narrowest, down + up);
    down_ = std::min(down_, down);
    up_ = std::min(up_, up);
    rungs_.push_back({std::move(chain), contacts, independent, series.flag});
  }
}

std::string Reweighting::describe_reach() const {
  if (rungs_.empty()) return fmt::format("beta = {} has no chain with a known error", beta());
  if (down_ + up_ == 0) {
    return fmt::format("beta = {} reaches no other, as M = {} has under {} independent samples",
                       beta(), limiting_m_, kFewestEffectiveSamples);
  }
  // Rounded inwards, so that the ends can be asked for as they are printed.
  return fmt::format("beta = {} reaches from {:.5f} to {:.5f}, limited by M = {}", beta(),
                     std::ceil(lowest() * 1e5) / 1e5, std::floor(highest() * 1e5) / 1e5,
                     limiting_m_);
}

FitData Reweighting::at(double target) const {
  if (!reaches(target)) refuse("cannot reweight to beta = {}: {}", target, describe_reach());
  FitData data = measured_;
  if (target == beta()) return data;
  data.beta = target;
  data.points.clear();
  for (std::size_t i = 0; i < rungs_.size(); ++i) {
    const FitPoint point = shifted(measured_.points[i], rungs_[i], target - beta());
    if (point.error > 0) {
      data.points.push_back(point);
    } else {
      data.left_out.insert(std::ranges::lower_bound(data.left_out, point.m), point.m);
    }
  }
  return data;
}

FitPoint Reweighting::shifted(FitPoint point, const Rung& rung, double shift) const {
  const WeightedMean here = mean_length(rung.chain, rung.contacts, 0);
  const WeightedMean there = mean_length(rung.chain, rung.contacts, shift);
  std::size_t slice = 0;
  for (std::vector<double>& run : point.deviations) {
    for (double& deviation : run) {
      deviation -= (there.deviations.at(slice) - here.deviations.at(slice)) / point.m;
      ++slice;
    }
  }
  Estimate rho = estimate_from(point.rho - (there.value - here.value) / point.m,
                               fluctuation(point.deviations));
  inherit(rho, std::max(point.flag, rung.flag));
  if (point.flag != Flag::ok && rho.error < point.error) rho.error = point.error;
  return {point.m, rho.value, rho.error, rho.flag, std::move(point.deviations)};
}

double Reweighting::presence(double target) const {
  return ielp::presence(target, lowest(), beta(), highest());
}

double Reweighting::smooth_variance(const FitPoint& point) const {
  const FitPoint& own = *std::ranges::lower_bound(measured_.points, point.m, {}, &FitPoint::m);
  return own.error * own.error * sum_of_squares(point.deviations) / sum_of_squares(own.deviations);
}

double Reweighting::effective_samples(double target) const {
  double fewest = kUnknown;
  for (const Rung& rung : rungs_) {
    fewest = std::fmin(fewest,
                       rung.independent_samples * rung.contacts.effective_share(target - beta()));
  }
  return fewest;
}

}  // namespace ielp
