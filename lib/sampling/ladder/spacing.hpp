#pragma once

#include <vector>

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// `chains` values from `m_min` to `m_max`, evenly spaced in sqrt(M) and rounded. Too many for
/// the range give repeats.
std::vector<int> sqrt_spaced(int m_min, int m_max, int chains);

/// The expected share of accepted swaps between two chains, from Gaussian histograms of N.
double expected_swap_acceptance(const Model& model, double beta, int m, int upper_m);

/// The shortest sqrt-spaced ladder whose swaps are expected to reach `acceptance` at every beta.
/// In a cavity, the steps widen as N saturates.
std::vector<int> ladder_for_acceptance(const Model& model, int m_min, int m_max, double acceptance);

}  // namespace ielp
