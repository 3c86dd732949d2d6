#pragma once

#include "lib/record/result.hpp"

namespace ielp {

/// Seconds that a checkpoint spends on chains, apart from waiting for the disk.
struct SavingCost {
  double encoding = 0;  ///< on the rank that owns them
  double storing = 0;   ///< on rank 0
};

/// Times the saving of one chain, to a file in memory.
SavingCost rehearse_saving(const ChainRecord& chain);

}  // namespace ielp
