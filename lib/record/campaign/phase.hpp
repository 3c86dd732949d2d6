#pragma once

#include "lib/model/ensemble.hpp"

namespace ielp {

/// Where rings collapse. The value for d = 4 is rough: it only selects defaults.
constexpr double theta_point(int dimension) {
  if (dimension == 2) return 0.6665;
  return dimension == 3 ? 0.269 : 0.18;
}

constexpr bool is_globular(int dimension, double beta) { return beta > theta_point(dimension); }

/// The connective constant mu(beta) to about 10%, for planning only: it joins the swollen ring's
/// growth to that of a ring that fills space.
double rough_connective_constant(int dimension, double beta);

// The same for any model, from short runs. They select defaults, and no result may rest on them.

/// Walls delay the collapse. A tube or a cavity has no true one, but its rings turn dense.
double rough_theta_point(const Ensemble& ensemble);

inline bool is_globular(const Ensemble& ensemble, double beta) {
  return beta > rough_theta_point(ensemble);
}

/// To about 25%. In a cavity, it holds while the ring has room.
double rough_connective_constant(const Ensemble& ensemble, double beta);

/// The sites of a cavity, and infinity if an axis is open.
double volume_of(const Ensemble& ensemble);

/// The mean and the standard deviation of a chain's N.
struct RoughLength {
  double mean = 0;
  double spread = 0;
};
RoughLength rough_length(const Ensemble& ensemble, double beta, double m);

}  // namespace ielp
