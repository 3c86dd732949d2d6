#include <csignal>

#include "io/campaign/campaign_text.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/series.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

// Stiff and confined rings, as the program runs, stores and merges them.
namespace ielp::testing {
namespace {

constexpr Observable kBends = observable_named("bends");

Arguments set(const Arguments& assignments) {
  Arguments options;
  for (const std::string& assignment : assignments)
    options = options + Arguments{"--set", assignment};
  return options;
}

class Confinement : public RunFixture {
 protected:
  static void expect_refusal(const Outcome& outcome, const std::string& cause) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  /// Copies a released format to the output, and makes its campaign the fixture's.
  Result adopt(int format) {
    std::filesystem::copy_file(source_path(fmt::format("tests/data/format-{}.h5", format)), output_,
                               std::filesystem::copy_options::overwrite_existing);
    campaign_ = scratch_.write("stored.toml", campaign_to_text(result().info.campaign));
    return result();
  }
};

TEST_F(Confinement, NeitherRanksNorStopsChangeADigit) {
  for (const Arguments& model : std::vector<Arguments>{
           {"model.dimension=2", "model.box=0x4", "store.knots_every=0"},
           {"model.box=3x3x3"},
           {"model.dimension=4", "model.box=0x2x0x3", "store.knots_every=0"},
           {"model.box=0x4x5", "model.topology=fixed", "model.start=3_1", "ladder.m=48,52,56"}}) {
    SCOPED_TRACE(model[1 % model.size()]);
    const Arguments options = set(model) + set({"model.stiffness=0.6", "model.beta=0.3,0.4"});
    const Outcome first = run(options + set({"run.rounds=13"}) + Arguments{"--overwrite"}, 3);
    ASSERT_EQ(first.status, 0) << first.err;
    const Outcome rest = run(options, 2);
    ASSERT_EQ(rest.status, 0) << rest.err;
    expect_equal_to_serial_run();
    const Block total = merged(result().chains[0].blocks);
    EXPECT_GT(total.moves[kSwap].accepted, 0U);
    EXPECT_GT(total.moves[kBetaSwap].accepted, 0U);
  }
}

TEST_F(Confinement, ASignalInsideALongRoundChangesNoDigit) {
  const Arguments options =
      set({"model.stiffness=0.6", "model.box=0x3x4", "ladder.replicas=1", "ladder.m=24,28",
           "run.warmup_rounds=0", "run.attempts_per_round=1100000"});
  Process job(
      command(options + set({"run.rounds=1e9"}) + Arguments{"--checkpoint-every", "1s"}, 2));
  await_first_checkpoint();
  await_work_of(process_of(0), 0.1);
  kill(process_of(0), SIGUSR1);
  job.wait();
  const Outcome rest = run(options + set({fmt::format("run.rounds={}", rounds_done() + 1)}));
  ASSERT_EQ(rest.status, 0) << rest.err;
  expect_equal_to_serial_run();
}

TEST_F(Confinement, DifferentModelsNeverMergeResumeOrPassOnRings) {
  const Arguments model = set({"model.stiffness=0.5", "model.box=0x0x8"});
  ASSERT_EQ(run(model).status, 0);
  EXPECT_THAT(run_ielp({"table", output_}).out, HasSubstr(",0x0x8"));
  const std::string before = scratch_.read("result.h5");
  const std::string other = scratch_.path("other.h5");
  for (const auto& [key, value] : std::vector<std::pair<std::string, std::string>>{
           {"stiffness", "0"}, {"box", "0x0x0"}, {"box", "0x8x0"}}) {
    SCOPED_TRACE(value);
    const Arguments changed = model + set({fmt::format("model.{}={}", key, value)});
    const Arguments anew = Arguments{"run", campaign_, "-o", other, "--overwrite"} + changed;
    expect_refusal(run(changed), "model." + key);
    expect_refusal(run_ielp(anew + Arguments{"--from", output_}), "model." + key);
    ASSERT_EQ(run_ielp(anew + set({"seed=8"})).status, 0);
    expect_refusal(run_ielp({"table", output_, other}), key);
  }
  EXPECT_TRUE(scratch_.read("result.h5") == before);
  const Outcome same =
      run_ielp(Arguments{"run", campaign_, "-o", other, "--overwrite", "--from", output_} + model);
  EXPECT_EQ(same.status, 0) << same.err;
}

TEST_F(Confinement, ARingOutsideTheBoxIsRefused) {
  Result made = simulate(campaign_with({"model.box=0x0x2"}));
  const Step x = step_along(0, 1);
  const Step z = step_along(2, 1);
  made.chains[3].ring = {z, z, x, opposite(z), opposite(z), opposite(x)};
  write_result(output_, made);
  expect_refusal(run_ielp({"table", output_}), "/chains/3/ring does not fit the box");
  expect_refusal(run(set({"model.box=0x0x2", "run.rounds=50"}), 2), "does not fit the box");
}

TEST_F(Confinement, OlderFilesGetBendsFromTheirNewRoundsAndMergeWithPlainRuns) {
  for (const int format : {1, 2}) {
    SCOPED_TRACE(format);
    const Result old = adopt(format);
    EXPECT_TRUE(old.info.campaign.model.is_plain());
    EXPECT_TRUE(std::isnan(chain_table(merge_results({old})).at(0)[kBends].value));

    const std::uint64_t had = merged(old.chains[0].blocks).rounds;
    const Outcome outcome = run(set({fmt::format("run.rounds={}", had + 13)}));
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Moments bends = merged(result().chains[0].blocks)[kBends];
    EXPECT_EQ(bends.count, 13U);
    EXPECT_NEAR(chain_table(merge_results({result()})).at(0)[kBends].value, bends.mean(), 1e-9);

    const std::string fresh = scratch_.path("fresh.h5");
    ASSERT_EQ(run_ielp(Arguments{"run", campaign_, "-o", fresh, "--overwrite"} +
                       set({"seed=99", "run.rounds=4"}))
                  .status,
              0);
    EXPECT_EQ(chain_table(merge_results({old, read_result(fresh)})).at(0).rounds, had + 4);
  }
}

TEST_F(Confinement, AFileOfFormatThreeOpensWholeAndResumes) {
  const Result old = adopt(3);
  const Model& model = old.info.campaign.model;
  EXPECT_EQ(model.coupling<Bends>(), 0.5);
  EXPECT_EQ(box_text(model.box, 3), "0x3x4");
  const ChainRecord& chain = old.chains.at(0);
  const Block total = merged(chain.blocks);
  EXPECT_EQ(total[kBends].sum, 516);
  EXPECT_EQ(total[observable_named("span_y")].sum, 109);

  const Outcome outcome = run(set({"run.rounds=48"}));
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  expect_first_chain_to_extend(chain, 48);
}

TEST_F(Confinement, AFullCavityLetsATargetBeMet) {
  campaign_ = scratch_.write("cavity.toml", R"(seed = 1
model = {dimension = 2, beta = 0, box = [4, 4]}
ladder = {m_min = 8, m_max = 20000}
run = {rounds = 100000, attempts_per_round = 500, warmup_rounds = 100})");
  const Outcome outcome = run({"--until", "rho=0.002"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_TRUE(result().info.targets_met);
  // The errors call for about 1000. Contacts and Rg^2 of a nearly full ring must not delay that.
  EXPECT_LT(rounds_done(), 5000U);
  EXPECT_THAT(run_ielp({"table", output_}).err, HasSubstr("the ring fills the cavity"));
}

TEST_F(Confinement, ATrefoilInAChannelAndAStiffGlobuleGoFromACampaignToAReport) {
  for (const Arguments& model : std::vector<Arguments>{
           {"model.box=0x4x4", "model.topology=fixed", "model.start=3_1", "model.beta=0"},
           {"model.stiffness=0.8", "model.beta=0.6"}}) {
    SCOPED_TRACE(model[0]);
    const Outcome ran = run(set(model) + Arguments{"--overwrite"} +
                                set({"ladder.m=60,66,72,79,86,93", "ladder.replicas=1",
                                     "run.attempts_per_round=3000", "run.warmup_rounds=60",
                                     "run.rounds=500", "store.blocks=64", "store.knots_every=0"}),
                            2);
    ASSERT_EQ(ran.status, 0) << ran.err;
    EXPECT_EQ(occurrences(run_ielp({"table", output_}).out, "\n"), 7);
    EXPECT_GT(occurrences(run_ielp({"free-energy", output_}).out, "\n"), 10);
    const Outcome report = run_ielp({"report", output_, "-o", scratch_.path("report")});
    ASSERT_EQ(report.status, 0) << report.err;
    EXPECT_EQ(occurrences(scratch_.read("report/index.html"), "<h2 id=\"free-energy\">"), 1);
  }
}

}  // namespace
}  // namespace ielp::testing
