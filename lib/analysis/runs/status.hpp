#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/record/result.hpp"

namespace ielp {

/// The pair of chains whose swaps are accepted least often.
struct WeakestLink {
  double beta = 0;
  int m = 0;
  double other_beta = 0;
  int other_m = 0;
  double acceptance = 0;
};

/// The measured rounds at one beta, over all replicas.
struct LadderStatus {
  double beta = 0;
  std::optional<WeakestLink> along_m;
  std::optional<WeakestLink> along_beta;  ///< to the next beta
  std::uint64_t round_trips = 0;
  std::vector<int> drifting;  ///< values of M
};

struct RunStatus {
  RunInfo info;
  /// At the pace, and on the ranks, of the latest job that finished a round.
  std::optional<double> seconds_left;
  std::size_t ranks = 0;
  std::vector<LadderStatus> ladders;  ///< empty during the warm-up
  std::vector<std::string> warnings;
};

RunStatus run_status(Result result);

}  // namespace ielp
