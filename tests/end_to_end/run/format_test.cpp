#include <sstream>

#include "io/campaign/campaign_text.hpp"
#include "io/text/text_file.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/series.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

class Format : public RunFixture {
 protected:
  /// Debian's h5py is missing from any other Python that may come first on the PATH.
  static std::string python_with_h5py() {
    for (const char* python : {"python3", "/usr/bin/python3"}) {
      if (Process({"env", python, "-c", "import h5py"}).wait().status == 0) return python;
    }
    return "";
  }
};

TEST_F(Format, TheManualsExampleReadsWhatTheProgramWrote) {
  const std::string python = python_with_h5py();
  if (python.empty()) GTEST_SKIP() << "h5py is not installed";
  const std::string page = read_text(source_path("docs/result-file.md"), 1 << 20);
  const std::size_t start = page.find('\n', page.find("```python"));
  const std::string example = page.substr(start, page.find("```", start) - start);

  ASSERT_EQ(run().status, 0);
  const Outcome outcome = Process({python, "-c", example, output_}).wait();
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  std::istringstream rows(outcome.out);
  for (const ChainRecord& chain : result().chains) {
    double beta = 0;
    int m = 0;
    double rho = 0;
    ASSERT_TRUE(rows >> beta >> m >> rho);
    EXPECT_EQ(beta, chain.id.beta);
    EXPECT_EQ(m, chain.id.m);
    EXPECT_NEAR(rho, 1 - merged(chain.blocks)[kLength].mean() / m, 1e-12);
  }
  EXPECT_THAT(outcome.err, HasSubstr("m = [10, 13, 17, 22, 28]"));
}

TEST_F(Format, ANewerOneIsRefusedRatherThanTakenForDamage) {
  const std::string python = python_with_h5py();
  if (python.empty()) GTEST_SKIP() << "h5py is not installed";
  ASSERT_EQ(run().status, 0);
  const char* raise =
      "import h5py, sys\nwith h5py.File(sys.argv[1], 'r+') as f: f.attrs['ielp_format'] = 99";
  ASSERT_EQ(Process({python, "-c", raise, output_}).wait().status, 0);
  const Outcome outcome = run();
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("has format 99"));
}

TEST_F(Format, AFileOfVersionOneOpensWholeAndResumes) {
  std::filesystem::copy_file(source_path("tests/data/format-1.h5"), output_);
  const Arguments as_stored = {"--set", "model.beta=0.4",    "--set", "ladder.m=24,28",
                               "--set", "ladder.replicas=1", "--set", "ladder.beta_swaps=false",
                               "--set", "run.rounds=56"};
  const Result old = result();
  EXPECT_EQ(old.info.progress, (Progress{49, 0, 0}));
  EXPECT_EQ(old.info.segments.at(0).ranks.size(), 2U);
  const ChainRecord& chain = old.chains.at(0);
  const Block total = merged(chain.blocks);
  EXPECT_EQ(total[kLength].sum, 8038);
  EXPECT_EQ(total.histogram.counts.back(), 15U);
  EXPECT_EQ(total.moves[kSwap], (Tally{20, 4}));
  EXPECT_EQ(total.snapshots.size(), 10U);
  EXPECT_EQ(total.knots.at(0).knot, "0_1");
  EXPECT_EQ(total.knots.at(0).basis, NameBasis::alexander);
  EXPECT_TRUE(is_polygon(chain.kept_rings.at(2).steps, 3));

  const Outcome outcome = run(as_stored);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  expect_first_chain_to_extend(chain, 56);
}

TEST_F(Format, AFileOfVersionTwoOpensWholeAndResumes) {
  std::filesystem::copy_file(source_path("tests/data/format-2.h5"), output_);
  const Result old = result();
  ASSERT_TRUE(old.info.origin.has_value());
  EXPECT_EQ(old.info.campaign.model.knot, "9_46");
  const ChainRecord& chain = old.chains.at(0);
  const Block total = merged(chain.blocks);
  EXPECT_EQ(total.rounds, 8U);
  EXPECT_GT(total.moves[kVector].accepted, 0U);
  EXPECT_EQ(total.knots.at(0).knot, "9_46");
  EXPECT_EQ(total.knots.at(0).basis, NameBasis::certain);

  const std::string campaign = scratch_.write("stored.toml", campaign_to_text(old.info.campaign));
  const Outcome outcome = run_ielp({"run", campaign, "-o", output_, "--set", "run.rounds=12"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  expect_first_chain_to_extend(chain, 12);
}

TEST_F(Format, AFileOfVersionOneMergesWithNewRunsOfAnyMoves) {
  const std::string old = source_path("tests/data/format-1.h5");
  std::vector<Result> results = {read_result(old)};
  std::uint64_t rounds = merged(results[0].chains[0].blocks).rounds;
  Arguments table = {"table", old};
  for (const std::string moves : {"tuned", "scalar", "paper"}) {
    output_ = scratch_.path(moves + ".h5");
    const Outcome outcome =
        run({"--set", "model.beta=0.4", "--set", "ladder.m=24,28", "--set", "ladder.replicas=1",
             "--set", "ladder.beta_swaps=false", "--set", "run.rounds=500", "--set",
             "run.moves=" + moves, "--set", "seed=" + std::to_string(100 + results.size())});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    results.push_back(result());
    rounds += 500;
    table.push_back(output_);
  }
  EXPECT_EQ(run_ielp(table).status, 0);
  const ChainRow all = chain_table(merge_results(results)).at(0);
  const ChainRow tuned = chain_table(merge_results({results[1]})).at(0);
  EXPECT_EQ(all.runs, 4);
  EXPECT_EQ(all.rounds, rounds);
  EXPECT_LT(all[kLength].error, tuned[kLength].error);
  EXPECT_NEAR(all[kLength].value, tuned[kLength].value, 4.5 * tuned[kLength].error);
}

}  // namespace
}  // namespace ielp::testing
