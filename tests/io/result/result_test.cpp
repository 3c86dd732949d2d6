#include <sys/resource.h>

#include <csignal>
#include <random>

#include "io/hdf5/chunk.hpp"
#include "io/hdf5/file.hpp"
#include "io/hdf5/parcel.hpp"
#include "tests/io/result/checkpoint_fixture.hpp"

// HDF5 leaks each object header that fails its checksum.
extern "C" const char* __lsan_default_suppressions() { return "leak:libhdf5"; }

namespace ielp::testing {
namespace {

TEST(ResultFile, HoldsEverythingExactly) {
  const Scratch scratch;
  Result result = two_chains();
  result.info.campaign.run.attempts_per_round = 4 * kAttemptsPerSlice;
  result.info.progress.slices = 3;
  result.info.progress.batches = 5;
  result.chains[0].unfinished_round.sample_length(22);
  result.chains[0].unfinished_round.moves[kPivot] = {1ULL << 63, 1ULL << 40};
  result.chains[1].blocks[1].knots.push_back({std::string(300, 'k'), 28, 1, 56});
  write_result(scratch.path("r.h5"), result);
  const Result read = read_result(scratch.path("r.h5"));
  EXPECT_TRUE(read.info == result.info);
  EXPECT_TRUE(read.chains == result.chains);
  EXPECT_TRUE(decode_chain(ResultReader(scratch.path("r.h5")).chain_image(1)) == result.chains[1]);
}

// HDF5 undoes the filters that ielp applied by itself, and checks each checksum.
TEST(ResultFile, HoldsDatasetsOfAnySizeAndOfSeveralChunks) {
  const Scratch scratch;
  std::mt19937 random(1);
  for (const std::size_t rows : {1, 2, 3, 255, 1001, 524'288, 524'289}) {  // 8 bytes each
    std::vector<std::uint64_t> numbers(rows);
    for (std::uint64_t& number : numbers) number = random() % 4;
    hdf5::Parcel parcel;
    parcel.write("numbers", numbers);
    parcel.store_in(hdf5::create_file(scratch.path("r.h5")));
    const hdf5::Group file = hdf5::open_file(scratch.path("r.h5"));
    const hdf5::Parcel sent(parcel.bytes());
    EXPECT_TRUE(hdf5::read_rows<std::uint64_t>(file, "numbers", rows) == numbers) << rows;
    EXPECT_TRUE(hdf5::read_rows<std::uint64_t>(sent, "numbers", rows) == numbers) << rows;
  }
}

TEST(ResultFile, ChecksumsCountInOnesComplement) {
  EXPECT_EQ(hdf5::fletcher32(std::string(4, '\0')), 0U);
  EXPECT_EQ(hdf5::fletcher32("\xff\xff\xff\xff"), 0xffffffffU);
  EXPECT_EQ(hdf5::fletcher32("\x01\x02\x03"), 0x05040402U);
}

TEST(ResultFile, DamageIsDetectedOrHarmless) {
  const Scratch scratch;
  const Result result = two_chains();
  write_result(scratch.path("r.h5"), result);
  const std::string whole = scratch.read("r.h5");
  std::mt19937 random(1);
  constexpr int kTrials = 600;
  int detected = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    std::string bytes = whole;
    const std::size_t at = random() % bytes.size();
    if (trial % 10 == 0)
      bytes.resize(at);
    else if (trial % 10 == 1)
      std::fill_n(&bytes[at], std::min<std::size_t>(512, bytes.size() - at), 0);
    else
      bytes[at] = static_cast<char>(bytes[at] ^ 1 << random() % 8);
    try {
      const Result read = read_result(scratch.write("damaged.h5", bytes));
      EXPECT_TRUE(read.info == result.info && read.chains == result.chains) << "byte " << at;
    } catch (const DamagedFile& damage) {
      EXPECT_THAT(damage.what(), HasSubstr("damaged.h5 is damaged"));
      ++detected;
    }
  }
  EXPECT_GT(detected, kTrials / 2);
}

TEST(ResultFile, StopsGrowing) {
  const Scratch scratch;
  write_result(scratch.path("short.h5"), two_chains(64));
  write_result(scratch.path("long.h5"), two_chains(2048));
  EXPECT_LT(fs::file_size(scratch.path("long.h5")), 1.2 * fs::file_size(scratch.path("short.h5")));
}

TEST_F(CheckpointFiles, KeepTheOneBeforeAndNothingElse) {
  scratch_.write("r.h5.partial-0badcafe", "left by a killed job");
  {
    Checkpoints files(output_);
    EXPECT_EQ(files.find_latest(), nullptr);
    for (const int rounds : {1, 2, 3}) save(files, rounds);
    files.begin();
  }
  EXPECT_EQ(rounds_in(""), 3U);
  EXPECT_EQ(rounds_in(".prev"), 2U);
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch_.path()), {}), 2);
}

