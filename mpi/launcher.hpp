#pragma once

namespace ielp {

/// What the program that started this process says of the job, in the environment.
struct Launcher {
  const char* name = nullptr;  ///< null if there is none
  int rank = 0;
  int ranks = 1;
  bool offers_mpi = false;
  bool is_srun = false;
  bool is_hydra = false;  ///< the mpiexec of MPICH and of the libraries made from it

  static Launcher of_this_process();
};

}  // namespace ielp
