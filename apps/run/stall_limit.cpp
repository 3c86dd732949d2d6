#include "apps/run/stall_limit.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <random>

#include "io/system/node.hpp"
#include "io/text/units.hpp"

namespace ielp {
namespace {

constexpr double kDefaultSeconds = 15 * 60;

using HostName = std::array<char, 256>;

struct Invitation {
  HostName host{};
  std::uint64_t job = 0;
  std::uint16_t port = 0;
};

}  // namespace

std::optional<double> parse_stall_limit(std::string_view text) {
  if (text == "off") return std::numeric_limits<double>::infinity();
  const std::optional<double> seconds = parse_duration(text);
  return seconds > 0 ? seconds : std::nullopt;
}

double stall_limit_in(std::span<char* const> arguments) {
  const std::string joined = std::string(kStallLimitOption) + "=";
  std::string_view previous;
  for (const std::string_view word : arguments) {
    if (previous == kStallLimitOption) return parse_stall_limit(word).value_or(kDefaultSeconds);
    if (word.starts_with(joined)) {
      return parse_stall_limit(word.substr(joined.size())).value_or(kDefaultSeconds);
    }
    previous = word;
  }
  return kDefaultSeconds;
}

void connect_watchdogs(const Team& team, Watchdog& watchdog) {
  HostName ours{};
  host_name().copy(ours.data(), ours.size() - 1);
  const std::vector<HostName> hosts = team.gather(ours);

  Watchdog::Link link{nullptr, 0, team.rank(), team.size(), {}};
  Invitation invitation{ours};
  if (team.leads() && team.size() > 1) {
    link.mailbox = std::make_unique<Mailbox>(std::ranges::count(hosts, ours) < team.size());
    std::random_device entropy;
    invitation.job = std::uniform_int_distribution<std::uint64_t>()(entropy);
    invitation.port = link.mailbox->port();
  }
  invitation = team.from_leader(invitation);
  link.job = invitation.job;

  for (const HostName& host : hosts) {
    link.peers.push_back({.rank = static_cast<int>(link.peers.size()), .host = host.data()});
  }
  if (!team.leads()) {
    const bool far = invitation.host != ours;
    link.mailbox = std::make_unique<Mailbox>(far);
    link.peers = {{.rank = 0,
                   .host = invitation.host.data(),
                   .address = Mailbox::find(far ? invitation.host.data() : "", invitation.port)},
                  {.rank = team.rank(), .host = ours.data()}};
  }
  watchdog.connect(std::move(link));
}

}  // namespace ielp
