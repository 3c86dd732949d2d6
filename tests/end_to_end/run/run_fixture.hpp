#pragma once

#include <gmock/gmock.h>

#include <ctime>
#include <thread>

#include "io/result/result_file.hpp"
#include "lib/record/series.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/program.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {

using ::testing::HasSubstr;

/// So many rounds that only a stop ends the run, however fast the machine.
inline const Arguments kEndless = {"--set", "run.rounds=1e12"};

/// A rank that waits in MPI then uses the processor, however busy the machine is.
inline constexpr const char* kSpinning = "OMPI_MCA_mpi_yield_when_idle=0";

inline Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// A folder with the busy campaign, and `ielp run` aimed at one output in it.
class RunFixture : public ::testing::Test {
 protected:
  /// `script` is shell code that each rank runs first, in the folder, with `$rank` set.
  Arguments command(const Arguments& options, int ranks = 0, const std::string& script = "") const {
    const std::string prelude = "cd \"$0\"; rank=${OMPI_COMM_WORLD_RANK:-0}; echo $$ >pid.$rank\n";
    const Arguments words =
        Arguments{"sh", "-c", prelude + script + "\nexec \"$@\"", scratch_.path()} +
        ielp_command({"run", campaign_, "-o", output_}) + options;
    return ranks > 0 ? under_mpi(ranks, words) : words;
  }
  Outcome run(const Arguments& options = {}, int ranks = 0, const std::string& script = "") const {
    return Process(command(options, ranks, script)).wait();
  }
  /// Of a rank that has started.
  pid_t process_of(int rank) const {
    return std::stoi(scratch_.read("pid." + std::to_string(rank)));
  }

  Result result() const { return read_result(output_); }
  std::uint64_t rounds_done() const { return ResultReader(output_).info().progress.rounds; }

  template <class Condition>
  static void await(Condition holds) {
    for (int tries = 0; !holds(); ++tries) {
      if (tries == 6000) throw std::runtime_error("waited two minutes in vain");
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }
  /// Until that process has had the processor for so many more seconds.
  static void await_work_of(pid_t process, double seconds) {
    const auto used = [process] {
      clockid_t clock{};
      timespec time{};
      if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0) {
        throw std::runtime_error("the rank has gone");
      }
      return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
    };
    await([&used, goal = used() + seconds] { return used() > goal; });
  }
  void await_first_checkpoint() const {
    await([this] { return std::filesystem::exists(output_); });
  }
  void await_rounds_beyond(std::uint64_t rounds) const {
    await_first_checkpoint();
    await([&] { return rounds_done() > rounds; });
  }

  void expect_equal_to_serial_run() const {
    const Result ours = result();
    ASSERT_TRUE(ours.info.finished());
    EXPECT_TRUE(ours.chains == simulate(ours.info.campaign).chains);
  }

  void expect_first_chain_to_extend(const ChainRecord& old, std::uint64_t rounds) const {
    std::vector<Block> blocks = result().chains[0].blocks;
    EXPECT_EQ(merged(blocks).rounds, rounds);
    blocks.resize(old.blocks.size());
    EXPECT_TRUE(blocks == old.blocks);
  }

  /// Lets the stored run go on for a few rounds, to its end.
  void finish_and_compare(int ranks = 0) const {
    const Outcome outcome =
        run({"--set", "run.rounds=" + std::to_string(rounds_done() + 3)}, ranks);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    expect_equal_to_serial_run();
  }

  Scratch scratch_;
  std::string campaign_ = scratch_.write("campaign.toml", kBusyCampaign);
  std::string output_ = scratch_.path("result.h5");
};

}  // namespace ielp::testing
