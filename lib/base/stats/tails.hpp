#pragma once

namespace ielp {

/// The chance that the ratio of two mean squares exceeds `ratio`. The degrees of freedom need not
/// be whole, and those of the denominator may be infinite. NaN unless all are positive numbers.
double f_tail(double ratio, double numerator_dof, double denominator_dof);

}  // namespace ielp
