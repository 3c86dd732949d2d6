#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "io/watchdog/mailbox.hpp"

// Who is to blame when a job stands still, and which rank says so.
namespace ielp {

/// What a watchdog knows of a rank, which may be its own.
struct Peer {
  int rank = 0;
  std::string host;
  Mailbox::Address address{};
  bool heard = false;
  double silent_seconds = 0;
  std::uint64_t progress = 0;
  RankState state = RankState::waiting;
};

struct Blame {
  const Peer* peer = nullptr;  ///< none if nothing tells the ranks apart
  bool silent = false;         ///< else it answers, but is stuck in work of its own
  int others = 0;              ///< how many more ranks are in the same plight
};

/// For a job that has stood still for `limit` seconds.
Blame find_blame(std::span<const Peer> peers, double limit);

/// Rank 0 speaks first. In case it cannot, ranks 1, 2, 4, 8, ... and the last take turns, so that
/// one message is printed also when whole nodes are lost. The rest leave last, in silence.
struct Turn {
  int number = 0;
  bool speaks = true;
};
Turn turn_of(int rank, int ranks);

}  // namespace ielp
