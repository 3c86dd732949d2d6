#include "mpi/partition.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

/// The lightest possible heaviest load, by trying every cut.
double best_load(std::span<const double> costs, int ranks) {
  double best = 1e300;
  double first = 0;
  for (int count = 1; count + ranks - 1 <= std::ssize(costs); ++count) {
    first += costs[count - 1];
    if (ranks > 1)
      best = std::min(best, std::max(first, best_load(costs.subspan(count), ranks - 1)));
  }
  return ranks == 1 ? first : best;
}

void expect_contiguous_and_complete(const Partition& partition, int chains) {
  EXPECT_EQ(partition.begin(0), 0);
  EXPECT_EQ(partition.chains(), chains);
  for (int rank = 0; rank < partition.ranks(); ++rank) {
    ASSERT_LT(partition.begin(rank), partition.end(rank));
    EXPECT_EQ(partition.owner(partition.begin(rank)), rank);
    EXPECT_EQ(partition.owner(partition.end(rank) - 1), rank);
  }
}

TEST(Partition, EvenGivesNoRankMoreThanItMust) {
  for (const int chains : {1, 7, 46, 65536}) {
    for (const int ranks : {1, 2, 5, 46, 65535}) {
      if (ranks > chains) continue;
      const Partition partition = Partition::even(chains, ranks);
      expect_contiguous_and_complete(partition, chains);
      EXPECT_EQ(partition.most_chains(), (chains + ranks - 1) / ranks);
    }
  }
}

TEST(Partition, BalancedIsOptimal) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<double> costs(1 + random() % 11);
    for (double& cost : costs) cost = static_cast<double>(random() % 4 * (random() % 100));
    const auto ranks = static_cast<int>(1 + random() % costs.size());
    const Partition partition = Partition::balanced(costs, ranks);
    expect_contiguous_and_complete(partition, static_cast<int>(costs.size()));
    EXPECT_EQ(partition.heaviest_load(costs), best_load(costs, ranks));
  }
}

TEST(Partition, RefusesMoreRanksThanChains) {
  EXPECT_THAT(refusal([] { Partition::even(46, 48); }), ::testing::HasSubstr("Use at most 46"));
}

TEST(Partition, GoodRankCountsLeaveFewCoresIdle) {
  EXPECT_THAT(good_rank_counts(46), ::testing::ElementsAre(1, 2, 3, 4, 6, 8, 12, 16, 23, 46));
  EXPECT_THAT(good_rank_counts(1), ::testing::ElementsAre(1));
}

}  // namespace
}  // namespace ielp::testing
