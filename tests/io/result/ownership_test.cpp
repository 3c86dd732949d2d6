#include "tests/io/result/checkpoint_fixture.hpp"

namespace ielp::testing {
namespace {

/// A job that has saved twice, and whose files then change behind its back.
class Ownership : public CheckpointFiles {
 protected:
  Ownership() {
    job_.find_latest();
    save(job_, 1);
    save(job_, 2);
  }
  void finish_a_successor() const {
    Checkpoints successor(output_);
    successor.find_latest();
    save(successor, 7);
    save(successor, 8);
  }
  void expect_to_stop() {
    EXPECT_THAT(failure([this] { save(job_, 3); }), HasSubstr("another job or program"));
  }

  Checkpoints job_{output_};
};

TEST_F(Ownership, ASuccessorInARecreatedFolderKeepsItsFiles) {
  fs::remove_all(scratch_.path());
  fs::create_directory(scratch_.path());
  finish_a_successor();
  expect_to_stop();
  EXPECT_EQ(rounds_in(""), 8U);
  EXPECT_EQ(rounds_in(".prev"), 7U);
}

TEST_F(Ownership, ASuccessorAfterADeletedLockKeepsItsFiles) {
  fs::remove(output_ + ".lock");
  finish_a_successor();
  expect_to_stop();
  EXPECT_EQ(rounds_in(""), 8U);
  fs::remove(output_);
  expect_to_stop();
  EXPECT_EQ(rounds_in(".prev"), 7U);
}

TEST_F(Ownership, AFileCopiedOverTheOutputStaysWhateverItsSizeAndTime) {
  const auto time = fs::last_write_time(output_);
  std::string other = scratch_.read("r.h5");
  other.back() ^= 1;
  scratch_.write("r.h5", other);
  fs::last_write_time(output_, time);
  expect_to_stop();
  EXPECT_TRUE(scratch_.read("r.h5") == other);
  EXPECT_EQ(rounds_in(".prev"), 1U);
}

TEST_F(Ownership, AFileCopiedOverThePreviousStaysAndTheRunGoesOn) {
  write_result(output_ + ".prev", two_chains(9));
  for (const int rounds : {3, 4}) save(job_, rounds);
  EXPECT_EQ(rounds_in(""), 4U);
  EXPECT_EQ(rounds_in(".prev"), 9U);
}

TEST_F(Ownership, DeletingTouchingOrRestoringItsOwnFilesCostsNothing) {
  int rounds = 2;
  const auto expect_to_save = [&] {
    for (int twice = 0; twice < 2; ++twice) save(job_, ++rounds);
    EXPECT_EQ(rounds_in(""), rounds);
    EXPECT_EQ(rounds_in(".prev"), rounds - 1);
  };
  for (const char* suffix : {".lock", "", ".prev"}) {
    fs::remove(output_ + suffix);
    expect_to_save();
  }
  fs::copy_file(output_, scratch_.path("backup"));
  fs::rename(scratch_.path("backup"), output_);
  fs::last_write_time(output_ + ".prev", fs::file_time_type::clock::now() + std::chrono::hours(1));
  expect_to_save();
  fs::remove_all(scratch_.path());
  fs::create_directory(scratch_.path());
  expect_to_save();
}

TEST_F(CheckpointFiles, SpareAResultThatAppearsBeforeTheFirstCheckpoint) {
  Checkpoints overwriting(output_);
  write_result(output_, two_chains(9));
  EXPECT_THAT(failure([&] { save(overwriting, 1); }), HasSubstr("another job or program"));
  EXPECT_EQ(rounds_in(""), 9U);
}

TEST_F(CheckpointFiles, SetAsideAPreviousOfAnotherRunOrOfALaterRound) {
  Result other_seed = two_chains(1);
  ++other_seed.info.campaign.seed;
  for (const Result& other : {other_seed, two_chains(9)}) {
    save_two();
    write_result(output_ + ".prev", other);
    Checkpoints files(output_);
    files.find_latest();
    save(files, 3);
    EXPECT_TRUE(read_result(output_ + ".other").info == other.info);
    EXPECT_EQ(rounds_in(".prev"), 2U);
    fs::remove(output_ + ".other");
  }
}

}  // namespace
}  // namespace ielp::testing
