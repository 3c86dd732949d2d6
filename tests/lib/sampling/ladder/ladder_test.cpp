#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "lib/record/series.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "lib/sampling/ladder/swap.hpp"
#include "tests/support/distribution.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {
namespace {

Campaign ladder(std::vector<double> betas, std::vector<int> m, Schedule run) {
  Campaign campaign;
  campaign.seed = 1;
  campaign.model.betas = std::move(betas);
  campaign.ladder.m = std::move(m);
  campaign.run = run;
  campaign.store.blocks = 64;
  return campaign;
}

double acceptance(const Tally& tally) { return 1.0 * tally.accepted / tally.attempted; }

TEST(Swap, RatioIsThatOfTheFactorials) {
  const auto log_factorial = [](int n) { return std::lgamma(n + 1.0); };
  for (const auto& [m, n, upper_m, upper_n] : {std::array{12, 8, 17, 12},
                                               {12, 12, 17, 4},
                                               {985, 850, 1000, 850},
                                               {985, 840, 1000, 866},
                                               {999'000, 823'000, 1'000'000, 823'900}}) {
    EXPECT_NEAR(std::log(swap_ratio(m, n, upper_m, upper_n)),
                log_factorial(m - n) + log_factorial(upper_m - upper_n) -
                    log_factorial(m - upper_n) - log_factorial(upper_m - n),
                1e-8);
  }
  EXPECT_EQ(swap_ratio(12, 8, 17, 14), 0);
}

TEST(Swap, PairsAreMutualAlternateAndStayInTheirLadder) {
  Campaign campaign = ladder({0, 0.2, 0.4}, {8, 10, 12, 14}, {.rounds = 2});
  campaign.ladder.replicas = 2;
  for (const Move kind : {kSwap, kBetaSwap}) {
    int pairings = 0;
    for (int index = 0; index < campaign.chain_count(); ++index) {
      for (const int round : {0, 1}) {
        const int partner = SwapStep(campaign, kind, round).partner(index).value_or(-1);
        if (partner < 0) continue;
        ++pairings;
        EXPECT_EQ(SwapStep(campaign, kind, round).partner(partner), index);
        EXPECT_NE(SwapStep(campaign, kind, round + 1).partner(index), partner);
        const ChainId one = chain_id(campaign, index);
        const ChainId other = chain_id(campaign, partner);
        EXPECT_EQ(one.replica, other.replica);
        EXPECT_EQ(one.beta == other.beta, kind == kSwap);
        EXPECT_EQ(one.m == other.m, kind == kBetaSwap);
      }
    }
    EXPECT_EQ(pairings, kind == kSwap ? 2 * 18 : 2 * 16);
  }
}

TEST(Swap, ThatAlwaysPassesMakesARoundTripEverySecondRound) {
  const Result result = simulate(ladder({0}, {4, 5}, {1000, 10, 1}));  // both hold only squares
  const Block bottom = merged(result.chains[0].blocks);
  EXPECT_EQ(bottom.moves[kSwap], (Tally{500, 500}));
  EXPECT_EQ(bottom.round_trips, 500U);
}

TEST(Spacing, IsEvenInTheSquareRoot) {
  EXPECT_EQ(sqrt_spaced(100, 400, 3), (std::vector{100, 225, 400}));
  const std::vector<int> paper = sqrt_spaced(100, 1000, 46);
  EXPECT_EQ(paper[1], 110);
  EXPECT_EQ(paper[44], 970);
}

// With four attempts to a round, swaps do much of the mixing, so a fault in them shows.
TEST(LadderStatistics, EveryChainStaysExactUnderBothKindsOfSwap) {
  Campaign campaign = ladder({-0.3, 0, 0.5}, {8, 11, 14, 17}, {1 << 16, 1000, 4});
  campaign.ladder.beta_swaps = true;
  campaign.store.snapshots_per_block = 1024;
  const Result result = simulate(campaign);
  for (const ChainRecord& chain : result.chains) {
    EXPECT_LT(worst_deviation(chain.blocks, exact_chain(3, chain.id.m, chain.id.beta, 1)),
              kChanceDeviation)
        << chain.id.beta << ", " << chain.id.m;
  }
  const Block first = merged(result.chains[0].blocks);
  EXPECT_GT(acceptance(first.moves[kSwap]), 0.1);
  EXPECT_GT(acceptance(first.moves[kBetaSwap]), 0.1);
}

TEST(LadderStatistics, ASwapWithoutItsTestFails) {
  const Campaign campaign = ladder({0}, {11, 14}, {1 << 16, 0, 4});
  Chain lower(campaign, starting_record(campaign, 0));
  Chain upper(campaign, starting_record(campaign, 1));
  for (std::uint64_t round = 0; round < campaign.run.rounds; ++round) {
    for (Chain* chain : {&lower, &upper}) {
      chain->run_slice({round, 0});
      chain->measure(round);
      chain->finish_round(round);
    }
    if (upper.length() > lower.id().m) continue;
    const Traveller rising = lower.traveller();
    lower.receive(upper.traveller());
    upper.receive(rising);
  }
  EXPECT_GT(worst_deviation(lower.record().blocks, exact_chain(3, 11, 0, 1)), kChanceDeviation);
}

TEST(LadderStatistics, ALargeGlobuleWarmsUpToOneDrop) {
  Campaign campaign = ladder({0.5}, {30'000}, {.rounds = 1, .attempts_per_round = 1'200'000});
  campaign.run.warmup_rounds = warmup_rounds_needed(campaign);
  const Steps ring = simulate(campaign).chains[0].ring;
  EXPECT_GT(ring.size(), 25'000U);
  // Two equal balls that touch have 1.68 times the Rg^2 of one, even without vacancies.
  const double solid_ball = 0.6 * std::pow(0.75 * ring.size() / std::numbers::pi, 2.0 / 3);
  EXPECT_LT(squared_gyration_radius(ring), 1.4 * solid_ball);
}

TEST(LadderStatistics, TheAutomaticSpacingGivesItsSwapRate) {
  for (const double beta : {0.0, 0.5}) {
    Campaign campaign = ladder({beta}, {}, {2000, 200, 1500});
    campaign.ladder.m = ladder_for_acceptance(campaign.model, 300, 380, 0.3);
    Tally swaps;
    for (const ChainRecord& chain : simulate(campaign).chains) {
      swaps += merged(chain.blocks).moves[kSwap];
    }
    const double expected =
        expected_swap_acceptance(campaign.model, beta, 300, campaign.ladder.m[1]);
    EXPECT_GE(expected, 0.28);  // M is rounded
    // The prediction's mu is good to 10%, which is 0.03 in the rate.
    const double error = std::sqrt(expected * (1 - expected) / swaps.attempted);
    EXPECT_NEAR(acceptance(swaps), expected, 0.03 + kChanceDeviation * error) << beta;
  }
}

}  // namespace
}  // namespace ielp::testing
