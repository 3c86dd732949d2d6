#pragma once

#include <string>

namespace ielp {

/// From now on SIGTERM, SIGINT, SIGHUP, SIGUSR1, SIGUSR2 and SIGXCPU only ask for a stop, and a
/// closed log or a limit on file size gives an error instead of killing the process.
void catch_stop_signals();

/// The latest signal that asked for a stop, or 0.
int stop_signal();

std::string signal_name(int signal);

}  // namespace ielp
