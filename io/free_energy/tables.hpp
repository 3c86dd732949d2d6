#pragma once

#include <ostream>
#include <span>

#include "lib/analysis/free_energy/beta_curve.hpp"
#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/analysis/free_energy/thermal_curves.hpp"
#include "lib/analysis/free_energy/theta.hpp"

namespace ielp {

/// What `ielp free-energy` prints.
void write_free_energy_csv(std::ostream& out, std::span<const FreeEnergy> free_energies);

/// What `ielp reweight` prints.
void write_curve_csv(std::ostream& out, std::span<const ReweightedFit> fits);

/// What `ielp reweight --table` prints, and `ielp fit` reads.
void write_rho_csv(std::ostream& out, std::span<const FitData> reweighted);

/// What `ielp reweight --thermal` prints.
void write_thermal_csv(std::ostream& out, std::span<const ThermalCurve> curves);

/// What `ielp reweight --theta` prints.
void write_theta_csv(std::ostream& out, const ThetaPoint& theta);

}  // namespace ielp
