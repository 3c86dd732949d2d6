#include "mpi/timetable.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace ielp {
namespace {

struct Ending {
  double time = 0;
  double rehearsing = 0;
  int reason = 0;
};

/// A job on a clock of its own, whose checkpoints grow from 0.1 s to `full_cost` over `growth`
/// seconds of work.
Ending play(const Timetable::Terms& terms, double full_cost, double growth, bool rehearses = true) {
  constexpr double kStep = 0.05;
  Ending end{.time = 0.1};
  Timetable timetable(0, terms);
  timetable.saved(end.time, 0.1, 0);
  for (double work = kStep; end.reason == 0; work += kStep) {
    const Wishes wishes = timetable.wishes(end.time, 2 * kStep);
    end.time += kStep;
    end.reason = wishes.stop;
    const double cost = std::lerp(0.1, full_cost, std::min(1.0, work / growth));
    if (wishes.save || wishes.stop != 0) timetable.saved(end.time += cost, cost, 0);
    if (wishes.rehearse && rehearses) {
      end.rehearsing += cost / 100;
      timetable.rehearsed(end.time += cost / 100, cost / 100, cost);
    }
  }
  return end;
}

TEST(Timetable, KeepsALimitToASecondOrTwoPercentWhileCheckpointsGrow) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0, 1);
  for (int trial = 0; trial < 300; ++trial) {
    const double limit = 6 * std::pow(200, share(random));
    const double full_cost = 0.1 + 4 * share(random);
    Timetable::Terms terms{.time_limit = limit};
    if (trial % 2 == 0) terms.checkpoint_every = limit * share(random) / 2;
    const Ending end = play(terms, full_cost, 2 + limit * share(random));
    EXPECT_EQ(end.reason, Timetable::kTimeLimit);
    EXPECT_NEAR(end.time, limit, std::max(1.0, limit / 50)) << trial;
  }
}

TEST(Timetable, WouldMissItWithoutRehearsals) {
  EXPECT_GT(play({.time_limit = 5}, 4, 2, false).time, 8);
}

TEST(Timetable, RehearsesLittleInALongJobAndNeverInAnEndlessOne) {
  EXPECT_LT(play({.time_limit = 12 * 3600}, 4, 2).rehearsing, 4);
  EXPECT_FALSE(Timetable(0, {}).wishes(1e6, 0).rehearse);
}

TEST(Timetable, LeavesSlurmATenthOfTheJobAndTwoSpareCheckpoints) {
  const Ending end = play({.time_limit = 200, .slurm_seconds_left = 100}, 4, 2);
  EXPECT_EQ(end.reason, Timetable::kSlurmEnd);
  EXPECT_NEAR(end.time, 100 - 10 - 2 * 4, 0.2);
}

TEST(Timetable, IsPressedOnlyByASlowCheckpointInAShortJob) {
  const auto is_pressed = [](double limit, double cost) {
    Timetable timetable(0, {.time_limit = limit});
    timetable.rehearsed(0, 0, cost);
    return timetable.is_pressed(0);
  };
  EXPECT_TRUE(is_pressed(6, 2));
  EXPECT_FALSE(is_pressed(60, 2));
  EXPECT_FALSE(is_pressed(0.1, 0.1));
}

}  // namespace
}  // namespace ielp
