#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/watchdog/watchdog.hpp"
#include "mpi/team.hpp"

namespace ielp {

inline constexpr const char* kStallLimitOption = "--stall-limit";

/// Seconds, which are infinite for "off". None if the text is neither that nor a positive time.
std::optional<double> parse_stall_limit(std::string_view text);

/// The limit is needed before MPI starts, and so before the options are read and checked.
double stall_limit_in(std::span<char* const> arguments);

/// Introduces the ranks' watchdogs to each other. Every rank must call it.
void connect_watchdogs(const Team& team, Watchdog& watchdog);

}  // namespace ielp
