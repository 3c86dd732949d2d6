#pragma once

#include <span>

#include "lib/analysis/free_energy/reweighting.hpp"

// rho_M from all the ladders that reach a beta. Each counts by its precision, times a factor that
// fades to 0 at the ends of its reach, so no value steps where a ladder joins or leaves.
namespace ielp {

/// The nearest of the ladders that reach `beta`. Refuses when none does.
const Reweighting& source_for(std::span<const Reweighting> sources, double beta);

/// Refuses a beta that no ladder reaches.
FitData blended_rho(std::span<const Reweighting> sources, double beta);

/// The same for a fit, which takes its weights from the errors and its noise from the deviations.
/// An M that only fading ladders have gets a larger error, so that it leaves the fit smoothly.
FitData blended_rho_to_fit(std::span<const Reweighting> sources, double beta);

}  // namespace ielp
