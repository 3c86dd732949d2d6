#include "mpi/share.hpp"

#include <gtest/gtest.h>

#include <cerrno>
#include <system_error>

#include "io/result/result_file.hpp"
#include "mpi/pacer.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {
namespace {

struct BrokenRun {
  std::vector<ChainRecord> chains;
  std::vector<Progress> stops;
};

/// Saves after every step, and goes on from nothing but what was saved.
BrokenRun run_with_every_stop(const Campaign& campaign) {
  Team team;
  BrokenRun run;
  std::vector<std::string> saved(campaign.chain_count());
  for (Progress at; at.rounds < campaign.total_rounds(); run.stops.push_back(at)) {
    Share share(team, campaign, Partition::even(campaign.chain_count(), 1),
                {encode_chain, decode_chain});
    if (run.stops.empty())
      share.start();
    else
      share.restore(at, [&](int index) { return saved[index]; });
    share.step();
    share.collect([&](int index, const std::string& image) { saved[index] = image; });
    at = share.progress();
  }
  for (const std::string& image : saved) run.chains.push_back(decode_chain(image));
  return run;
}

TEST(Share, StoppedAfterEveryRoundEndsLikeAnUnbrokenRun) {
  for (const char* moves : {"run.moves=tuned", "run.moves=paper"}) {
    const Campaign campaign =
        campaign_with({moves, "ladder.m=10,13,17", "ladder.replicas=1", "run.rounds=20"});
    const BrokenRun run = run_with_every_stop(campaign);
    EXPECT_EQ(run.stops.size(), campaign.total_rounds());
    EXPECT_TRUE(run.chains == simulate(campaign).chains) << moves;
  }
}

TEST(Share, StoppedInsideLongRoundsEndsLikeAnUnbrokenRun) {
  const Campaign campaign =
      campaign_with({"model.beta=0", "ladder.replicas=1", "run.rounds=1", "run.warmup_rounds=1",
                     "run.attempts_per_round=1048600"});
  const BrokenRun run = run_with_every_stop(campaign);
  EXPECT_GT(run.stops.at(0).batches, 0U);
  EXPECT_EQ(run.stops.at(1), (Progress{0, 1, 0}));
  EXPECT_TRUE(run.chains == simulate(campaign).chains);
}

TEST(Team, BlamesMemoryOnlyForAnErrorThatItCaused) {
  const auto fail_with = [](int cause) {
    work_alone([cause] {
      errno = ENOMEM;  // as a call that recovered leaves it
      throw std::system_error(cause, std::generic_category(), "cannot write");
    });
  };
  EXPECT_THROW(fail_with(ENOSPC), std::system_error);
  EXPECT_THROW(fail_with(ENOMEM), std::bad_alloc);
}

TEST(Pacer, GrantsAWishOnceAtTheNextBallot) {
  const Team team;
  Pacer pacer(team, 0);
  int asked = 0;
  const auto wishes = [&asked](double) {
    return Wishes{.stop = ++asked == 3 ? 15 : 0, .save = asked == 1};
  };
  EXPECT_FALSE(pacer.after_step(wishes).save);
  EXPECT_TRUE(pacer.after_step(wishes).save);
  EXPECT_FALSE(pacer.after_step(wishes).save);
  EXPECT_EQ(pacer.after_step(wishes).stop, 0);
  EXPECT_EQ(pacer.after_step(wishes).stop, 15);
}

}  // namespace
}  // namespace ielp::testing
