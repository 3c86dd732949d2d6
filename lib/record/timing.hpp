#pragma once

#include <cstdint>
#include <vector>

namespace ielp {

/// Where one rank's wall time went, in seconds, and what it sent between checkpoints.
struct RankTiming {
  double moves = 0;
  double measuring = 0;
  double exchange = 0;  ///< deciding swaps; packing, sending and unpacking rings
  double waiting = 0;   ///< blocked on another rank
  double output = 0;    ///< checkpoints
  std::uint64_t messages_sent = 0;
  std::uint64_t bytes_sent = 0;
  std::uint64_t chains = 0;

  bool operator==(const RankTiming&) const = default;
};

/// One invocation of `ielp run`, up to its latest checkpoint.
struct Segment {
  std::uint64_t first_round = 0;  ///< warm-up included
  std::uint64_t rounds = 0;
  std::uint64_t nodes = 1;
  double seconds = 0;
  std::vector<RankTiming> ranks;
  double checkpoint_seconds = 0;  ///< what the checkpoint before the latest took

  bool operator==(const Segment&) const = default;
};

}  // namespace ielp
