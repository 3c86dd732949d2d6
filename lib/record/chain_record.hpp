#pragma once

#include <cstdint>
#include <vector>

#include "lib/record/block.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// The end of its ladder that a ring touched last. Round trips are counted from it.
enum class LastEnd : std::uint8_t { neither, bottom, top };

struct KeptRing {
  std::uint64_t round = 0;  ///< counted from the first measured round
  Steps steps;

  bool operator==(const KeptRing&) const = default;
};

/// Everything there is to a chain: what it has measured, and what it needs to go on.
struct ChainRecord {
  ChainId id;
  Steps ring;
  LastEnd last_end = LastEnd::neither;
  int start_m = 0;  ///< where its growth begins, if it started from a ring of an earlier run

  /// Blocks cover the same rounds in every chain of a run. All have one length, a power of two,
  /// except the last, which may be shorter. Warm-up blocks hold only moments and tallies.
  std::vector<Block> warmup;
  std::vector<Block> blocks;
  Block unfinished_round;  ///< not part of any estimate

  std::vector<KeptRing> kept_rings;

  bool operator==(const ChainRecord&) const = default;
};

}  // namespace ielp
