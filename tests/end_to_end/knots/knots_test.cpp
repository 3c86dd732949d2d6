#include <gmock/gmock.h>

#include "io/rings/ring_file.hpp"
#include "io/text/text_file.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/support/program.hpp"

namespace ielp::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class Knots : public ::testing::Test {
 protected:
  /// Runs two beta and two M, with further lines for [model] and [store].
  Outcome run(const std::string& model, const std::string& store, const Arguments& more = {}) {
    Arguments arguments{
        "run",
        folder_.write("c.toml", "seed = 1\n[model]\nbeta = [0, 0.5]\n" + model +
                                    "\n[ladder]\nm = [90, 100]\n[run]\nrounds = 64\n"
                                    "attempts_per_round = 2000\n[store]\n" +
                                    store),
        "-o", result_};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_ielp(arguments);
  }

  static void expect_refusal(const Outcome& outcome, const std::string& cause) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }

  Scratch folder_;
  std::string result_ = folder_.path("r.h5");
};

TEST_F(Knots, KnotPrintsARowForEachRing) {
  const std::string file = folder_.write("two.txt", "enws\neenwws\n");
  const Outcome outcome = run_ielp({"knot", file, "trefoil"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, ContainsRegex("^length,contacts,knot,determinant,.*\n4,0,0_1,1,.*\n"
                                         "6,1,0_1,1,.*\n24,[0-9]+,3_1,3,"));
  expect_refusal(run_ielp({"knot", file, folder_.write("open.txt", "enws\neenws\n")}),
                 "open.txt, line 2");
}

TEST_F(Knots, KnotPrintsHandsCrossingsAndCertainty) {
  const Outcome outcome = run_ielp({"knot", "+3_1", "+3_1#-5_2", "9_42", "10_132"});
  EXPECT_THAT(outcome.out, HasSubstr(",file,ring,handed,crossings,certain\n"));
  for (const char* end : {",'+3_1,1,+3_1,3,true\n", ",+3_1#-5_2,8,true\n", ",?9_42,9,true\n",
                          ",+5_1|+10_132,10,true\n"}) {
    EXPECT_THAT(outcome.out, HasSubstr(end));
  }
  EXPECT_EQ(outcome.err, "");
}

TEST_F(Knots, AnUnknownNameIsRefusedWithThoseThatAreKnown) {
  expect_refusal(run_ielp({"knot", "10_166"}), "3_1 to 10_165");
}

TEST_F(Knots, RingsThatAreTurnedOnLateAreCounted) {
  ASSERT_EQ(run("", "").status, 0);
  EXPECT_THAT(run("", "rings = 8", {"--set", "run.rounds=100"}).err, HasSubstr("so 3 per chain"));
  EXPECT_THAT(run_ielp({"rings", result_}).err, HasSubstr("wrote 12 kept rings"));
}

TEST_F(Knots, AStartKeepsTheHandThatItIsGiven) {
  for (const std::string knot : {"+3_1", "-3_1", "-9_46"}) {
    ASSERT_EQ(run("topology = 'fixed'", "", {"--overwrite", "--set", "model.start=" + knot}).status,
              0);
    const std::string file = folder_.write("r.txt", run_ielp({"rings", result_}).out);
    EXPECT_THAT(run_ielp({"knot", file}).out, HasSubstr(",4," + knot + ","));
  }
}

TEST_F(Knots, ALongStartIsNotTakenForATightKnot) {
  ASSERT_EQ(run("topology = 'fixed'\nstart = '3_1'", "").status, 0);
  folder_.write("long.txt", run_ielp({"rings", result_, "--beta", "0.5", "--m", "90"}).out);
  const Outcome roomy = run("topology = 'fixed'\nstart = 'long.txt'", "", {"--overwrite"});
  EXPECT_EQ(roomy.status, 0);
  EXPECT_THAT(roomy.err, ::testing::Not(HasSubstr("tight")));
  EXPECT_THAT(run("topology = 'fixed'\nstart = '9_46'", "", {"--overwrite"}).err,
              HasSubstr("M = 90 is tight for a knot 9_46, which takes about 50 steps"));
}

TEST_F(Knots, TablesOfDifferentKnotsWithOneNameAreNotFittedTogether) {
  Arguments fit = {"fit"};
  for (const std::string knot : {"10_25", "10_56"}) {
    const std::string beta = knot == "10_25" ? "model.beta=0.4" : "model.beta=0.5";
    ASSERT_EQ(run("topology = 'fixed'\nstart = '" + knot + "'", "", {"--overwrite", "--set", beta})
                  .status,
              0);
    fit.push_back(folder_.write(knot + ".csv", run_ielp({"table", result_}).out));
  }
  expect_refusal(run_ielp(fit), "topology is 10_25|10_56@");
}

TEST_F(Knots, NamesOfFormatOneSayWhatTheyStoodFor) {
  const Outcome outcome = run_ielp({"table", "--knots", source_path("tests/data/format-1.h5")});
  EXPECT_THAT(outcome.out, ContainsRegex(",0_1,[^\n]*,0,0_1,alexander\n"));
  EXPECT_THAT(outcome.err, HasSubstr("Alexander polynomial"));
}

TEST_F(Knots, AFixedKnotSurvivesARestartAndEveryFormat) {
  const std::string model = "topology = 'fixed'\nstart = '5_2'";
  ASSERT_EQ(run(model, "rings = 4").status, 0);
  ASSERT_EQ(run(model, "rings = 4", {"--set", "run.rounds=128"}).status, 0);
  for (const char* name : {"r.txt", "r.newsud", "r.dat", "r.cube", "r.xyz"}) {
    const Outcome exported =
        run_ielp({"rings", result_, "-o", folder_.path(name), "--beta", "0.5"});
    EXPECT_THAT(exported.out, StartsWith("ring,beta,M,replica,round,length,contacts\n1,0.5,90,0,"));
    EXPECT_EQ(read_rings(folder_.path(name)), read_rings(folder_.path("r.txt"))) << name;
  }
  const std::string table = run_ielp({"knot", folder_.path("r.cube")}).out;
  const std::vector<std::string_view> rows = split_lines(table);
  ASSERT_EQ(rows.size(), 1U + 2 * 4);
  for (std::size_t i = 1; i < rows.size(); ++i) EXPECT_THAT(rows[i], HasSubstr(",5_2,7,"));
}

TEST_F(Knots, RingsRefusesWhatItCannotDoAndSparesTheResult) {
  ASSERT_EQ(run("", "").status, 0);
  const std::string before = folder_.read("r.h5");
  expect_refusal(run_ielp({"rings", result_, "-o", result_}), "is a result file");
  expect_refusal(run_ielp({"rings", result_, "--m", "90,95"}), "it has 90, 100");
  expect_refusal(run_ielp({"rings", result_, "--m", "90.5"}), "whole numbers");
  expect_refusal(run_ielp({"knot", result_}), "ielp rings");
  expect_refusal(run_ielp({"table", "--knots", result_}), "store.knots_every");
  EXPECT_EQ(folder_.read("r.h5"), before);
}

TEST_F(Knots, TableShowsProbabilities) {
  ASSERT_EQ(run("", "knots_every = 2").status, 0);
  const Outcome outcome = run_ielp({"table", "--knots", result_});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out,
              StartsWith("beta,M,length,knot,probability,probability_err,count,samples,"));
  EXPECT_THAT(outcome.out, ContainsRegex("\n0.5,100,[0-9.]+,0_1,[0-9.]+,[^,]+,[0-9]+,32,"));
}

TEST_F(Knots, OtherDimensionsExportRingsButHaveNoKnots) {
  for (const int dimension : {2, 4}) {
    const std::string model = "dimension = " + std::to_string(dimension);
    expect_refusal(run(model, "knots_every = 1", {"--overwrite"}), "knots_every");
    ASSERT_EQ(run(model, "", {"--overwrite"}).status, 0);
    const std::string file = folder_.write("r.txt", run_ielp({"rings", result_}).out);
    const std::vector<Steps> rings = read_rings(file);
    EXPECT_EQ(rings.size(), 4U);
    for (const Steps& ring : rings) EXPECT_TRUE(is_polygon(ring, dimension));
    EXPECT_THAT(run_ielp({"knot", file}).out, HasSubstr(",0_1,1,"));
    expect_refusal(run_ielp({"table", "--knots", result_}), "only in 3 dimensions");
  }
}

}  // namespace
}  // namespace ielp::testing
