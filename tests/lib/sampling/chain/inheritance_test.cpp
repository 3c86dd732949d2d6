#include "lib/sampling/chain/inheritance.hpp"

#include <gmock/gmock.h>

#include <set>

#include "lib/base/stats/estimate.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

using ::testing::HasSubstr;
using Overrides = std::vector<std::string>;

constexpr std::string_view kStudy = R"(seed = 1
model.beta = 0.5
ladder.m = [1000, 2000]
run = {rounds = 100, attempts_per_round = 1000, moves = "scalar"}
)";

Steps strip(int length) {
  Steps ring(length / 2 - 1, static_cast<Step>(0));
  ring.push_back(static_cast<Step>(2));
  ring.insert(ring.end(), length / 2 - 1, static_cast<Step>(1));
  ring.push_back(static_cast<Step>(3));
  return ring;
}

/// Finished, with rings of N = 0.8 M + 2 replica.
Result earlier_run(const Overrides& overrides = {}) {
  Result result{"old.h5", {}, {}};
  const Campaign& campaign = result.info.campaign = campaign_with(overrides, kStudy);
  result.info.progress.rounds = campaign.total_rounds();
  for (int index = 0; index < campaign.chain_count(); ++index) {
    ChainRecord& chain = result.chains.emplace_back(starting_record(campaign, index));
    chain.ring = strip(chain.id.m * 4 / 5 + 2 * chain.id.replica);
  }
  return result;
}

struct Grown {
  Grown(const Result& earlier, const Overrides& overrides, double tau = kUnknown)
      : campaign(campaign_with(overrides, kStudy)),
        inheritance(campaign, earlier, [tau](const ChainRecord&) { return tau; }) {}

  ChainRecord chain(int index) const { return inheritance.starting_record(campaign, index); }
  double share_of_fresh_warmup() const {
    return static_cast<double>(inheritance.warmup_rounds_needed()) /
           static_cast<double>(warmup_rounds_needed(campaign));
  }

  Campaign campaign;
  Inheritance inheritance;
};

TEST(Inheritance, TakesTheNearestRingThatFits) {
  const Result earlier = earlier_run();
  const Grown grown(earlier, {"ladder.m=700,900,1590,1700,3000"});
  EXPECT_EQ(grown.inheritance.chains_without_ring(), 1);
  std::vector<std::pair<int, int>> starts(5);
  for (int i = 0; i < 5; ++i) starts[i] = {grown.chain(i).ring.size(), grown.chain(i).start_m};
  EXPECT_EQ(starts,
            (decltype(starts){{4, 0}, {800, 900}, {800, 1000}, {1600, 1700}, {1600, 2000}}));
}

TEST(Inheritance, CarriesNoLargeRingAcrossTheThetaPoint) {
  EXPECT_EQ(Grown(earlier_run({"model.beta=0"}), {}).inheritance.chains_without_ring(), 2);
  EXPECT_EQ(Grown(earlier_run(), {"model.beta=0"}).inheritance.chains_without_ring(), 2);
  EXPECT_EQ(Grown(earlier_run({"model.beta=0.25"}), {"model.beta=0.29"})
                .inheritance.chains_without_ring(),
            0);
}

TEST(Inheritance, FitsTheWarmUpToTheDistance) {
  Result earlier = earlier_run();
  const auto share = [&](const Overrides& overrides, double tau = kUnknown) {
    return Grown(earlier, overrides, tau).share_of_fresh_warmup();
  };
  EXPECT_NEAR(share({}), 0.25, 1e-3);
  EXPECT_NEAR(share({"ladder.m=2500"}), 0.45, 1e-3);
  EXPECT_NEAR(share({"model.beta=0.55"}), 0.45, 1e-3);
  EXPECT_NEAR(share({"ladder.m=20000"}), 1, 1e-3);
  EXPECT_NEAR(share({"ladder.replicas=2"}, 1), 0.5, 1e-3);
  EXPECT_NEAR(share({"ladder.replicas=2"}), 1, 1e-3) << "with no tau to go by";
  EXPECT_NEAR(share({}, 2000), 2, 1e-3) << "the other replica may be in another file";
  EXPECT_NEAR(share({"ladder.replicas=2"}, 2000), 2, 1e-3);
  earlier.info.progress.rounds = earlier.info.campaign.run.warmup_rounds * 3 / 4;
  EXPECT_NEAR(share({}), 0.5, 1e-3);
  earlier.info.progress.rounds = 1;
  EXPECT_NEAR(share({}), 1, 1e-3);
  EXPECT_EQ(Grown(earlier, {}).chain(1).start_m, 1600);
}

