#include "lib/analysis/fit/reference.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/base/rounding.hpp"
#include "lib/model/fields.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

struct PublishedRow {
  double beta;
  PublishedValue mu, sigma, alpha;
};

constexpr std::array<PublishedRow, 7> kTable{{
    {0, {4.68412, 0.00015, "4.68412(15)"}, {}, {0.241, 0.022, "0.241(22)"}},
    {0.269, {5.04762, 0.00022, "5.04762(22)"}, {}, {0.528, 0.031, "0.528(31)"}},
    {0.32, {5.20, 0.01, "5.20(1)"}, {0.06, 0.03, "0.06(3)"}, {0.8, 0.2, "0.8(2)"}},
    {0.36, {5.45, 0.04, "5.45(4)"}, {0.34, 0.10, "0.34(10)"}, {2.4, 0.9, "2.4(9)"}},
    {0.4, {5.75, 0.02, "5.75(2)"}, {0.58, 0.05, "0.58(5)"}, {2.8, 0.6, "2.8(6)"}},
    {0.45, {6.17, 0.02, "6.17(2)"}, {0.82, 0.04, "0.82(4)"}, {2.5, 0.3, "2.5(3)"}},
    {0.5, {6.68, 0.02, "6.68(2)"}, {1.06, 0.05, "1.06(5)"}, {2.1, 0.4, "2.1(4)"}},
}};

/// About how well the theta points are known.
constexpr double kThetaTolerance = 0.002;
/// For d = 2, 3, 4. The swollen value for d = 3 is Clisby and Duenweg's.
constexpr std::array<double, 3> kSwollenNu = {0.75, 0.587597, 0.5};
constexpr std::array<double, 3> kThetaNu = {4.0 / 7, 0.5, 0.5};

/// NaN unless the name proves them.
double prime_factors(const Ensemble& ensemble) {
  const std::string& knot = ensemble.knot;
  if (ensemble.topology == Topology::any || knot == "0_1") return 0;
  if (knot.empty() || knot.find_first_not_of("0123456789_an#*+-") != std::string::npos) {
    return kUnknown;
  }
  return 1.0 + static_cast<double>(std::ranges::count(knot, '#'));
}

}  // namespace

std::optional<PerParameter<PublishedValue>> published_fit(const Ensemble& ensemble, double beta) {
  if (differing_field(ensemble, {}) != nullptr) return std::nullopt;
  for (const PublishedRow& row : kTable) {
    if (!same_but_for_rounding(row.beta, beta)) continue;
    return PerParameter<PublishedValue>{row.mu, row.sigma, {}, row.alpha, {}, {}};
  }
  return std::nullopt;
}

double expected_alpha(const Ensemble& ensemble, double beta, Form form) {
  if (form == Form::tube) return kTubeAlpha + prime_factors(ensemble);
  const int dimension = ensemble.box.open_axes(ensemble.dimension);
  if (dimension < kMinDimension) return kUnknown;
  if (form == Form::globular) return 1;
  const bool at_theta = ensemble.is_plain() && beta >= theta_point(dimension) - kThetaTolerance;
  return 2 - dimension * (at_theta ? kThetaNu : kSwollenNu).at(dimension - 2);
}

}  // namespace ielp
