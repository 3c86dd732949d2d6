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

/// 2 - d nu. The swollen form takes the nu of the theta point when beta is there.
double hyperscaling_alpha(int dimension, double beta, Form form);

}  // namespace ielp
