#include <csignal>
#include <random>

#include "lib/record/series.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

using Ranks = RunFixture;

TEST_F(Ranks, AnyNumberGivesTheSerialResultAndTheSameTable) {
  std::string table;
  for (const int ranks : {0, 1, 2, 3, 7, 20}) {
    SCOPED_TRACE(ranks);
    const Outcome outcome = run({"--overwrite"}, ranks);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(occurrences(outcome.err, "ielp: finished"), 1);
    expect_equal_to_serial_run();
    const std::string printed = run_ielp({"table", output_}).out;
    if (ranks == 0) table = printed;
    EXPECT_EQ(printed, table);
  }
  EXPECT_THAT(table, HasSubstr("\n0.4,28,"));
  const Block first = merged(result().chains[0].blocks);
  EXPECT_GT(first.moves[kSwap].accepted, 0U);
  EXPECT_GT(first.moves[kBetaSwap].accepted, 0U);
}

TEST_F(Ranks, EachRecordsItsTimeAndSendsOnlyToItsPartner) {
  ASSERT_EQ(
      run({"--set", "model.beta=0", "--set", "ladder.replicas=1", "--set", "run.warmup_rounds=0"},
          5)
          .status,
      0);
  const Result stored = result();
  const Segment& segment = stored.info.segments.at(0);
  EXPECT_EQ(segment.rounds, 40U);
  EXPECT_EQ(segment.nodes, 1U);
  for (int rank = 0; rank < 5; ++rank) {
    Tally swaps = merged(stored.chains[rank].blocks).moves[kSwap];
    if (rank > 0) swaps += merged(stored.chains[rank - 1].blocks).moves[kSwap];
    const RankTiming& timing = segment.ranks.at(rank);
    EXPECT_EQ(timing.messages_sent, swaps.attempted + swaps.accepted);
    EXPECT_GT(timing.bytes_sent, 8 * swaps.attempted);
    EXPECT_GT(
        std::min({timing.moves, timing.measuring, timing.exchange, timing.waiting, timing.output}),
        0);
  }
}

TEST_F(Ranks, ChainsMoveOffABusyRankWithoutChangingTheResult) {
  // Measuring dominates such short rounds, and takes time in proportion to M.
  const std::string ladder = "ladder.m=4,5,6,7,3000,3001,3002,3003";
  const Arguments lopsided = {"--set", ladder,
                              "--set", "model.beta=0",
                              "--set", "ladder.replicas=1",
                              "--set", "store.knots_every=0",
                              "--set", "run.attempts_per_round=50"};
  Process job(command(lopsided + kEndless + Arguments{"--checkpoint-every", "0.2s"}, 2));
  await_rounds_beyond(0);
  await([this] { return ResultReader(output_).info().segments[0].ranks[0].chains > 4; });
  kill(process_of(0), SIGUSR1);
  ASSERT_EQ(job.wait().status, 0);
  ASSERT_EQ(
      run(lopsided + Arguments{"--set", "run.rounds=" + std::to_string(rounds_done())}).status, 0);
  expect_equal_to_serial_run();
}

TEST_F(Ranks, TheLongestRingsAndChainsOfMegabytesTravel) {
  // A random staircase, and the same one back on the next floor.
  std::mt19937 random(1);
  std::string out(450'000, '0');
  for (char& step : out) step = "024"[random() % 3];
  std::string back(out.rbegin(), out.rend());
  for (char& step : back) ++step;
  scratch_.write("campaign.toml",
                 "seed = 1\n[model]\nbeta = 0\ndimension = 4\nstart_steps = '" + out + "6" + back +
                     "7'\n[ladder]\nm = [999999, 1000000]\n[run]\nrounds = 7\nwarmup_rounds = "
                     "0\nattempts_per_round = 10\n[store]\nrings = 16\n");
  ASSERT_EQ(run({}, 2).status, 0);
  EXPECT_GT(encode_chain(result().chains[1]).size(), 1'000'000U);
  EXPECT_GT(result().info.segments[0].ranks[1].bytes_sent, 1'000'000U);
  expect_equal_to_serial_run();
}

TEST_F(Ranks, NeighbouringSeedsAndReplicasShareNoStream) {
  std::vector<std::vector<Snapshot>> seen;
  for (const char* seed : {"seed=1", "seed=2", "seed=3"}) {
    ASSERT_EQ(run({"--overwrite", "--set", seed}).status, 0);
    for (const ChainRecord& chain : result().chains) {
      const std::vector<Snapshot> series = merged(chain.blocks).snapshots;
      EXPECT_EQ(std::ranges::count(seen, series), 0);
      seen.push_back(series);
    }
  }
}

struct Lattice {
  int dimension;
  const char* ladder;
  const char* moves;
};

class MpiStatistics : public RunFixture, public ::testing::WithParamInterface<Lattice> {};

/// What a sampler with one more factor of N in its weight would converge to.
ExactChain with_extra_factor_of_n(ExactChain chain) {
  const double norm = std::exchange(chain.length, 0);
  chain.contacts = chain.rg2 = 0;
  for (std::size_t i = 0; i < chain.classes.size(); ++i) {
    const PolygonClass& polygons = chain.classes[i];
    const double probability = chain.probabilities[i] *= polygons.length / norm;
    chain.length += probability * polygons.length;
    chain.contacts += probability * polygons.contacts;
    chain.rg2 += probability * polygons.mean_rg2;
  }
  return chain;
}

TEST_P(MpiStatistics, LengthsAndContactsFollowExactEnumeration) {
  const auto [dimension, ladder, moves] = GetParam();
  scratch_.write(
      "campaign.toml",
      fmt::format("seed = 1\n[model]\nbeta = [0.1, 0.3, 0.5]\ndimension = {}\nfugacity = 0.8\n"
                  "[ladder]\nm = {}\nbeta_swaps = true\n[run]\nrounds = 16384\n"
                  "attempts_per_round = 100\nmoves = '{}'\n[store]\nblocks = 64\n",
                  dimension, ladder, moves));
  ASSERT_EQ(run({}, 2).status, 0);
  for (const ChainRecord& chain : result().chains) {
    SCOPED_TRACE(fmt::format("beta = {}, M = {}", chain.id.beta, chain.id.m));
    const ExactChain exact = exact_chain(dimension, chain.id.m, chain.id.beta, 0.8);
    EXPECT_LT(worst_deviation(chain.blocks, exact), kChanceDeviation);
    EXPECT_GT(worst_deviation(chain.blocks, with_extra_factor_of_n(exact)), kChanceDeviation);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Every, MpiStatistics,
    ::testing::Values(Lattice{2, "[14, 17, 22]", "tuned"}, Lattice{2, "[14, 17, 22]", "paper"},
                      Lattice{3, "[10, 13, 16]", "tuned"}, Lattice{3, "[10, 13, 16]", "paper"},
                      Lattice{4, "[8, 11, 12]", "tuned"}, Lattice{4, "[8, 11, 12]", "paper"}),
    [](const auto& test) { return fmt::format("d{}_{}", test.param.dimension, test.param.moves); });

}  // namespace
}  // namespace ielp::testing
