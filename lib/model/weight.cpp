#include "lib/model/weight.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace ielp {

Weight::Weight(const Ensemble& ensemble, double beta, GrowthRatio growth_ratio)
    : beta_(beta),
      fugacity_(ensemble.fugacity),
      growth_ratio_(growth_ratio),
      box_(ensemble.box),
      couplings_(ensemble.couplings) {
  for (int gained = kBlocked + 1; gained <= -kBlocked; ++gained) {
    few_contacts_[gained - kBlocked] = std::exp(beta * gained);
  }
  for_each_term([this](auto term, std::size_t number) {
    if (couplings_[number] != 0) reach_ = std::max(reach_, term.kReach);
    for (int change = -kFewChanges; change <= kFewChanges; ++change) {
      few_changes_[number][change + kFewChanges] = std::exp(-couplings_[number] * change);
    }
  });
}

double ln_z_of_unit_squares(const Ensemble& ensemble) {
  std::vector<std::pair<double, double>> squares;  // places, and ln of the energy's factor
  double largest = -std::numeric_limits<double>::infinity();
  for (int u = 0; u < ensemble.dimension; ++u) {
    for (int v = 0; v < u; ++v) {
      const Steps square = {step_along(u, 1), step_along(v, 1), step_along(u, -1),
                            step_along(v, -1)};
      const double places = ensemble.box.places(bounds_of(square).spans());
      if (places == 0) continue;
      double ln_factor = 0;
      for_each_term([&](auto term, std::size_t number) {
        ln_factor -= ensemble.couplings[number] * term.value(square);
      });
      squares.emplace_back(places, ln_factor);
      largest = std::max(largest, ln_factor);
    }
  }
  double sum = 0;
  for (const auto& [places, ln_factor] : squares) sum += places * std::exp(ln_factor - largest);
  return largest + std::log(sum);
}

}  // namespace ielp
