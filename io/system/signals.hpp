#pragma once

#include <functional>
#include <string>

namespace ielp {

/// From now on SIGTERM, SIGINT, SIGHUP, SIGUSR1, SIGUSR2 and SIGXCPU only ask for a stop, and a
/// closed log or a limit on file size gives an error instead of killing the process.
///
/// `start` may install handlers of its own, as MPI_Init does for SIGUSR1 in MPICH's ch3 device.
/// Those never run: the signals wait until it has ended. No other thread may exist before it.
void catch_stop_signals(const std::function<void()>& start);

/// The latest signal that asked for a stop, or 0.
int stop_signal();

std::string signal_name(int signal);

}  // namespace ielp
