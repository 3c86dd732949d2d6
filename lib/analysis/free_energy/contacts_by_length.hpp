#pragma once

#include <map>
#include <span>

#include "lib/analysis/free_energy/sliced_chain.hpp"

namespace ielp {

/// Of the rings of one length N.
struct ContactMoments {
  Estimate mean;      ///< <c> / N
  Estimate variance;  ///< (<c^2> - <c>^2) / N

  /// Per site, in units of Boltzmann's constant.
  Estimate specific_heat(double beta) const {
    return {beta * beta * variance.value, beta * beta * variance.error, variance.flag};
  }
};

/// For each length that recurs among the snapshots. Given N, a ring does not depend on M, so the
/// snapshots of all chains are pooled as they are, also across a gap.
std::map<int, ContactMoments> contacts_by_length(std::span<const SlicedChain> chains,
                                                 const Resampling& resampling);

}  // namespace ielp
