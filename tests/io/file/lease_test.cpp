#include "io/file/lease.hpp"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

using namespace std::chrono_literals;
using ::testing::HasSubstr;

TEST(Lease, ExcludesASecondHolderUntilItEnds) {
  const Scratch scratch;
  const std::string target = scratch.path("r.h5");
  {
    const Lease first(target, 5ms);
    EXPECT_THAT(refusal([&] { Lease(target, 100ms); }), HasSubstr("another job"));
    EXPECT_THAT(Lease::holder_of(target).value_or(""), HasSubstr(std::to_string(getpid())));
    EXPECT_NO_THROW(first.confirm());
  }
  EXPECT_TRUE(std::filesystem::is_empty(scratch.path()));
  EXPECT_EQ(Lease::holder_of(target), std::nullopt);
}

TEST(Lease, PassesAtOnceFromADeadProcessOnThisHost) {
  const Scratch scratch;
  const pid_t child = fork();
  if (child == 0) {
    const Lease abandoned(scratch.path("r.h5"));
    _exit(0);
  }
  waitpid(child, nullptr, 0);
  ASSERT_TRUE(std::filesystem::exists(scratch.path("r.h5.lock")));
  EXPECT_EQ(Lease::holder_of(scratch.path("r.h5")), std::nullopt);
  EXPECT_NO_THROW(Lease(scratch.path("r.h5"), 1h).confirm());
}

TEST(Lease, PassesFromASilentHolderElsewhereOrAnEmptyLock) {
  const Scratch scratch;
  for (const char* lock : {"node7 1 elsewhere 0badcafe 0000000042\n", ""}) {
    scratch.write("r.h5.lock", lock);
    EXPECT_NO_THROW(Lease(scratch.path("r.h5"), 1ms).confirm());
  }
}

TEST(Lease, FencesOffAHolderThatWakesAfterATakeover) {
  const Scratch scratch;
  std::optional<Lease> suspended(std::in_place, scratch.path("r.h5"), 1h);
  const Lease successor(scratch.path("r.h5"), 1ms);
  EXPECT_THROW(suspended->confirm(), std::runtime_error);
  suspended.reset();
  EXPECT_TRUE(std::filesystem::exists(scratch.path("r.h5.lock")));
  EXPECT_NO_THROW(successor.confirm());
}

}  // namespace
}  // namespace ielp::testing
