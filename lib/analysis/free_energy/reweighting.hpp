#pragma once

#include <string>
#include <vector>

#include "lib/analysis/fit/fit_data.hpp"
#include "lib/analysis/free_energy/reach.hpp"

namespace ielp {

/// rho_M at a beta near the one that a ladder ran at.
///
/// Each snapshot gets the weight exp((beta' - beta) c). The snapshots give only the change of
/// rho_M, which is added to the better value from the histograms, so nothing changes at beta
/// itself.
class Reweighting {
 public:
  /// The ladder must outlive this object.
  explicit Reweighting(const MergedLadder& ladder, const MRange& range = {});

  const MergedLadder& ladder() const { return *ladder_; }
  double beta() const { return measured_.beta; }
  /// The range of beta that every chain supports.
  double lowest() const { return beta() - down_; }
  double highest() const { return beta() + up_; }
  bool reaches(double target) const { return target >= lowest() && target <= highest(); }
  /// That range, and the chain that limits it, for a message.
  std::string describe_reach() const;

  /// Refuses a beta that it does not reach.
  FitData at(double target) const;

  /// From 1 at the ladder's own beta to nearly 0 at the ends of its reach.
  double presence(double target) const;

  /// Roughly the squared error of a point from `at`. Unlike that error, which sums correlations
  /// over a whole number of slices, it changes smoothly with beta, and so can serve as a weight.
  double smooth_variance(const FitPoint& point) const;

  /// Of the chain that has the fewest.
  double effective_samples(double target) const;

 private:
  struct Rung {
    SlicedChain chain;
    ContactCounts contacts;
    double independent_samples = 0;
    Flag flag = Flag::ok;  ///< of the contacts
  };

  FitPoint shifted(FitPoint point, const Rung& rung, double shift) const;

  const MergedLadder* ladder_;
  FitData measured_;
  Resampling resampling_;
  std::vector<Rung> rungs_;  ///< one for each measured point
  double down_ = 0;
  double up_ = 0;
  int limiting_m_ = 0;
};

}  // namespace ielp
