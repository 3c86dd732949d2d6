#pragma once

#include <optional>
#include <span>
#include <string>

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Why the campaign's chain at `m` could not hold this ring, in words such as "is not closed".
/// Every ring of a result file passes here before it is used.
std::optional<std::string> ring_fault(const Campaign& campaign, int m, std::span<const Step> ring);

}  // namespace ielp
