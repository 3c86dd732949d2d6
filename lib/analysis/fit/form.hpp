#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/analysis/fit/fit.hpp"

// Which form of ln Z_N suits a model and its data.
namespace ielp {

/// Refuses a box without an open axis, in which Z_N has no limit.
void require_open_axis(const Ensemble& ensemble);

/// None where only data can tell: the theta point is known for the plain model alone.
std::optional<Form> known_form(const Ensemble& ensemble, double beta);

/// The known form, or else the one that the data show.
Form default_form(const FitData& data);

/// What a fit varies and holds, and the points that it takes.
struct FitPlan {
  Form form = Form::swollen;
  Curve model;
  PerParameter<bool> free{};
  FitData data;
  std::vector<std::string> notes{};  ///< on what was decided from the data
};

FitPlan plan_fit(const FitData& data, Formula formula, std::optional<Form> form = {});

}  // namespace ielp
