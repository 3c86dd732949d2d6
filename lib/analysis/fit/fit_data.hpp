#pragma once

#include <limits>
#include <string>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/autocorrelation.hpp"

namespace ielp {

/// Of the `Resampling` behind a point's deviations: enough to keep every block of two runs apart.
inline constexpr std::size_t kFitSlices = 256;

struct FitPoint {
  int m = 0;
  double rho = 0;
  double error = 0;  ///< positive
  Flag flag = Flag::ok;
  /// Of rho, over slices of time that all points share. Empty when the points come from a table,
  /// and are then taken as independent.
  Deviations deviations{};
};

struct MRange {
  int min = 0;
  int max = std::numeric_limits<int>::max();
};

/// rho_M at one beta.
struct FitData {
  Ensemble ensemble;
  double beta = 0;
  std::vector<FitPoint> points;  ///< ascending in M, each M once
  std::vector<int> left_out;     ///< the M that have no usable error

  FitData within(const MRange& range) const;
};

FitData fit_data(const MergedLadder& ladder);

}  // namespace ielp
