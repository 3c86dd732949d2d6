#pragma once

#include <ostream>
#include <span>

#include "lib/analysis/free_energy/beta_curve.hpp"
#include "lib/analysis/free_energy/free_energy.hpp"

namespace ielp {

/// What `ielp free-energy` prints.
void write_free_energy_csv(std::ostream& out, std::span<const FreeEnergy> free_energies);

/// What `ielp reweight` prints.
void write_curve_csv(std::ostream& out, std::span<const ReweightedFit> fits);

/// What `ielp reweight --table` prints, and `ielp fit` reads.
void write_rho_csv(std::ostream& out, std::span<const FitData> reweighted);

}  // namespace ielp
