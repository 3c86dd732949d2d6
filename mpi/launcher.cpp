#include "mpi/launcher.hpp"

#include <cstdlib>

namespace ielp {
namespace {

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

int number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : static_cast<int>(std::strtol(text, nullptr, 10));
}

}  // namespace

Launcher Launcher::of_this_process() {
  // Slurm comes after these two, which start their daemons through srun.
  if (is_set("OMPI_COMM_WORLD_SIZE")) {
    return {"Open MPI's mpirun", number_in("OMPI_COMM_WORLD_RANK"),
            number_in("OMPI_COMM_WORLD_SIZE"), true};
  }
  if (is_set("PMI_RANK") && is_set("MPI_LOCALNRANKS")) {
    return {.name = "the mpiexec of MPICH or Intel MPI",
            .rank = number_in("PMI_RANK"),
            .ranks = number_in("PMI_SIZE"),
            .offers_mpi = true,
            .is_hydra = true};
  }
  const bool offers_mpi = is_set("PMIX_RANK") || is_set("PMI_RANK");
  if (is_set("SLURM_STEP_NUM_TASKS") && !is_set("SLURM_PTY_PORT")) {
    return {.name = "srun",
            .rank = number_in("SLURM_PROCID"),
            .ranks = number_in("SLURM_STEP_NUM_TASKS"),
            .offers_mpi = offers_mpi,
            .is_srun = true};
  }
  if (!offers_mpi) return {};
  return {"the launcher", number_in(is_set("PMI_RANK") ? "PMI_RANK" : "PMIX_RANK"),
          number_in("PMI_SIZE"), true};
}

}  // namespace ielp
