#include "io/watchdog/blame.hpp"

#include <algorithm>
#include <bit>

namespace ielp {
namespace {

template <class Suspect>
Blame first_of(std::span<const Peer> peers, bool silent, Suspect suspect) {
  const auto first = std::ranges::find_if(peers, suspect);
  if (first == peers.end()) return {};
  return {&*first, silent, static_cast<int>(std::ranges::count_if(peers, suspect)) - 1};
}

}  // namespace

Blame find_blame(std::span<const Peer> peers, double limit) {
  const Blame fell_silent = first_of(peers, true, [limit](const Peer& peer) {
    return peer.heard && peer.state != RankState::finished && peer.silent_seconds > limit / 2;
  });
  if (fell_silent.peer != nullptr) return fell_silent;

  const Blame stuck =
      first_of(peers, false, [](const Peer& peer) { return peer.state == RankState::working; });
  if (stuck.peer != nullptr) return stuck;

  // A rank that was never heard may just be behind a firewall, unless its host is known not to be.
  return first_of(peers, true, [peers](const Peer& peer) {
    return !peer.heard && std::ranges::any_of(peers, [&peer](const Peer& other) {
      return other.heard && other.host == peer.host;
    });
  });
}

Turn turn_of(int rank, int ranks) {
  const auto width = [](int number) {
    return static_cast<int>(std::bit_width(static_cast<unsigned>(number)));
  };
  if (rank == 0 || std::has_single_bit(static_cast<unsigned>(rank))) return {width(rank), true};
  const int last = std::max(rank, ranks - 1);
  return rank == ranks - 1 ? Turn{width(last) + 1, true} : Turn{width(last) + 2, false};
}

}  // namespace ielp
