#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "tests/support/scratch.hpp"

namespace ielp::testing {

using Arguments = std::vector<std::string>;

struct Outcome {
  int status = 0;  ///< the exit status, or 128 plus the signal
  std::string out;
  std::string err;
};

/// A child process. It is ended with this object if it still runs.
class Process {
 public:
  /// `command[0]` is looked up on PATH. Start with "env" to set variables.
  explicit Process(const Arguments& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  Outcome wait();

 private:
  Scratch streams_;
  pid_t id_ = 0;
};

/// `program` under the MPI launcher, talking through shared memory only.
Arguments under_mpi(int ranks, const Arguments& program);

/// The command line of the built `ielp`: alone, or under the launcher when `ranks` is positive.
Arguments ielp_command(const Arguments& arguments, int ranks = 0);

inline Outcome run_ielp(const Arguments& arguments, int ranks = 0) {
  return Process(ielp_command(arguments, ranks)).wait();
}

}  // namespace ielp::testing
