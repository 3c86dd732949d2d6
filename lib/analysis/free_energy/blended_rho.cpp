#include "lib/analysis/free_energy/blended_rho.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "lib/analysis/free_energy/traced_estimate.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

/// What the ladders say about one M.
struct Accounts {
  std::vector<Term> terms;
  double presence = 0;  ///< of the least faded
};

FitData blend(std::span<const Reweighting> sources, double beta, bool fade_errors) {
  const Reweighting& nearest = source_for(sources, beta);
  const auto reaches = [beta](const Reweighting& source) { return source.reaches(beta); };
  if (std::ranges::count_if(sources, reaches) == 1) return nearest.at(beta);

  FitData blended = {nearest.ladder().ensemble, beta, {}, {}};
  std::map<int, Accounts> by_m;
  std::vector<Term> every_run;  // adds nothing, but gives all points the same slices
  double greatest_presence = 0;
  for (const Reweighting& source : sources) {
    if (!reaches(source)) continue;
    const FitData data = source.at(beta);
    std::ranges::copy(data.left_out, std::back_inserter(blended.left_out));
    if (data.points.empty()) continue;
    const double presence = source.presence(beta);
    greatest_presence = std::max(greatest_presence, presence);
    every_run.push_back({0, traced({0, 0, Flag::ok}, data.points[0].deviations, source.ladder())});
    for (const FitPoint& point : data.points) {
      Accounts& accounts = by_m[point.m];
      accounts.presence = std::max(accounts.presence, presence);
      accounts.terms.push_back(
          {presence / source.smooth_variance(point),
           traced({point.rho, point.error, point.flag}, point.deviations, source.ladder())});
    }
  }
  for (auto& [m, accounts] : by_m) {
    std::ranges::copy(every_run, std::back_inserter(accounts.terms));
    const TracedEstimate rho = weighted_mean_of(std::move(accounts.terms));
    if (std::isnan(rho.error)) {
      blended.left_out.push_back(m);
      continue;
    }
    const double widening = fade_errors ? std::sqrt(greatest_presence / accounts.presence) : 1;
    blended.points.push_back({m, rho.value, rho.error * widening, rho.flag, rho.deviations()});
  }
  std::vector<int>& left_out = blended.left_out;
  std::ranges::sort(left_out);
  left_out.erase(std::unique(left_out.begin(), left_out.end()), left_out.end());
  std::erase_if(left_out,
                [&](int m) { return std::ranges::count(blended.points, m, &FitPoint::m) > 0; });
  return blended;
}

}  // namespace

const Reweighting& source_for(std::span<const Reweighting> sources, double beta) {
  const Reweighting& best = *std::ranges::min_element(sources, {}, [&](const Reweighting& source) {
    return std::pair(!source.reaches(beta), std::abs(source.beta() - beta));
  });
  if (!best.reaches(beta)) {
    refuse(
        "the samples do not support beta = {}: {}. Run a ladder nearer to it, run longer, or leave "
        "out the largest M with --m-max",
        beta, best.describe_reach());
  }
  return best;
}

FitData blended_rho(std::span<const Reweighting> sources, double beta) {
  return blend(sources, beta, false);
}

FitData blended_rho_to_fit(std::span<const Reweighting> sources, double beta) {
  return blend(sources, beta, true);
}

}  // namespace ielp
