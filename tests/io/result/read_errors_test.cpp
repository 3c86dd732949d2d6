#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstdarg>
#include <cstring>

#include "io/hdf5/file.hpp"
#include "tests/io/result/checkpoint_fixture.hpp"

namespace {

/// After `successes` more reads, `failures` reads fail with `error`.
struct Injection {
  int successes = 0;
  int failures = 0;
  int error = 0;
} injection;

bool no_descriptor_is_left = false;

}  // namespace

// Stands in for the C library's pread, in HDF5 too.
ssize_t failing_pread(int descriptor, void* to, size_t size, off_t at) __asm__("pread");
ssize_t failing_pread(int descriptor, void* to, size_t size, off_t at) {
  if (injection.failures == 0 || injection.successes-- > 0) {
    return syscall(SYS_pread64, descriptor, to, size, at);
  }
  --injection.failures;
  errno = injection.error;
  return -1;
}

// And for open. A real limit on descriptors would also starve UBSan, which opens pipes.
int failing_open(const char* path, int flags, ...) __asm__("open");
int failing_open(const char* path, int flags, ...) {
  va_list more;
  va_start(more, flags);
  const mode_t mode = (flags & O_CREAT) != 0 ? va_arg(more, mode_t) : 0;
  va_end(more);
  if (!no_descriptor_is_left) return openat(AT_FDCWD, path, flags, mode);
  errno = EMFILE;
  return -1;
}

namespace ielp::testing {
namespace {

constexpr int kForEver = 1'000'000;

class ReadErrors : public CheckpointFiles {
 protected:
  ~ReadErrors() override { injection = {}; }

  /// Whether resuming failed. It may not take the error for damage, nor for bad input.
  bool resuming_fails(Checkpoints& files, int error) const {
    try {
      EXPECT_EQ(files.find_latest()->info().campaign.run.rounds, 2U);
      EXPECT_EQ(files.loss(), "");
      return false;
    } catch (const std::runtime_error& failure) {
      EXPECT_EQ(dynamic_cast<const InputError*>(&failure), nullptr) << failure.what();
      EXPECT_THAT(failure.what(),
                  HasSubstr("cannot read " + output_ + ": " + std::strerror(error)));
      return true;
    }
  }
};

TEST_F(ReadErrors, AtAnyReadOfAResumeAreNotDamage) {
  save_two();
  for (const auto& [error, failures] :
       {std::pair{EIO, 1}, {ESTALE, 1}, {ENOMEM, 1}, {EIO, kForEver}}) {
    int failed = 0;
    for (int successes = 0;; ++successes) {
      Checkpoints files(output_);
      injection = {successes, failures, error};
      failed += resuming_fails(files, error);
      if (std::exchange(injection, {}).failures == failures) break;
    }
    EXPECT_GT(failed, 10);
  }
}

TEST_F(ReadErrors, RunningOutOfDescriptorsIsNotDamage) {
  save_two();
  Checkpoints files(output_);
  no_descriptor_is_left = true;
  const std::string message = failure([&] { files.find_latest(); });
  no_descriptor_is_left = false;
  EXPECT_THAT(message, HasSubstr("cannot read " + output_ + ": " + std::strerror(EMFILE)));
  EXPECT_EQ(files.loss(), "");
}

TEST_F(ReadErrors, AnOldLackOfMemoryIsNotTheCauseOfALaterError) {
  errno = ENOMEM;
  const hdf5::Group file = hdf5::create_file_in_memory();
  errno = ENOMEM;
  file.create("there");
  EXPECT_THAT(failure([&] { file.create("there"); }), HasSubstr("exists"));
}

TEST_F(ReadErrors, DoNotStopARunningJob) {
  Checkpoints files(output_);
  save(files, 1);
  save(files, 2);
  injection = {0, kForEver, ESTALE};
  save(files, 3);
  EXPECT_LT(std::exchange(injection, {}).failures, kForEver);
  save(files, 4);
  EXPECT_EQ(rounds_in(".prev"), 3U);
}

TEST_F(ReadErrors, DoNotHandOverALiveLock) {
  const Lease holder(output_, std::chrono::hours(1));
  injection = {0, kForEver, EIO};
  EXPECT_THAT(failure([this] { Lease(output_, std::chrono::milliseconds(1)); }),
              HasSubstr("cannot read " + output_ + ".lock"));
  injection = {};
  EXPECT_TRUE(fs::exists(output_ + ".lock"));
}

}  // namespace
}  // namespace ielp::testing
