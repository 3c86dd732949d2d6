#pragma once

#include <optional>
#include <string_view>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/runs/dataset.hpp"

// Values from the literature, to compare fits with.
namespace ielp {

struct PublishedValue {
  double value = kUnknown;  ///< NaN where the paper gives none
  double error = kUnknown;
  std::string_view printed{};
};

/// The row of Table I of Baiesi and Orlandini (arXiv:1405.5403), if it has this model.
std::optional<PerParameter<PublishedValue>> published_fit(const Ensemble& ensemble, double beta);

/// Of rings in a tube, if no knot is imposed: Z_N is mu^N times a constant.
inline constexpr double kTubeAlpha = 3;

/// 2 - d nu, where d counts the open axes. The plain model's swollen form takes the nu of the theta
/// point when beta is there. In a tube, each prime factor of a fixed knot adds 1 to `kTubeAlpha`
/// (arXiv:2204.06186). NaN if it is not known.
double expected_alpha(const Ensemble& ensemble, double beta, Form form);

}  // namespace ielp
