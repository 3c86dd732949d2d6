#include "lib/analysis/fit/fit_data.hpp"

#include <cmath>

#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/analysis/runs/resampling.hpp"

namespace ielp {
namespace {

Deviations rho_deviations(const MergedLadder& ladder, const Resampling& resampling, int m,
                          double mean_length) {
  const Grading grading = length_grading(ladder, m);
  std::vector<double> deviations;
  double weight = 0;
  for (const TimeSlice& slice : resampling.slices()) {
    const LadderRun& run = ladder.runs[slice.run];
    double& deviation = deviations.emplace_back(0);
    const ChainRecord* chain = run.find(m);
    if (chain == nullptr) continue;
    for (std::size_t block = slice.first_block; block < slice.end_block; ++block) {
      const double own = run.weight(block) * grading.at(slice.run, block);
      weight += own;
      deviation += own * (mean_length - chain->blocks[block][kLength].mean());
    }
  }
  for (double& deviation : deviations) deviation /= weight * m;
  return resampling.by_run(deviations);
}

}  // namespace

FitData FitData::within(const MRange& range) const {
  const auto inside = [&](int m) { return m >= range.min && m <= range.max; };
  FitData part{ensemble, beta, {}, {}};
  for (const FitPoint& point : points) {
    if (inside(point.m)) part.points.push_back(point);
  }
  for (const int m : left_out) {
    if (inside(m)) part.left_out.push_back(m);
  }
  return part;
}

FitData fit_data(const MergedLadder& ladder) {
  const Resampling resampling(ladder, kFitSlices);
  FitData data{ladder.ensemble, ladder.beta, {}, {}};
  for (const int m : ladder.m) {
    const SeriesSummary length = summarize_chain(ladder, m, kLength);
    if (std::isnan(length.error)) {
      data.left_out.push_back(m);
      continue;
    }
    data.points.push_back({m, (m - length.value) / m, length.error / m, length.flag,
                           rho_deviations(ladder, resampling, m, length.value)});
  }
  return data;
}

}  // namespace ielp
