#pragma once

#include <string>

#include "lib/fit/exact_sum_fit.hpp"
#include "lib/fit/paper_fit.hpp"

// Fits as `ielp fit` prints them for people.
namespace ielp {

std::string fit_text(const FitData& data, const PaperFit& fit);
std::string fit_text(const FitData& data, const ExactSumFit& fit);

}  // namespace ielp
