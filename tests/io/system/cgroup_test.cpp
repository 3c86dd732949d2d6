#include "io/system/cgroup.hpp"

#include <gtest/gtest.h>

#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

class Cgroup : public ::testing::Test {
 protected:
  void put(const std::string& name, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root_.path(name)).parent_path());
    root_.write(name, text + "\n");
  }
  std::optional<double> limit() const { return cgroup_memory_limit(root_.path()); }

  Scratch root_;
};

TEST_F(Cgroup, Version2TakesTheLowestOfTheGroupAndThoseAboveIt) {
  put("proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
  put("proc/self/cgroup", "0::/slurm/job:7/step_0");
  put("sys/fs/cgroup/slurm/job_8/memory.max", "1");
  put("sys/fs/cgroup/slurm/job:7/step_0/memory.max", "max");
  EXPECT_EQ(limit(), std::nullopt);
  put("sys/fs/cgroup/slurm/memory.max", "9000");
  put("sys/fs/cgroup/slurm/job:7/memory.max", "5000");
  EXPECT_EQ(limit(), 5000);
  put("sys/fs/cgroup/slurm/job:7/step_0/memory.max", "4000");
  EXPECT_EQ(limit(), 4000);
}

TEST_F(Cgroup, Version1FollowsTheMemoryControllerWhereverItIsMounted) {
  put("proc/self/mountinfo",
      "37 36 0:33 / /cg/pids rw - cgroup cgroup rw,pids\n"
      "40 36 0:36 / /cg/both rw - cgroup cgroup rw,cpu,memory\n"
      "46 36 0:42 / /cg/unified rw - cgroup2 cgroup2 rw");
  put("proc/self/cgroup", "8:pids:/other\n4:cpu,memory:/job/step\n0::/");
  put("cg/both/memory.limit_in_bytes", "9223372036854771712");
  put("cg/both/other/memory.limit_in_bytes", "1");
  put("cg/pids/job/memory.limit_in_bytes", "2");
  put("cg/both/job/memory.limit_in_bytes", "7000");
  EXPECT_EQ(limit(), 7000);
}

TEST_F(Cgroup, AContainerSeesItsOwnGroupAtTheTop) {
  put("proc/self/mountinfo", "40 36 0:36 /docker/a /sys/fs/cgroup/memory ro - cgroup none memory");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "3000");
  put("proc/self/cgroup", "4:memory:/docker/a");
  EXPECT_EQ(limit(), 3000);
  put("proc/self/cgroup", "4:memory:/docker/ab");
  EXPECT_EQ(limit(), std::nullopt);
}

TEST_F(Cgroup, MissingOrGarbledFilesMeanNoLimit) {
  EXPECT_EQ(limit(), std::nullopt);
  put("proc/self/mountinfo", "nonsense\n\n1 2 3 / /cg rw - cgroup2");
  put("proc/self/cgroup", "nonsense");
  EXPECT_EQ(limit(), std::nullopt);
}

}  // namespace
}  // namespace ielp::testing
