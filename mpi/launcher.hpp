#pragma once

#include <cstdint>
#include <string>

namespace ielp {

/// What bears on the launchers that suit the MPI library of this program.
struct MpiLibrary {
  bool is_open_mpi = false;
  bool prefers_pmix = false;
  /// Up to version 4, Open MPI aborts under an srun whose protocol it lacks, with a page per rank.
  bool aborts_without_pmi = false;
  bool aborts_without_pmix = false;
};

/// What the program that started this process says of the job, in the environment.
struct Launcher {
  /// Hydra is the mpiexec of MPICH and of the libraries made from it.
  enum class Kind : std::uint8_t { none, other, open_mpi, hydra, srun };
  /// Slurm's PMI-1 and Cray's protocol leave no sign that can be relied on.
  enum class Protocol : std::uint8_t { unknown, pmi, pmix };

  Kind kind = Kind::none;
  Protocol protocol = Protocol::unknown;
  int rank = 0;
  int ranks = 1;  ///< 0 if it does not say

  static Launcher of_this_process();

  /// False where there is nobody to find, or where trying is known to end badly.
  bool is_worth_joining(const MpiLibrary& library) const;
  /// Whether a process that found no others was meant to. `joined` is whether it started MPI.
  bool promised_others(bool joined) const;
  /// What to tell the user then.
  std::string complaint(const MpiLibrary& library) const;
};

}  // namespace ielp
