#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace ielp::testing {
namespace {

using ::testing::HasSubstr;

class Proposal : public ::testing::Test {
 protected:
  void SetUp() override {
    const std::string campaign = scratch_.write(
        "pilot.toml",
        "seed = 1\n[model]\nbeta = 0.5\n[ladder]\nm = [100, 150, 220, 330, 500, 750]\n"
        "[run]\nrounds = 128\nmoves = 'scalar'\n");
    ASSERT_EQ(run_ielp({"run", campaign, "-o", pilot_}).status, 0);
  }

  Scratch scratch_;
  std::string pilot_ = scratch_.path("pilot.h5");
};

TEST_F(Proposal, RunsAndReachesItsTargetWithOtherMovesAndALargerM) {
  constexpr double kTarget = 0.02;
  const Outcome plan = run_ielp({"plan", "--pilot", pilot_, "--target", "mu=0.02", "--m-min", "300",
                                 "--m-max", "2000", "--chains", "10"});
  ASSERT_EQ(plan.status, 0) << plan.err;
  const std::string result = scratch_.path("next.h5");
  ASSERT_EQ(
      run_ielp({"run", scratch_.write("next.toml", plan.out), "-o", result, "--set", "seed=2"})
          .status,
      0);
  const auto fit =
      nlohmann::json::parse(run_ielp({"fit", result, "--model", "exact-sum", "--json"}).out);
  const double error = fit.at("fits").at(0).at("mu").at("error");
  // The manual promises a forecast to within a factor of 1.5.
  EXPECT_LT(std::abs(std::log(error / kTarget)), std::log(1.5)) << error;
}

TEST_F(Proposal, WarnsOfAPilotThatIsTooShort) {
  ASSERT_EQ(run_ielp({"run", scratch_.path("pilot.toml"), "-o", pilot_, "--overwrite", "--set",
                      "run.rounds=12"})
                .status,
            0);
  EXPECT_THAT(run_ielp({"plan", "--pilot", pilot_, "--target", "mu=0.1"}).err,
              HasSubstr("unreliable"));
}

TEST_F(Proposal, RefusesWhatItCannotPlan) {
  const std::pair<Arguments, const char*> cases[] = {
      {{}, "--target"},
      {{"--target", "alpha"}, "positive error"},
      {{"--target", "alpha=-1"}, "positive error"},
      {{"--target", "gamma=1"}, "gamma"},
      {{"--target", "kappa=1"}, "--free kappa"},
      {{"--target", "mu=1e-12"}, "no campaign within the limits"},
      {{"--target", "mu=1", "--beta", "0.4"}, "beta = 0.5"},
      {{"--target", "mu=1", "--m-max", "2000000"}, "--m-max"},
      {{"--target", "mu=1", "--chains", "2"}, "--chains"},
      {{"--target", "mu=1", "pilot.toml"}, "not both"}};
  for (auto [arguments, cause] : cases) {
    arguments.insert(arguments.begin(), "plan");
    arguments.insert(arguments.end(), {"--pilot", pilot_});
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace ielp::testing
