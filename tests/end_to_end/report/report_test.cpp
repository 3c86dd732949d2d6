#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "io/result/result_file.hpp"
#include "io/table/user_table.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/program.hpp"

// The commands free-energy, reweight and report, as users call them.
namespace ielp::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

class Commands : public ::testing::Test {
 protected:
  std::string saved(const Result& result, const std::string& name = "run.h5") const {
    write_result(scratch.path(name), result);
    return scratch.path(name);
  }
  std::string run(const Campaign& campaign) const { return saved(simulate(campaign)); }

  /// The page of a report that must succeed, with exactly these figures.
  std::string report(const std::string& file, const std::vector<std::string>& figures) const {
    std::filesystem::remove_all(scratch.path("out"));
    const Outcome outcome = run_ielp({"report", file, "-o", scratch.path("out")});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.out, "");
    std::string page = scratch.read("out/index.html");
    std::vector<std::string> drawn;
    for (const auto& entry : std::filesystem::directory_iterator(scratch.path("out"))) {
      if (entry.path().extension() != ".svg") continue;
      const std::string& name = drawn.emplace_back(entry.path().stem());
      EXPECT_THAT(scratch.read("out/" + name + ".pdf"), StartsWith("%PDF"));
      EXPECT_THAT(page, HasSubstr("href=\"" + name + ".gp\""));
    }
    EXPECT_THAT(drawn, ::testing::UnorderedElementsAreArray(figures));
    return page;
  }

  static void expect_refusal(const Arguments& arguments, const std::string& cause) {
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }

  static double first(const Outcome& outcome, const std::string& column) {
    return std::stod(parse_table(outcome.out, "output", {column}, {}).at(0).cells.at(column));
  }

  Scratch scratch;
  Campaign globule = campaign_of(3, 0.5, {20, 26, 33, 41, 50, 60}, 1024);
};

TEST_F(Commands, FreeEnergySaysWhatItIsRelativeTo) {
  const std::string file = run(campaign_of(3, 0, {6, 9, 12, 100}, 512));
  const Outcome gapped = run_ielp({"free-energy", file});
  EXPECT_THAT(gapped.out, AllOf(StartsWith("beta,N,ln_z,ln_z_err,"), HasSubstr(",absolute,4,1,"),
                                HasSubstr(",relative,")));
  EXPECT_DOUBLE_EQ(first(gapped, "ln_z"), std::log(3));
  EXPECT_THAT(gapped.err, HasSubstr("gap in their overlap between M = 12 and 100"));

  const Outcome chosen = run_ielp({"free-energy", file, "--reference", "6"});
  EXPECT_NEAR(first(chosen, "ln_z"), std::log(3.0 / 22), kTolerance * first(chosen, "ln_z_err"));
  EXPECT_THAT(chosen.err, HasSubstr("relative"));
  expect_refusal({"free-energy", file, "--reference", "40"}, "--reference 40");
}

TEST_F(Commands, ReweightAgreesWithFitAndRefusesToGoFar) {
  const std::string file = run(globule);
  const Outcome curve = run_ielp({"reweight", file, "--beta", "0.5:0.52:0.01"});
  EXPECT_THAT(curve.out,
              AllOf(StartsWith("beta,mu,mu_err,sigma,sigma_err,"), HasSubstr("\n0.52,")));
  const std::string json = run_ielp({"fit", file, "--model", "exact-sum", "--json"}).out;
  EXPECT_THAT(json, HasSubstr(std::to_string(first(curve, "mu")).substr(0, 5)));

  const Outcome table = run_ielp({"reweight", file, "--beta", "0.51", "--table"});
  EXPECT_EQ(run_ielp({"fit", scratch.write("rho.csv", table.out)}).status, 0);

  expect_refusal({"reweight", file, "--beta", "0.5,1.5"}, "do not support beta = 1.5");
  expect_refusal({"reweight", file, "--m-min", "50"}, "too few points");
  for (const char* command : {"fit", "reweight", "report"}) {
    expect_refusal({command, file, "--m-min", "50", "--m-max", "30"}, "50 is above --m-max 30");
  }
  expect_refusal({"reweight", file, "--beta", "0:1:1e-9"}, "over 1000 values");
  for (const char* list : {"", "hot", "0.5,", "nan", "0.6:0.5:0.01", "0.5:0.6", "0.5:0.6:0"}) {
    expect_refusal({"reweight", file, "--beta", list}, "--beta");
  }
}

