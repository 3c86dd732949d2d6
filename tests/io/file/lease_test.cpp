#include "io/file/lease.hpp"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>

#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

namespace {
std::atomic<int> allocations_of_other_threads = 0;
}

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (gettid() != getpid()) ++allocations_of_other_threads;
  if (void* memory = std::malloc(std::max<std::size_t>(1, size))) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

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

void await_beats(const Scratch& scratch, int beats) {
  const auto count = [&scratch] {
    const std::string line = scratch.read("r.h5.lock");
    return std::stoi(line.substr(line.rfind(' ')));
  };
  const int goal = count() + beats;
  for (int tries = 0; tries < 60'000 && count() < goal; ++tries) std::this_thread::sleep_for(1ms);
  EXPECT_GE(count(), goal);
}

TEST(Lease, BeatsWithoutAllocating) {
  const Scratch scratch;
  allocations_of_other_threads = 0;
  const Lease lease(scratch.path("r.h5"), 1ms);
  await_beats(scratch, 12);
  EXPECT_EQ(allocations_of_other_threads, 0);
}

TEST(Lease, PutsBackADeletedLockAndBeatsInIt) {
  const Scratch scratch;
  const Lease lease(scratch.path("r.h5"), 1ms);
  std::filesystem::remove(scratch.path("r.h5.lock"));
  lease.confirm();
  ASSERT_TRUE(std::filesystem::exists(scratch.path("r.h5.lock")));
  await_beats(scratch, 3);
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
