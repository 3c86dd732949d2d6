#pragma once

#include <string>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/paper_fit.hpp"

// Fits as `ielp fit` prints them for people.
namespace ielp {

std::string fit_text(const FitData& data, const PaperFit& fit);
std::string fit_text(const FitData& data, const ExactSumFit& fit);

}  // namespace ielp