TEST(Inheritance, GivesReplicasDifferentRingsWhileThereAreAny) {
  Result earlier = earlier_run({"ladder.m=1000", "ladder.replicas=2"});
  earlier.chains[0].kept_rings = {{0, strip(790)}, {8, strip(1002)}, {16, strip(780)}};
  const Grown grown(earlier, {"ladder.m=1000", "ladder.replicas=5"});
  std::vector<std::size_t> lengths(5);
  for (int index = 0; index < 5; ++index) lengths[index] = grown.chain(index).ring.size();
  EXPECT_THAT(lengths, ::testing::ElementsAre(800, 802, 790, 780, 800));
}

TEST(Inheritance, RaisesMSteadilyFromThatOfTheRing) {
  const Result earlier = earlier_run({"ladder.m=100"});
  const Grown grown(earlier,
                    {"ladder.m=400", "run.warmup_rounds=20", "run.attempts_per_round=50000"});
  Chain chain(grown.campaign, grown.chain(0));
  for (std::uint64_t round = 0; round < 10; ++round) {
    chain.run_slice({round});
    const int m = 130 + 30 * static_cast<int>(round);
    EXPECT_LE(chain.length(), m);
    EXPECT_GT(chain.length(), m * 2 / 3);
  }
}

TEST(Inheritance, GivesEveryCampaignItsOwnStreams) {
  const RunInfo first = earlier_run().info;
  RunInfo second = first;
  second.campaign.seed = inherited_seed(first.campaign, first);
  std::set<std::uint64_t> seeds = {first.campaign.seed, inherited_seed(first.campaign, second)};
  for (const std::string change :
       {"seed=1", "seed=2", "ladder.m=1000", "ladder.replicas=2", "model.beta=0.6"}) {
    EXPECT_TRUE(seeds.insert(inherited_seed(campaign_with({change}, kStudy), first)).second);
    if (change == "seed=1") continue;
    EXPECT_TRUE(seeds.insert(inherited_seed(first.campaign, earlier_run({change}).info)).second);
  }
  EXPECT_EQ(inherited_seed(campaign_with({"run.rounds=7"}, kStudy), first), second.campaign.seed);
}

TEST(Inheritance, RefusesAnotherModelByName) {
  const auto verdict = [](const Overrides& old, const Overrides& now) {
    return refusal([&] { require_same_model(campaign_with(now, kStudy).model, earlier_run(old)); });
  };
  const Overrides trefoil = {"model.topology=fixed", "model.start=3_1"};
  EXPECT_THAT(verdict({}, {"model.dimension=2"}),
              HasSubstr("model.dimension is 3 there and 2 here"));
  EXPECT_THAT(verdict({}, {"model.fugacity=2"}), HasSubstr("model.fugacity"));
  EXPECT_THAT(verdict({}, trefoil), HasSubstr("model.topology is any there and fixed here"));
  EXPECT_THAT(verdict(trefoil, {"model.topology=fixed"}), HasSubstr("3_1 there and the knot 0_1"));
  EXPECT_EQ(verdict(trefoil, trefoil), "accepted");
  EXPECT_THAT(verdict(trefoil, {"model.topology=fixed", "model.start=+3_1"}), HasSubstr("mirror"));
  EXPECT_EQ(verdict({"model.topology=fixed", "model.start=granny"},
                    {"model.topology=fixed", "model.start=-3_1#-3_1"}),
            "accepted");
}

}  // namespace
}  // namespace ielp::testing
