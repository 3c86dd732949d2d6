#pragma once

#include <gmock/gmock.h>

#include "io/result/checkpoints.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {

using ::testing::HasSubstr;
namespace fs = std::filesystem;

/// The message of whatever `action` throws, or "passed".
template <class Action>
std::string failure(Action&& action) {
  try {
    action();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "passed";
}

inline Result two_chains(int rounds = 40) {
  Result result = simulate(campaign_with({"model.beta=0.4", "ladder.m=24,28", "ladder.replicas=1",
                                          "run.rounds=" + std::to_string(rounds)}));
  RunInfo& info = result.info;
  info.version = "1.2.3";
  info.written_at = 5'000'000'000;
  info.core_seconds = 0.1;
  info.segments = {{0, 9, 1, 0.5, {{1, 2, 3, 4, 5, 6, 7, 8}}},
                   {9, info.progress.rounds - 9, 2, 1.5, {{}, {.chains = 1}}}};
  return result;
}

class CheckpointFiles : public ::testing::Test {
 protected:
  static void save(Checkpoints& files, int rounds) {
    const Result result = two_chains(rounds);
    files.begin();
    for (const int index : {0, 1}) files.add_chain(index, encode_chain(result.chains[index]));
    files.commit(result.info);
  }
  void save_two() const {
    Checkpoints files(output_);
    save(files, 1);
    save(files, 2);
  }
  std::uint64_t rounds_in(const std::string& suffix) const {
    return read_result(output_ + suffix).info.campaign.run.rounds;
  }
  std::string complaint() const {
    return refusal([this] { Checkpoints(output_).find_latest(); });
  }

  Scratch scratch_;
  std::string output_ = scratch_.path("r.h5");
};

}  // namespace ielp::testing
