#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/estimate.hpp"

// How well a result knows the quantities that a run can aim for.
namespace ielp {

/// Three parameters of the exact-sum fit in its default form, and rho_M of each chain.
inline constexpr std::array<std::string_view, 4> kTargetNames = {"mu", "sigma", "alpha", "rho"};

/// Refuses a target whose error this campaign can never give.
void require_reachable(const Campaign& campaign, const Target& target);

/// The largest error at any beta, and the worst flag. Chains that can hold only one length are
/// exact, and do not count.
struct Precision {
  double error = kUnknown;  ///< NaN if any is unknown
  Flag flag = Flag::too_short;
};

Precision precision_of(const Dataset& dataset, std::string_view quantity);

/// Names the chains of the first beta that are stuck although they have room to move.
std::optional<std::string> stuck_chains(const Dataset& dataset);

/// The part of a chain that `precision_of` reads, which is small.
ChainRecord means_of(const ChainRecord& chain);

}  // namespace ielp
