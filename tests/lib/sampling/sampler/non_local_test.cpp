#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "lib/sampling/moves/pivot.hpp"
#include "lib/sampling/moves/rebridge.hpp"
#include "lib/sampling/moves/span_distribution.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

/// The exact distribution at one length.
ExactChain exact_rings(int dimension, int length, double beta) {
  ExactChain exact = {.classes = {}, .probabilities = {}, .length = 1.0 * length};
  for (const PolygonClass& row : polygon_classes(dimension)) {
    if (row.length != length) continue;
    exact.classes.push_back(row);
    exact.probabilities.push_back(row.polygons * std::exp(beta * row.contacts));
  }
  const double total = std::reduce(exact.probabilities.begin(), exact.probabilities.end());
  for (std::size_t i = 0; i < exact.classes.size(); ++i) {
    exact.probabilities[i] /= total;
    exact.contacts += exact.probabilities[i] * exact.classes[i].contacts;
    exact.rg2 += exact.probabilities[i] * exact.classes[i].mean_rg2;
  }
  return exact;
}

/// A ring of fixed length that only non-local moves change. It starts as a thin rectangle.
template <int D>
class Shuffled {
 public:
  Shuffled(int length, double beta)
      : ring_(length), lattice_(length), pivot_(length, {{D}, beta}, 2) {
    Steps steps;
    for (const int sign : {1, -1}) {
      steps.insert(steps.end(), length / 2 - 1, step_along(0, sign));
      steps.push_back(step_along(1, sign));
    }
    ring_.assign(steps);
    contacts_ = update_path_counting_pairs(lattice_, ring_.cursor(), steps, 1) - length;
  }

  void pivot() {
    const int span = 2 + random_.below(ring_.length() - 3);
    contacts_ += pivot_
                     .attempt(lattice_, {}, ring_.cursor(), ring_.steps().first(span),
                              ring_.steps().subspan(span), random_)
                     .value_or(0);
    ring_.make_room(1);
    ring_.advance();
  }

  bool rebridge(unsigned side) {
    return ielp::rebridge(lattice_, ring_, sideways(ring_.ahead(0), side), ring_.length(), {{D}, 0},
                          random_);
  }

  std::vector<Block> blocks(int rebridges) {
    return sample_blocks(300, [&](Block& block) {
      for (int step = 0; step < 8; ++step) {
        pivot();
        for (int done = 0; done < rebridges; ++done) {
          if (rebridge(random_.below(kSides<D>))) ++rebridged_;
        }
      }
      block[kLength].add(ring_.length());
      take_snapshot(ring_.steps(), contacts_, block);
    });
  }

  Steps steps() const { return {ring_.steps().begin(), ring_.steps().end()}; }
  int rebridged() const { return rebridged_; }

 private:
  CursorRing<D> ring_;
  LatticeFor<D, true> lattice_;
  Pivot<D, true> pivot_;
  Generator random_ = numbered_stream(D);
  int contacts_ = 0;
  int rebridged_ = 0;
};

TEST(NonLocalStatistics, PivotsAloneSampleEveryRingOfTheirLength) {
  EXPECT_LT(worst_deviation(Shuffled<2>(18, 0.6).blocks(0), exact_rings(2, 18, 0.6)),
            kChanceDeviation);
  EXPECT_LT(worst_deviation(Shuffled<3>(14, 0.4).blocks(0), exact_rings(3, 14, 0.4)),
            kChanceDeviation);
  EXPECT_LT(worst_deviation(Shuffled<4>(10, -0.3).blocks(0), exact_rings(4, 10, -0.3)),
            kChanceDeviation);
}

TEST(NonLocalStatistics, PivotsThatIgnoreTheEnergyFail) {
  EXPECT_GT(worst_deviation(Shuffled<3>(14, 0).blocks(0), exact_rings(3, 14, 0.4)),
            kChanceDeviation);
}

TEST(NonLocalStatistics, RebridgingKeepsTheDistribution) {
  Shuffled<3> ring(16, 0.5);
  EXPECT_LT(worst_deviation(ring.blocks(3), exact_rings(3, 16, 0.5)), kChanceDeviation);
  EXPECT_GT(ring.rebridged(), 1000);
}

TEST(Rebridge, KeepsTheSitesAndIsUndoneByExactlyOneSide) {
  Shuffled<3> ring(60, 0.6);
  Generator random = numbered_stream(0);
  int made = 0;
  for (unsigned trial = 0; trial < 8000; ++trial) {
    ring.pivot();
    const Steps before = ring.steps();
    if (!ring.rebridge(trial % 4)) continue;
    ++made;
    const Steps after = ring.steps();
    ASSERT_NE(after, before);
    ASSERT_TRUE(is_polygon(after, 3));
    ASSERT_TRUE(std::ranges::is_permutation(vertices(after), vertices(before)));

    int ways_back = 0;
    for (unsigned side = 0; side < 4; ++side) {
      CursorRing<3> copy(60);
      Occupancy<3> lattice(60);
      copy.assign(after);
      update_path(lattice, copy.cursor(), after, 1);
      rebridge(lattice, copy, sideways(after[0], side), 60, {{}, 0}, random);
      ways_back += std::ranges::equal(copy.steps(), before) ? 1 : 0;
    }
    ASSERT_EQ(ways_back, 1);
  }
  EXPECT_GT(made, 30);
}

TEST(Symmetry, IsUniformOverThoseThatFixTheVector) {
  const Step x = step_along(0, 1);
  const Step minus_y = step_along(1, -1);
  const Step z = step_along(2, 1);
  const std::vector<std::pair<Steps, int>> group_orders = {{{x}, 8},
                                                           {{x, minus_y}, 4},
                                                           {{x, minus_y, z}, 6},
                                                           {{x, x, z}, 2},
                                                           {{x, x, x, z, z, minus_y}, 1}};
  Generator random = numbered_stream(0);
  for (const auto& [path, order] : group_orders) {
    const auto end_of = [&path = path](const auto& map) {
      Site<3> end;
      for (const Step step : path) end += map(step);
      return end;
    };
    const Site<3> vector = end_of(std::identity());
    constexpr double kEach = 1000;
    std::map<Steps, int> seen;
    for (int draw = 0; draw < kEach * order; ++draw) {
      const auto symmetry = Symmetry<3>::random_fixing(vector, random);
      ASSERT_EQ(end_of(symmetry), vector);
      ++seen[{symmetry(x), symmetry(minus_y), symmetry(z)}];
    }
    EXPECT_EQ(std::ssize(seen), order);
    for (const auto& [images, count] : seen) {
      EXPECT_NEAR(count, kEach, kChanceDeviation * std::sqrt(kEach));
    }
  }
}

TEST(SpanDistribution, CoversItsRangeAndDecaysByOctave) {
  const SpanDistribution spans({3, 8, 0.5}, 20);
  Generator random = numbered_stream(0);
  std::map<int, int> seen;
  for (int draw = 0; draw < 70'000; ++draw) ++seen[spans.draw(random)];
  ASSERT_EQ(seen.size(), 18U);
  for (int span = 3; span <= 20; ++span) {
    const double expected = span < 8 ? 40'000 / 5 : span < 16 ? 20'000 / 8 : 10'000 / 5;
    EXPECT_NEAR(seen[span], expected, kChanceDeviation * std::sqrt(expected)) << span;
  }
  EXPECT_EQ(SpanDistribution({3, 8, 0.5}, 2).draw(random), 2);
}

}  // namespace
}  // namespace ielp::testing
