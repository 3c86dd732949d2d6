#include "lib/base/stats/tails.hpp"

#include <boost/math/special_functions/beta.hpp>
#include <cmath>

#include "lib/base/stats/estimate.hpp"

namespace ielp {

double f_tail(double ratio, double numerator_dof, double denominator_dof) {
  if (!(ratio >= 0 && numerator_dof > 0 && denominator_dof > 0)) return kUnknown;
  const double sum = numerator_dof * ratio;
  if (std::isinf(sum)) return 0;
  if (std::isinf(denominator_dof)) return boost::math::gamma_q(numerator_dof / 2, sum / 2);
  return boost::math::ibeta(denominator_dof / 2, numerator_dof / 2,
                            denominator_dof / (denominator_dof + sum));
}

}  // namespace ielp