TEST_F(CheckpointFiles, SetADamagedOutputAsideAndNeverMakeItThePrevious) {
  save_two();
  for (const char* aside : {"r.h5.damaged", "r.h5.damaged-2"}) {
    scratch_.write("r.h5", aside);
    Checkpoints files(output_);
    EXPECT_EQ(files.find_latest()->info().campaign.run.rounds, 1U);
    EXPECT_THAT(files.loss(), HasSubstr("r.h5 is damaged"));
    save(files, 3);
    EXPECT_EQ(scratch_.read(aside), aside);
    EXPECT_EQ(rounds_in(".prev"), 1U);
  }
}

TEST_F(CheckpointFiles, FallBackWhenTheOutputIsMissing) {
  save_two();
  fs::remove(output_);
  Checkpoints files(output_);
  EXPECT_EQ(files.find_latest()->info().campaign.run.rounds, 1U);
  EXPECT_THAT(files.loss(), HasSubstr("r.h5 is missing"));
}

TEST_F(CheckpointFiles, NeverStartAfreshUnasked) {
  scratch_.write("r.h5", "");
  EXPECT_THAT(complaint(), HasSubstr("no earlier checkpoint"));
  scratch_.write("r.h5.prev", "also lost");
  EXPECT_THAT(complaint(), HasSubstr("r.h5.prev is damaged"));
  hdf5::create_file(output_).close();  // sound HDF5 of another kind
  EXPECT_THAT(complaint(), HasSubstr("not a result file of ielp"));
}

TEST_F(CheckpointFiles, LeaveNothingOfAnOverwrittenRunToFallBackOn) {
  save_two();
  Checkpoints files(output_);
  save(files, 5);
  EXPECT_EQ(rounds_in(""), 5U);
  EXPECT_FALSE(fs::exists(output_ + ".prev"));
}

TEST_F(CheckpointFiles, StayWholeWhereverTheDiskFillsUp) {
  save_two();
  const auto save_within = [this](rlim_t bytes) {
    Checkpoints files(output_);
    files.find_latest();
    const rlimit limit = {bytes, bytes};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &limit);
    save(files, 2);
  };
  for (rlim_t bytes = 500; bytes < 60'000; bytes = bytes * 5 / 4) {
    const auto outcome = [&] {
      try {
        save_within(bytes);
      } catch (const std::runtime_error& error) {
        return std::string(error.what()).ends_with("r.h5: File too large") ? 0 : 1;
      }
      return bytes < fs::file_size(output_) ? 1 : 0;
    };
    EXPECT_EXIT(_exit(outcome()), ::testing::ExitedWithCode(0), "") << bytes;
    EXPECT_EQ(rounds_in(""), 2U);
    EXPECT_EQ(std::distance(fs::directory_iterator(scratch_.path()), {}), 2);
  }
}

TEST_F(CheckpointFiles, WriteThroughASymbolicLink) {
  fs::create_symlink("real.h5", output_);
  save_two();
  EXPECT_TRUE(fs::is_symlink(output_));
  EXPECT_EQ(read_result(scratch_.path("real.h5")).info.campaign.run.rounds, 2U);
}

}  // namespace
}  // namespace ielp::testing
