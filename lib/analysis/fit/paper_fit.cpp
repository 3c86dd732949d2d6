#include "lib/analysis/fit/paper_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "lib/analysis/fit/form.hpp"

namespace ielp {
namespace {

/// The paper drops 10 of its 46 chains.
constexpr double kShareOutsideAWindow = 10.0 / 46;
constexpr int kFewestPoints = 4;

}  // namespace

double PaperFit::spread(Parameter parameter) const {
  const auto [lowest, highest] = std::minmax(
      {windows[0].value(parameter), windows[1].value(parameter), windows[2].value(parameter)});
  return (highest - lowest) / 2;
}

double PaperFit::error(Parameter parameter) const {
  return std::hypot(best().errors[parameter], spread(parameter));
}

double PaperFit::total_error(Parameter parameter) const {
  return std::hypot(error(parameter), systematics.errors[parameter]);
}

PaperFit paper_fit(const FitData& all, std::optional<Form> form) {
  const FitPlan plan = plan_fit(all, Formula::paper, form);
  const FitData& data = plan.data;
  PaperFit fit;
  fit.form = plan.form;

  const auto count = static_cast<int>(data.points.size());
  const int dropped = std::clamp(static_cast<int>(std::lround(kShareOutsideAWindow * count)), 0,
                                 std::max(count - kFewestPoints, 0));
  const std::array<int, 3> dropped_below = {0, dropped / 2, dropped};
  for (std::size_t i = 0; i < fit.windows.size(); ++i) {
    MRange range;
    if (dropped > 0) {
      range = {data.points[dropped_below[i]].m,
               data.points[count - 1 - (dropped - dropped_below[i])].m};
    }
    fit.windows[i] = fit_curve(data.within(range), plan.model, plan.free);
  }
  fit.warnings = fit_warnings(data, fit.best());
  fit.warnings.insert(fit.warnings.begin(), plan.notes.begin(), plan.notes.end());
  fit.systematics = estimate_systematics(data, fit.best());
  if (fit.systematics.ladder_too_short)
    fit.warnings.push_back(short_ladder_warning(data.beta, fit.systematics));
  if (dropped == 0) {
    fit.warnings.push_back(fmt::format(
        "beta = {}: with {} points the three windows coincide, so the error is only statistical.",
        data.beta, count));
  }
  return fit;
}

}  // namespace ielp