TEST_F(Commands, TheReportHasEveryFigureAndKeepsNamesAsText) {
  globule.model.betas = {0, 0.6};
  globule.ladder.m = {70, 80, 90, 101, 113, 125};
  globule.ladder.beta_swaps = true;
  globule.store.knots_every = 1;
  globule.store.rings = 16;
  const std::string page = report(saved(simulate(globule), "<script>.h5"),
                                  {"histograms", "rho-swollen", "rho-globular", "mu-sigma", "alpha",
                                   "swaps", "warm-up", "rg2", "observables", "rings", "free-energy",
                                   "contacts", "unknot", "knots", "shape", "profiles", "collapse"});
  EXPECT_THAT(page, AllOf(HasSubstr("&#60;script&#62;.h5"), Not(HasSubstr("<script"))));
  EXPECT_THAT(page,
              AllOf(HasSubstr("decay length"), Not(HasSubstr("http")), Not(HasSubstr(">nan"))));
  EXPECT_THAT(page, AllOf(HasSubstr("No theta point: "), HasSubstr("The ladder is too short at")));
  EXPECT_LT(page.find("exact sum"), page.find("<img"));
  EXPECT_EQ(scratch.read("out/table.csv"), run_ielp({"table", scratch.path("<script>.h5")}).out);
}

TEST_F(Commands, TheReportDoesWithOneChainInAnyDimension) {
  for (const int dimension : {2, 4}) {
    EXPECT_THAT(report(run(campaign_of(dimension, 0, {30}, 256)),
                       {"histograms", "rho-swollen", "swaps", "warm-up", "rg2", "observables",
                        "rings", "free-energy", "contacts"}),
                HasSubstr("too few points"));
  }
}

TEST_F(Commands, ARunInItsWarmUpHasAReportAndAnEmptyTable) {
  globule.run.rounds = 0;
  Result result = simulate(globule);
  result.info.campaign.run.rounds = 100;
  const std::string file = saved(result);
  EXPECT_THAT(report(file, {"warm-up", "rings"}), HasSubstr("unfinished: 200 of 300 rounds"));
  const Outcome outcome = run_ielp({"free-energy", file});
  EXPECT_EQ(std::ranges::count(outcome.out, '\n'), 1);
  EXPECT_THAT(outcome.err, HasSubstr("nothing is measured yet"));
  expect_refusal({"reweight", file}, "beta = 0.5");
}

TEST_F(Commands, AFixedKnotIsRelativeAndNeverMerged) {
  const std::string any = saved(simulate(globule), "any.h5");
  globule.ladder.m = {40, 47, 55, 64, 74};
  globule.model.topology = Topology::fixed;
  globule.model.start = builtin_ring("3_1").value();
  globule.model.knot = "3_1";
  const std::string file = run(globule);
  EXPECT_THAT(run_ielp({"free-energy", file}).err, HasSubstr("a knot cannot shrink to N = 4"));
  EXPECT_THAT(report(file, {"histograms", "rho-globular", "mu-sigma", "alpha", "swaps", "warm-up",
                            "rg2", "observables", "rings", "free-energy", "contacts"}),
              AllOf(HasSubstr("knot fixed at 3_1"), Not(HasSubstr("published"))));
  for (const char* command : {"free-energy", "reweight", "report"}) {
    expect_refusal({command, file, any}, "topology");
  }
}

TEST_F(Commands, WithoutGnuplotThePageIsStillWritten) {
  const std::string file = run(globule);
  Arguments command = ielp_command({"report", file, "-o", scratch.path("out")});
  command.insert(command.begin(), {"env", "PATH=" + scratch.path()});
  const Outcome outcome = Process(command).wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("gnuplot is not on PATH"));
  EXPECT_EQ(outcome.err.find("not on PATH"), outcome.err.rfind("not on PATH"));
  EXPECT_THAT(scratch.read("out/index.html"),
              AllOf(HasSubstr("exact sum"), Not(HasSubstr("<img"))));
  EXPECT_THAT(scratch.read("out/alpha.gp"), HasSubstr("plot data"));
  expect_refusal({"report", file, "-o", file}, "cannot make the folder");
}

}  // namespace
}  // namespace ielp::testing
