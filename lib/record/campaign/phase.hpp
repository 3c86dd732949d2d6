#pragma once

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

}  // namespace ielp
