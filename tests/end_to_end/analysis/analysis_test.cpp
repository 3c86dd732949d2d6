#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/result/result_file.hpp"
#include "io/table/user_table.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/program.hpp"
#include "tests/support/simulate.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using ::testing::AllOf;
using testing::Arguments;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::Outcome;
using testing::run_ielp;
using ::testing::StartsWith;
using testing::SyntheticRun;

class Analysis : public ::testing::Test {
 protected:
  std::string saved(const std::string& name, const Result& result) const {
    write_result(scratch.path(name), result);
    return scratch.path(name);
  }

  static nlohmann::json first_fit(Arguments arguments) {
    arguments.insert(arguments.begin(), {"fit", "--json"});
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return nlohmann::json::parse(outcome.out).at("fits").at(0);
  }

  static void expect_refusal(const Arguments& arguments, const std::string& cause) {
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }

  testing::Scratch scratch;
  SyntheticRun globule{.m = sqrt_spaced(100, 1000, 12)};
  std::string file = saved("globule.h5", globule.result());
};

TEST_F(Analysis, TheTableMergesFilesAndDiscards) {
  const Outcome once = run_ielp({"table", file});
  EXPECT_THAT(once.out, StartsWith("beta,M,rho,rho_err,length,length_err,contacts,contacts_err,"
                                   "rg2,rg2_err,tau,effective_samples,r_hat,drift,flag,"));
  EXPECT_EQ(once.err, "");
  const Outcome twice = run_ielp({"table", file, file});
  EXPECT_EQ(twice.out, once.out);
  EXPECT_THAT(twice.err, HasSubstr("not counted twice"));

  globule.seed = 2;
  const std::string other = saved("other.h5", globule.result());
  for (const std::string amount : {"25%", "0.25", "32"}) {
    const Outcome merged = run_ielp({"table", file, other, "--discard", amount});
    EXPECT_EQ(parse_table(merged.out, "table", {"rounds"}, {}).at(0).cells.at("rounds"), "192");
  }
}

TEST_F(Analysis, OneReplicaCanBeTakenAlone) {
  globule.replicas = 2;
  const std::string both = saved("both.h5", globule.result());
  const std::string first = run_ielp({"table", file}).out;
  EXPECT_EQ(run_ielp({"table", both, "--replica", "0"}).out, first);
  EXPECT_NE(run_ielp({"table", both, "--replica", "1"}).out, first);
  expect_refusal({"table", both, "--replica", "2"}, "has replicas 0 to 1");
}

TEST_F(Analysis, AResultAndItsTableGiveOneFit) {
  const std::string table = scratch.write("table.csv", run_ielp({"table", file}).out);
  for (const std::string model : {"paper", "exact-sum"}) {
    EXPECT_EQ(first_fit({table, "--model", model})["alpha"]["value"],
              first_fit({file, "--model", model})["alpha"]["value"]);
  }
  const auto mu = first_fit({file, "--model", "paper"})["mu"];
  EXPECT_DOUBLE_EQ(mu["error"], std::hypot(mu["statistical_error"].get<double>(),
                                           mu["window_spread"].get<double>()));
  EXPECT_THAT(run_ielp({"fit", file}).out,
              AllOf(HasSubstr("6.68(2)"), HasSubstr("1.06(5)"), HasSubstr("2.1(4)")));
}

TEST_F(Analysis, OptionsChooseTheModelTheParametersAndTheRange) {
  const Curve truth{Formula::exact_sum, 4, 0.3, {9, 0.8, -0.5, 1.4, 0.25, 0.5}};
  std::string text = "beta M rho rho_err\n0.1 50 0.2 0.01\n";
  for (int m = 50; m <= 2000; m += 50) text += fmt::format("0.2 {} {} 1e-6\n", m, truth.rho(m));
  const auto fit = first_fit({scratch.write("table.txt", text), "--dimension", "4", "--fugacity",
                              "0.3", "--form", "swollen", "--free", "sigma,Kappa", "--fix",
                              "B=0.25", "--m-min", "200", "--m-max", "1500"});
  for (const Parameter p : kParameters) {
    EXPECT_NEAR(fit[std::string(kParameterNames[p])]["value"], truth.values[p], 1e-3);
  }
  EXPECT_EQ(fit["points"], 27);
  EXPECT_EQ(fit["hyperscaling"].size(), 2);
}

TEST_F(Analysis, BothErrorsAreShownAndAShortLadderIsNamed) {
  for (const std::string model : {"paper", "exact-sum"}) {
    const auto fit = first_fit({file, "--model", model, "--m-max", "500"});
    EXPECT_GT(fit["mu"]["systematic_error"], fit["mu"]["error"]);
    EXPECT_EQ(fit["C"]["systematic_error"], 0);
    EXPECT_EQ(fit["ladder_too_short"], true);
    const Outcome text = run_ielp({"fit", file, "--model", model, "--m-max", "500"});
    EXPECT_THAT(text.out, AllOf(HasSubstr("value(total error)"), HasSubstr("TOO SHORT")));
    EXPECT_THAT(text.err, HasSubstr("the ladder is too short"));
  }
  EXPECT_EQ(first_fit({file, "--free", "kappa,C"})["C"]["free"], true);
  EXPECT_EQ(first_fit({file, "--fix", "c=2"})["C"]["value"], 2);
}

TEST_F(Analysis, BadRequestsGetTheirCause) {
  expect_refusal({"table", file, "--discard", "150%"}, "--discard 150%");
  expect_refusal({"table", file, "--discard", "1000"}, "leaves nothing");
  expect_refusal({"fit", file, "--m-min", "1000"}, "too few points");
  expect_refusal({"fit", file, "--beta", "0.4"}, "in the input: 0.5");
  expect_refusal({"fit", file, "--dimension", "2"}, "has dimension 3");
  expect_refusal({"fit", file, "--free", "gamma"}, "no parameter 'gamma'");
  expect_refusal({"fit", file, "--fix", "alpha"}, "NAME=NUMBER");
  expect_refusal({"fit", file, "--fix", "mu=-1"}, "mu must be positive");
  expect_refusal({"fit", file, "--fix", "B=1", "--free", "B"}, "given twice");
  expect_refusal({"fit", file, "--model", "paper", "--free", "B"}, "need --model exact-sum");
  expect_refusal({"fit", file, scratch.write("table.csv", "")}, "only result files");
  expect_refusal({"fit", scratch.path("missing.csv")}, "missing.csv");
}

TEST_F(Analysis, AFixedKnotIsFittedButNeverMerged) {
  Campaign campaign;
  campaign.model = {{3, 1, Topology::fixed, "3_1"}, {0.5}, builtin_ring("3_1").value()};
  campaign.ladder.m = sqrt_spaced(40, 80, 6);
  campaign.run = {.rounds = 256, .warmup_rounds = 32, .attempts_per_round = 4000};
  const std::string trefoil = saved("trefoil.h5", testing::simulate(campaign));
  EXPECT_THAT(run_ielp({"table", trefoil}).out, HasSubstr(",3_1,"));
  EXPECT_THAT(run_ielp({"fit", trefoil}).out,
              AllOf(HasSubstr("topology 3_1"), Not(HasSubstr("6.68(2)"))));
  EXPECT_EQ(first_fit({trefoil, "--model", "exact-sum"})["topology"], "3_1");
  for (const std::string command : {"table", "fit"}) {
    expect_refusal({command, trefoil, file}, "topology is fixed at 3_1");
  }
}

}  // namespace
}  // namespace ielp
