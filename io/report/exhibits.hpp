#pragma once

#include <string>

#include "io/figure/figure.hpp"
#include "io/report/findings.hpp"

// The figures of the report, in the order of the page.
namespace ielp {

/// One that has no panels is left out of the page.
struct Exhibit {
  std::string heading;
  std::string caption;  ///< HTML, as is the heading
  Figure figure;
};

Exhibit length_histograms(const Findings& findings);
Exhibit swollen_density(const Findings& findings);
Exhibit globular_density(const Findings& findings);
Exhibit tube_density(const Findings& findings);
Exhibit bulk_and_surface(const Findings& findings);
Exhibit entropic_exponent(const Findings& findings);
Exhibit swap_acceptance(const Findings& findings);
Exhibit warm_up_traces(const Findings& findings);
Exhibit ring_size(const Findings& findings);
Exhibit further_observables(const Findings& findings);
Exhibit ring_pictures(const Findings& findings);
Exhibit mean_shapes(const Findings& findings);
Exhibit shape_profiles(const Findings& findings);
Exhibit free_energy_by_length(const Findings& findings);
Exhibit contacts_and_heat(const Findings& findings);
Exhibit collapse_curves(const Findings& findings);
Exhibit theta_crossings(const Findings& findings);
Exhibit unknot_probability(const Findings& findings);
Exhibit knot_spectrum(const Findings& findings);

}  // namespace ielp
