#include "mpi/launcher.hpp"

#include <fmt/format.h>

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
  // With -pmi-port, Hydra gives PMI_ID in place of PMI_RANK, and no size.
  const char* pmi_rank = is_set("PMI_PORT") && is_set("PMI_ID") ? "PMI_ID" : "PMI_RANK";
  const Protocol protocol = is_set("PMIX_RANK") ? Protocol::pmix
                            : is_set(pmi_rank)  ? Protocol::pmi
                                                : Protocol::unknown;
  // Slurm comes after these two, which start their daemons through srun.
  if (is_set("OMPI_COMM_WORLD_SIZE")) {
    return {Kind::open_mpi, protocol, number_in("OMPI_COMM_WORLD_RANK"),
            number_in("OMPI_COMM_WORLD_SIZE")};
  }
  if (is_set(pmi_rank) && is_set("MPI_LOCALNRANKS")) {
    return {Kind::hydra, protocol, number_in(pmi_rank), number_in("PMI_SIZE")};
  }
  if (is_set("SLURM_STEP_NUM_TASKS") && !is_set("SLURM_PTY_PORT")) {
    return {Kind::srun, protocol, number_in("SLURM_PROCID"), number_in("SLURM_STEP_NUM_TASKS")};
  }
  for (const char* rank : {pmi_rank, "PMIX_RANK", "PALS_RANKID"}) {
    if (is_set(rank)) return {Kind::other, protocol, number_in(rank), number_in("PMI_SIZE")};
  }
  return {};
}

bool Launcher::is_worth_joining(const MpiLibrary& library) const {
  if (kind == Kind::hydra) return !library.is_open_mpi;
  if (kind == Kind::open_mpi) return library.prefers_pmix;
  if (kind != Kind::srun) return kind != Kind::none;
  if (protocol == Protocol::unknown) return ranks > 1 && !library.aborts_without_pmi;
  return protocol == Protocol::pmix || !library.aborts_without_pmix;
}

bool Launcher::promised_others(bool joined) const {
  return ranks > 1 || rank > 0 || (ranks == 0 && !joined);
}

std::string Launcher::complaint(const MpiLibrary& library) const {
  const std::string count = ranks > 1 ? fmt::format("{} ", ranks) : "";
  if (kind != Kind::srun) {
    return fmt::format(
        "{} started {}ranks that cannot find each other, because this ielp was built with {}. Use "
        "the mpiexec of the MPI that it was built with.",
        kind == Kind::open_mpi ? "Open MPI's mpirun"
        : kind == Kind::hydra  ? "the mpiexec of MPICH or Intel MPI"
                               : "the launcher",
        count, library.is_open_mpi ? "Open MPI" : "MPICH or a relative of it");
  }
  const char* choice = library.prefers_pmix ? "pmix" : "pmi2";
  const bool was_tried = protocol == (library.prefers_pmix ? Protocol::pmix : Protocol::pmi);
  return fmt::format(
      fmt::runtime(was_tried ? "srun started {}tasks that cannot find each other, even with "
                               "--mpi={}. Use the mpiexec of the MPI that this ielp was built with."
                             : "srun started {}tasks that cannot find each other. Use 'srun "
                               "--mpi={}' ('srun --mpi=list' shows the choices), or mpirun."),
      count, choice);
}

}  // namespace ielp
