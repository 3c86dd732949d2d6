#include <gmock/gmock.h>

#include "io/campaign/advice.hpp"
#include "lib/base/stats/estimate.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/record/series.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/chain/inheritance.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {
namespace {

constexpr std::string_view kGlobules = R"(seed = 3
model.beta = 0.5
ladder = {m = 1200, replicas = 12}
run.rounds = 8
)";

std::string start_at(const Steps& ring) {
  std::string setting = "model.start_steps=\"";
  for (const Step step : ring) setting += static_cast<char>('0' + index_of(step));
  return setting + '"';
}

Steps rectangle(int width, int height) {
  Steps ring;
  for (const int sign : {1, -1}) {
    ring.insert(ring.end(), width, step_along(0, sign));
    ring.insert(ring.end(), height, step_along(1, sign));
  }
  return ring;
}

/// One block for each replica, of the first rounds after its warm-up.
std::vector<Block> first_rounds(const Campaign& campaign, const Result* earlier = nullptr) {
  Campaign own = campaign;
  std::optional<Inheritance> inheritance;
  if (earlier != nullptr) {
    inheritance.emplace(own, *earlier, [](const ChainRecord&) { return kUnknown; });
    own.run.warmup_rounds = inheritance->warmup_rounds_needed();
  }
  std::vector<Block> blocks;
  for (int index = 0; index < own.chain_count(); ++index) {
    Chain chain(
        own, inheritance ? inheritance->starting_record(own, index) : starting_record(own, index));
    for (std::uint64_t round = 0; round < own.total_rounds(); ++round) {
      chain.run_slice({round});
      chain.measure(round);
      chain.finish_round(round);
    }
    blocks.push_back(merged(chain.record().blocks));
  }
  return blocks;
}

/// A chain that lags widens the scatter of its own replicas, so the reference's serves for both.
double lag_behind(std::span<const Block> found, std::span<const Block> reference) {
  double worst = 0;
  for (const auto observable : {kLength, kContacts, kRg2}) {
    const Moments expected = block_means(reference, observable);
    const double ratio = static_cast<double>(reference.size()) / static_cast<double>(found.size());
    worst = std::max(worst, std::abs(block_means(found, observable).mean() - expected.mean()) /
                                (error_of_mean(expected) * std::sqrt(1 + ratio)));
  }
  return worst;
}

std::vector<Block> from_unit_square(const std::string& m) {
  return first_rounds(campaign_with({m, "seed=4", "ladder.replicas=32"}, kGlobules));
}

TEST(StartStatistics, AnyRingCollapsesInTheDefaultWarmUp) {
  const std::vector<Block> reference = from_unit_square("ladder.m=1200");
  const Steps swollen =
      simulate(campaign_with({"model.beta=0", "ladder.replicas=1"}, kGlobules)).chains[0].ring;
  for (const Steps& ring : {swollen, rectangle(499, 1), rectangle(250, 250)}) {
    const Campaign campaign = campaign_with({start_at(ring), "ladder.replicas=4"}, kGlobules);
    ASSERT_EQ(starting_record(campaign, 0).ring, ring);
    const std::vector<Block> found = first_rounds(campaign);
    EXPECT_LT(lag_behind(found, reference), kChanceDeviation) << ring.size();
    const Tally visits = merged(found).moves[kVector];
    EXPECT_GT(visits.attempted, 0U);
    EXPECT_EQ(visits.accepted, visits.attempted);
  }
  const Campaign hasty = campaign_with({start_at(swollen), "run.warmup_rounds=2"}, kGlobules);
  EXPECT_GT(lag_behind(first_rounds(hasty), reference), kChanceDeviation);
}

TEST(StartStatistics, SoDoesARingFromAnotherBeta) {
  for (const std::string m : {"ladder.m=400", "ladder.m=1200"}) {
    const std::vector<Block> reference = from_unit_square(m);
    for (const std::string beta : {"0", "0.33", "0.39", "0.72"}) {
      const Result earlier =
          simulate(campaign_with({m, "model.beta=" + beta, "ladder.replicas=6"}, kGlobules));
      const Campaign campaign = campaign_with({m, "seed=5", "ladder.replicas=6"}, kGlobules);
      EXPECT_LT(lag_behind(first_rounds(campaign, &earlier), reference), kChanceDeviation)
          << m << " from " << beta;
    }
  }
}

TEST(Start, ThatIsTooLongToForgetGivesWayToTheUnitSquareAndSaysSo) {
  const auto with = [](const std::string& change) {
    return campaign_with({start_at(rectangle(4000, 1)), "ladder.m=9000", change}, kGlobules);
  };
  const Campaign usual = with("seed=3");
  EXPECT_EQ(starting_record(usual, 0).ring, unit_square());
  EXPECT_EQ(usual.run.warmup_rounds, campaign_with({"ladder.m=9000"}, kGlobules).run.warmup_rounds);
  const auto enough = static_cast<int>(warmup_rounds_with_start(usual, chain_id(usual, 0))) + 1;
  EXPECT_THAT(advice(usual), ::testing::ElementsAre(::testing::HasSubstr(fmt::format(
                                 "unit square. To use it, set run.warmup_rounds = {},", enough))));
  for (const std::string& change : {fmt::format("run.warmup_rounds={}", enough),
                                    {"run.warmup_rounds=0"},
                                    {"model.topology=fixed"}}) {
    EXPECT_EQ(starting_record(with(change), 0).ring, rectangle(4000, 1)) << change;
  }
}

}  // namespace
}  // namespace ielp::testing
