#include <gtest/gtest.h>

#include "lib/sampling/chain/chain.hpp"
#include "tests/support/campaigns.hpp"

namespace ielp::testing {
namespace {

constexpr std::uint64_t kGrown = 6;

Campaign one_globule(const std::string& moves) {
  return campaign_with({"model.beta=0.5", "ladder.m=400", "ladder.replicas=1", "run.moves=" + moves,
                        "run.attempts_per_round=20000", "store.knots_every=0"});
}

void run_round(Chain& chain, std::uint64_t round) {
  chain.run_slice({round, 0});
  chain.measure(round);
  chain.finish_round(round);
}

Chain grown(const Campaign& campaign) {
  Chain chain(campaign, starting_record(campaign, 0));
  for (std::uint64_t round = 0; round < kGrown; ++round) run_round(chain, round);
  return chain;
}

TEST(WarmUp, FillsNoHistogram) {
  const Campaign campaign = one_globule("tuned");
  for (const std::uint64_t round : {campaign.run.warmup_rounds - 1, campaign.run.warmup_rounds}) {
    const std::optional<Draft> draft = grown(campaign).draft({round, 0}, nullptr, {});
    EXPECT_GT(draft.value().round[kLength].count, 0U);
    EXPECT_EQ(draft.value().round.histogram.counts.empty(), round < campaign.run.warmup_rounds);
  }
}

TEST(Drafts, LeaveTheChainAloneUntilTheyAreAdopted) {
  for (const char* moves : {"tuned", "scalar", "paper"}) {
    const Campaign campaign = one_globule(moves);
    Chain plain = grown(campaign);
    Chain ahead = grown(campaign);
    const Draft first = ahead.draft({kGrown, 0}, nullptr, {}).value();
    const Draft second = ahead.draft({kGrown + 1, 0}, &first, {}).value();
    EXPECT_TRUE(ahead.record() == plain.record()) << moves;

    for (std::uint64_t round = kGrown; const Draft& draft : {first, second}) {
      ahead.adopt(draft);
      ahead.measure(round);
      ahead.finish_round(round);
      run_round(plain, round++);
      EXPECT_TRUE(ahead.record() == plain.record()) << moves;
    }
  }
}

TEST(Drafts, AnInterruptedOneLeavesNoTrace) {
  for (const char* moves : {"tuned", "scalar", "paper"}) {
    const Campaign campaign = one_globule(moves);
    Chain plain = grown(campaign);
    const Traveller ring = plain.traveller();
    run_round(plain, kGrown);
    for (const int patience : {1, 2, 9}) {
      Chain ahead = grown(campaign);
      int asked = 0;
      const Interrupt swap = [&] {
        if (++asked == patience) ahead.receive(ring);
        return asked == patience;
      };
      EXPECT_FALSE(ahead.draft({kGrown + 1, 0}, nullptr, swap).has_value());
      EXPECT_EQ(asked, patience);
      run_round(ahead, kGrown);
      EXPECT_TRUE(ahead.record() == plain.record()) << moves << ", " << patience;
    }
  }
}

}  // namespace
}  // namespace ielp::testing
