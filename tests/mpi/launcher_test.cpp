#include "mpi/launcher.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <utility>
#include <vector>

namespace ielp {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr MpiLibrary kMpich{};
constexpr MpiLibrary kMpichWithPmix{.prefers_pmix = true};
constexpr MpiLibrary kOpenMpi{.is_open_mpi = true, .prefers_pmix = true};
constexpr MpiLibrary kOldOpenMpiWithoutPmi{true, true, true, true};

Launcher launcher_with(std::vector<const char*> variables) {
  variables.push_back(nullptr);
  char** usual = std::exchange(environ, const_cast<char**>(variables.data()));
  const Launcher launcher = Launcher::of_this_process();
  environ = usual;
  return launcher;
}

Launcher srun_with(const char* variable) {
  return launcher_with({"SLURM_STEP_NUM_TASKS=4", "SLURM_PROCID=0", variable});
}

TEST(Launcher, ALoneProcessNeverStartsMpi) {
  for (const Launcher& lone : {launcher_with({}), launcher_with({"SLURM_STEP_NUM_TASKS=1"}),
                               srun_with("SLURM_PTY_PORT=1")}) {
    EXPECT_FALSE(lone.is_worth_joining(kMpich));
    EXPECT_FALSE(lone.promised_others(false));
  }
}

TEST(Launcher, TasksOfSrunTryMpiUnlessItIsSureToAbort) {
  // Slurm's PMI-1, cray_shasta, and PMI-2.
  for (const char* variable : {"SLURM_STEPID=0", "PALS_RANKID=0", "PMI_RANK=0"}) {
    const Launcher srun = srun_with(variable);
    EXPECT_TRUE(srun.is_worth_joining(kMpich));
    EXPECT_TRUE(srun.is_worth_joining(kOpenMpi));
    EXPECT_FALSE(srun.is_worth_joining(kOldOpenMpiWithoutPmi));
    EXPECT_TRUE(srun.promised_others(true));
  }
  EXPECT_TRUE(srun_with("PMIX_RANK=0").is_worth_joining(kOldOpenMpiWithoutPmi));
}

TEST(Launcher, HydraIsKnownByItsPortTooAndAlsoInsideSrun) {
  const Launcher hydra =
      launcher_with({"PMI_PORT=node:1", "PMI_ID=0", "MPI_LOCALNRANKS=1", "SLURM_STEP_NUM_TASKS=2"});
  EXPECT_TRUE(hydra.is_worth_joining(kMpich));
  EXPECT_FALSE(hydra.promised_others(true));
  EXPECT_FALSE(hydra.is_worth_joining(kOpenMpi));
  EXPECT_TRUE(hydra.promised_others(false));
  EXPECT_THAT(hydra.complaint(kOpenMpi), HasSubstr("MPICH or Intel MPI started ranks"));
  EXPECT_EQ(launcher_with({"PMI_PORT=node:1", "PMI_ID=3", "MPI_LOCALNRANKS=2"}).rank, 3);
}

TEST(Launcher, ARankBeyondTheFirstIsNeverAlone) {
  EXPECT_FALSE(launcher_with({"PMIX_RANK=0"}).promised_others(true));
  EXPECT_TRUE(launcher_with({"PMIX_RANK=1"}).promised_others(true));
}

TEST(Launcher, AdviceNeverNamesWhatWasTried) {
  const Launcher pmi2 = srun_with("PMI_RANK=0");
  const Launcher pmix = srun_with("PMIX_RANK=0");
  for (const MpiLibrary& library : {kMpichWithPmix, kOpenMpi}) {
    EXPECT_THAT(pmi2.complaint(library), HasSubstr("Use 'srun --mpi=pmix'"));
    EXPECT_THAT(pmix.complaint(library), Not(HasSubstr("Use 'srun")));
  }
  EXPECT_THAT(pmix.complaint(kMpich), HasSubstr("Use 'srun --mpi=pmi2'"));
  EXPECT_THAT(pmi2.complaint(kMpich), Not(HasSubstr("Use 'srun")));
}

}  // namespace
}  // namespace ielp
