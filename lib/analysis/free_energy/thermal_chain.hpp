#pragma once

#include <optional>
#include <vector>

#include "lib/analysis/fit/fit_data.hpp"
#include "lib/analysis/free_energy/reach.hpp"
#include "lib/analysis/free_energy/traced_estimate.hpp"

namespace ielp {

/// The means of one chain at one beta.
struct ThermalState {
  double length = 0;
  TracedEstimate contacts_per_site;
  /// var(c) / <N>, without the part that follows N linearly: that of rings of one length.
  TracedEstimate contact_variance;
  TracedEstimate size;    ///< <Rg^2> / <N>^exponent
  double size_slope = 0;  ///< its derivative by beta
  int ladders = 0;
};

/// The chain of one M as a smooth function of beta, from the snapshots of every ladder that has it.
/// Each ladder counts by its effective samples, and fades out towards the ends of its reach.
class ThermalChain {
 public:
  /// The ladder must outlive this object. A chain with too few samples to reweight is ignored.
  void add(const MergedLadder& ladder, const Resampling& resampling, SlicedChain chain);

  bool empty() const { return parts_.empty(); }
  int m() const { return parts_.front().chain.m; }
  double lowest() const;
  double highest() const;
  bool has_negative_beta() const;
  /// Whether the ladders reach every beta from `first` to `last`.
  bool covers(double first, double last) const;

  /// Nothing where no ladder reaches.
  std::optional<ThermalState> at(double beta, double size_exponent = 1) const;

 private:
  struct Part {
    const MergedLadder* ladder = nullptr;
    Resampling resampling;
    SlicedChain chain;
    ContactCounts contacts;
    double independent_samples = 0;
    double lowest = 0;
    double highest = 0;
    Flag flag = Flag::ok;
  };

  static ThermalState state_of(const Part& part, double beta, double size_exponent);

  std::vector<Part> parts_;
};

/// Ascending in M, and none is empty. The dataset must outlive them.
std::vector<ThermalChain> thermal_chains(const Dataset& dataset, const MRange& range = {});

}  // namespace ielp
