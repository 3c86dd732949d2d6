#include "lib/analysis/runs/chain_table.hpp"
#include "lib/analysis/target/stopping.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using ::testing::Not;

Arguments setting(const Arguments& assignments) {
  Arguments words;
  for (const std::string& assignment : assignments) words = words + Arguments{"--set", assignment};
  return words;
}

class Growing : public RunFixture {
 protected:
  /// What the run printed.
  std::string succeed(const Arguments& options = {}, int ranks = 0) const {
    const Outcome outcome = run(options, ranks);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.err;
  }
  void expect_refused(const Arguments& options, const std::string& cause, int ranks = 0) const {
    const Outcome outcome = run(options, ranks);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  Arguments from_earlier_run(const Arguments& options = {}) const {
    succeed(options);
    std::filesystem::rename(output_, earlier_);
    std::filesystem::remove(output_ + ".prev");
    return {"--from", earlier_};
  }

  std::string earlier_ = scratch_.path("old.h5");
};

TEST_F(Growing, ResumesWithoutTheEarlierFileAndOnAnyRanks) {
  const Arguments line = from_earlier_run() + setting({"ladder.m=8,22,40", "ladder.replicas=3",
                                                       "run.warmup_rounds=2000"});
  const std::string before = scratch_.read("old.h5");
  succeed(line, 2);
  const Result unbroken = result();
  EXPECT_EQ(unbroken.chains[2].start_m, 28);

  succeed(line + Arguments{"--overwrite", "--time-limit", "0.001s"});
  EXPECT_EQ(scratch_.read("old.h5"), before);
  ASSERT_LT(rounds_done(), 1000U);
  std::filesystem::remove(earlier_);
  succeed(line);
  EXPECT_TRUE(result().chains == unbroken.chains);
  EXPECT_THAT(run_ielp({"status", output_, "--json"}).out, HasSubstr("\"seed\": 7,"));
  expect_refused(line + setting({"seed=8"}), "seed is 7 there and 8 here");
}

TEST_F(Growing, MergesWithTheEarlierRunOfTheSameSeed) {
  campaign_ = scratch_.write("exact.toml",
                             "seed = 1\nmodel.beta = 0.5\nladder.m = [12, 16]\n"
                             "run = {rounds = 1000, attempts_per_round = 1000}\n");
  EXPECT_THAT(succeed(from_earlier_run() + setting({"ladder.replicas=2"})),
              Not(HasSubstr("warning")));
  const Dataset both = merge_results({read_result(earlier_), result(), result()});
  const ChainRow row = chain_table(both).back();
  EXPECT_EQ(row.rounds, 3000U);
  EXPECT_EQ(both.warnings.size(), 1U);  // of the file that was given twice
  EXPECT_NEAR(row[kLength].value, 13.341554635, 4 * row[kLength].error);
  EXPECT_LT(result().info.campaign.run.warmup_rounds,
            both.sources[0].info.campaign.run.warmup_rounds);
}

TEST_F(Growing, RefusesWhatItCannotStartFrom) {
  const Arguments from = from_earlier_run();
  expect_refused(from + setting({"model.topology=fixed"}), "model.topology", 2);
  expect_refused({"--from", "absent.h5"}, "absent.h5");
  EXPECT_FALSE(std::filesystem::exists(output_));
  succeed();
  expect_refused(from, "not started with --from");
  expect_refused({"--from", "./result.h5", "--overwrite"}, "would be replaced");
  expect_refused({"--from", "result.h5.prev", "--overwrite"}, "would be replaced");
}

TEST_F(Growing, KeepsMoreAfterAResumeButNeverLess) {
  succeed(setting({"store.rings=0", "store.knots_every=0"}));
  succeed(setting(
      {"run.rounds=100", "store.rings=16", "store.blocks=16", "store.snapshots_per_block=8"}));
  const ChainRecord chain = result().chains[0];
  EXPECT_EQ(chain.ring, simulate(result().info.campaign).chains[0].ring);
  EXPECT_EQ(chain.kept_rings.size(), 8U);
  EXPECT_EQ(chain.blocks.size(), 13U);
  EXPECT_TRUE(chain.blocks[4].knots.empty());
  EXPECT_FALSE(chain.blocks[5].knots.empty());
  expect_refused(setting({"run.rounds=200"}), "store.blocks = 8 would merge the 13 blocks");
  expect_refused(setting({"run.rounds=200", "store.blocks=16"}), "store.rings = 3 would drop");
  EXPECT_EQ(result().chains[0], chain);
}

class Until : public Growing {
 protected:
  Until() {
    campaign_ = scratch_.write("until.toml",
                               "seed = 3\nmodel.beta = 0.5\nladder.m = [20, 26, 34, 44]\n"
                               "run = {rounds = 100000, attempts_per_round = 1000}\n");
  }
};

TEST_F(Until, StopsAtOneRoundOnAnyRanksAndAfterAnyStop) {
  const Arguments line = {"--until", "rho=0.0004"};
  EXPECT_THAT(succeed(line), HasSubstr("reached rho=0.0004"));
  const Result unbroken = result();
  const std::uint64_t rounds = unbroken.info.campaign.run.rounds;
  EXPECT_GT(rounds, 256U);
  EXPECT_LE(precision_of(merge_results({unbroken}), "rho").error, 0.0004);
  expect_equal_to_serial_run();
  EXPECT_THAT(succeed(line), HasSubstr("already finished"));

  for (const int ranks : {2, 4}) {
    succeed(line + Arguments{"--overwrite"}, ranks);
    EXPECT_TRUE(result().chains == unbroken.chains) << ranks;
  }
  // Jobs that stop early, wherever the clock has it.
  const Arguments brief = line + Arguments{"--time-limit", "0.02s"};
  succeed(brief + Arguments{"--overwrite"});
  for (int job = 0; job < 8; ++job) succeed(brief);
  succeed(line);
  EXPECT_TRUE(result().chains == unbroken.chains);
}

TEST_F(Until, GoesOnWithATighterTargetOrNone) {
  succeed({"--until", "mu=1000"});
  const std::uint64_t first = rounds_done();
  const double error = precision_of(merge_results({result()}), "mu").error;
  const Arguments tighter = {"--until", fmt::format("mu={}", error / 2)};
  EXPECT_THAT(run_ielp(Arguments{"status", output_} + tighter).out, HasSubstr("more core-hours"));
  succeed(tighter);
  EXPECT_GT(rounds_done(), 2 * first);
  EXPECT_THAT(run_ielp({"status", output_, "--json"}).out, HasSubstr("\"reached\": true"));

  finish_and_compare();
  EXPECT_FALSE(result().info.targets_met);
}

TEST_F(Until, HeedsTheCeiling) {
  EXPECT_THAT(succeed({"--until", "mu=1e-9", "--set", "run.rounds=200"}), HasSubstr("came before"));
  EXPECT_EQ(result().info.campaign.run.rounds, 200U);
  EXPECT_THAT(run_ielp({"status", output_}).out, HasSubstr("raise run.rounds"));
}

TEST_F(Until, IsCheckedAtACeilingBeforeTheFirstCheck) {
  EXPECT_THAT(succeed({"--until", "rho=0.1", "--set", "run.rounds=100"}), HasSubstr("reached"));
}

TEST_F(Until, RefusesWhatCannotBeReached) {
  for (const std::string text : {"mu", "mu=0", "mu=-1", "mu=nan", "mu=1x", "nu=1", "", "mu=1,"}) {
    expect_refused({"--until", text}, "--until");
  }
  expect_refused({"--until", "mu=1,MU=2"}, "twice");
  expect_refused({"--until", "mu=1", "--set", "ladder.m=20,30"}, "at least 4 values of M");
  expect_refused({"--until", "sigma=1", "--set", "model.beta=0"}, "only globules");
  EXPECT_FALSE(std::filesystem::exists(output_));
}

}  // namespace
}  // namespace ielp::testing
