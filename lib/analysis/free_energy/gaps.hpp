#pragma once

#include "lib/analysis/free_energy/sliced_chain.hpp"

namespace ielp {

/// The area that two normalised histograms share, from 0 to 1.
double overlap(const WeightedHistogram& one, const WeightedHistogram& other);

/// Whether the histograms of two neighbours may be joined. They must overlap broadly, or else both
/// chains must return to the lengths that they share so often that the overlap is well measured.
bool can_join(const SlicedChain& lower, const SlicedChain& upper, const Resampling& resampling);

}  // namespace ielp
