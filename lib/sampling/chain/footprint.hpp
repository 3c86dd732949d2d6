#pragma once

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Estimates for one chain at the end of its run, in bytes.
struct Footprint {
  double memory = 0;
  double file = 0;
  double shared = 0;  ///< memory on top, of which a rank needs only its chains' largest
};

Footprint chain_footprint(const Campaign& campaign, int index);

}  // namespace ielp
