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
    return {Kind::open_mpi, number_in("OMPI_COMM_WORLD_RANK"), number_in("OMPI_COMM_WORLD_SIZE"),
            true};
  }
  if (is_set("PMI_RANK") && is_set("MPI_LOCALNRANKS")) {
    return {Kind::hydra, number_in("PMI_RANK"), number_in("PMI_SIZE"), true};
  }
  const bool offers_mpi = is_set("PMIX_RANK") || is_set("PMI_RANK");
  if (is_set("SLURM_STEP_NUM_TASKS") && !is_set("SLURM_PTY_PORT")) {
    return {Kind::srun, number_in("SLURM_PROCID"), number_in("SLURM_STEP_NUM_TASKS"), offers_mpi};
  }
  if (!offers_mpi) return {};
  return {Kind::other, number_in(is_set("PMI_RANK") ? "PMI_RANK" : "PMIX_RANK"),
          number_in("PMI_SIZE"), true};
}

}  // namespace ielp
