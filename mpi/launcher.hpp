#pragma once

namespace ielp {

/// What the program that started this process says of the job, in the environment.
struct Launcher {
  /// Hydra is the mpiexec of MPICH and of the libraries made from it.
  enum class Kind { other, open_mpi, hydra, srun };

  Kind kind = Kind::other;
  int rank = 0;
  int ranks = 1;
  bool offers_mpi = false;

  static Launcher of_this_process();
};

}  // namespace ielp
