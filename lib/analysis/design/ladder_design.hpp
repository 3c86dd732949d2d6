#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lib/analysis/fit/curve.hpp"

namespace ielp {

/// What a future run is to measure.
struct DesignGoal {
  Curve curve;  ///< near the truth
  std::vector<Parameter> free;
  Parameter wanted = kMu;              ///< one of `free`
  std::function<double(int m)> noise;  ///< the variance of rho after a unit of effort
};

/// Of the wanted parameter, after one unit of effort at each of `m`. Infinite if they cannot tell
/// the free parameters apart.
double design_variance(const DesignGoal& goal, std::span<const int> m);

/// Up to `chains` different values from `m_min` to `m_max`, evenly spaced in ln M.
std::vector<int> log_spaced(int m_min, int m_max, int chains);

/// Different values of M that make that variance small, ascending. All chains work equally hard, so
/// an M that deserves more effort gets several close together. A quarter stay evenly spaced in ln
/// M, where they let the chi-square see a wrong form.
std::vector<int> design_ladder(const DesignGoal& goal, int m_min, int m_max, int chains);

}  // namespace ielp
