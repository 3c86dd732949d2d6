#pragma once

#include <array>
#include <cmath>

#include "lib/geometry/space/step.hpp"
#include "lib/model/elastic.hpp"
#include "lib/model/ensemble.hpp"

namespace ielp {

/// Stands for the change in contacts of a move that needs an occupied site. No move makes it.
inline constexpr int kBlocked = -4 * kMaxDimension;

/// A ring's weight at one beta, as the factors by which a move changes it.
class Weight {
 public:
  /// Tests plant a fault with `growth_ratio`.
  Weight(const Ensemble& ensemble, double beta, GrowthRatio growth_ratio = elastic_growth_ratio)
      : beta_(beta), fugacity_(ensemble.fugacity), growth_ratio_(growth_ratio) {
    for (int gained = kBlocked + 1; gained <= -kBlocked; ++gained) {
      few_contacts_[gained - kBlocked] = for_contacts(gained);
    }
  }

  double beta() const { return beta_; }
  /// Two more steps bring these two factors.
  double for_two_steps() const { return fugacity_ * fugacity_; }
  double for_growth(int m, int length) const { return growth_ratio_(m, length); }
  double for_contacts(int gained) const { return std::exp(beta_ * gained); }
  /// The same for what a local move can gain, and 0 for kBlocked.
  double for_few_contacts(std::ptrdiff_t gained) const { return few_contacts_[gained - kBlocked]; }

 private:
  double beta_;
  double fugacity_;
  GrowthRatio growth_ratio_;
  std::array<double, 1 - 2 * kBlocked> few_contacts_{};
};

}  // namespace ielp
