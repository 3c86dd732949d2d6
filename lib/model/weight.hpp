#pragma once

#include <array>
#include <cmath>

#include "lib/model/elastic.hpp"
#include "lib/model/ensemble.hpp"

namespace ielp {

/// Stands for the change in contacts of a move that needs an occupied site. No move makes it.
inline constexpr int kBlocked = -4 * kMaxDimension;

/// A ring's weight at one beta, as the factors by which a move changes it:
///
///     K^N C(M-1, N-1) * exp(beta * contacts - sum of coupling * term) * places in the box
///
/// The lattice tells a move its change in contacts, and `BoxWalls` take care of the places.
class Weight {
 public:
  /// Tests plant a fault with `growth_ratio`.
  Weight(const Ensemble& ensemble, double beta, GrowthRatio growth_ratio = elastic_growth_ratio);

  double beta() const { return beta_; }
  const Box& box() const { return box_; }
  const Couplings& couplings() const { return couplings_; }
  bool has_terms() const { return couplings_ != Couplings{}; }
  /// How many kept steps on either side of an edit the terms read.
  int reach() const { return reach_; }

  /// Two more steps bring these two factors.
  double for_two_steps() const { return fugacity_ * fugacity_; }
  double for_growth(int m, int length) const { return growth_ratio_(m, length); }
  /// For what a local move can gain, and 0 for kBlocked.
  double for_few_contacts(std::ptrdiff_t gained) const { return few_contacts_[gained - kBlocked]; }
  double ln_for_contacts(int gained) const { return beta_ * gained; }

  double ln_for_terms(const Edit& edit) const {
    double sum = 0;
    for_each_term([&](auto term, std::size_t number) {
      if (couplings_[number] != 0) sum -= couplings_[number] * term.change(edit);
    });
    return sum;
  }
  double for_terms(const LocalEdit& edit) const {
    double factor = 1;
    for_each_term([&](auto term, std::size_t number) {
      if (couplings_[number] == 0) return;
      const int change = term.change(edit);
      factor *= std::abs(change) <= kFewChanges ? few_changes_[number][change + kFewChanges]
                                                : std::exp(-couplings_[number] * change);
    });
    return factor;
  }

 private:
  static constexpr int kFewChanges = 8;

  double beta_;
  double fugacity_;
  GrowthRatio growth_ratio_;
  Box box_;
  Couplings couplings_;
  int reach_ = 0;
  std::array<double, 1 - 2 * kBlocked> few_contacts_{};
  std::array<std::array<double, 1 + 2 * kFewChanges>, kTermCount> few_changes_{};
};

/// ln Z_4. The unit squares have no contacts, so it holds at every beta.
double ln_z_of_unit_squares(const Ensemble& ensemble);

}  // namespace ielp
