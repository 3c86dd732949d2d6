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

ExactChain exact_rings(const Ensemble& ensemble, int length, double beta) {
  return exact_chain(tabulated_polygons(ensemble.dimension), ensemble, length, beta, length);
}

Steps some_ring(const Ensemble& ensemble, int length) {
  const auto sampler = started({2 * length, 0, ensemble, MoveSet::scalar});
  Block ignored;
  for (int round = 0; std::ssize(sampler->ring()) != length; ++round) {
    sampler->run(1, 2 * length, numbered_stream(round), ignored);
  }
  return ring_of(*sampler);
}

/// A ring of fixed length that only non-local moves change.
template <int D>
class Shuffled {
 public:
  Shuffled(const Steps& steps, double beta, const Ensemble& ensemble)
      : ring_(std::ssize(steps)),
        lattice_(std::ssize(steps)),
        box_(ensemble.box),
        pivot_(std::ssize(steps), {ensemble, beta}, 2),
        rebridge_(std::ssize(steps), {ensemble, beta}) {
    ring_.assign(steps);
    contacts_ = update_path_counting_pairs(lattice_, ring_.cursor(), steps, 1) - ring_.length();
  }
  Shuffled(int length, double beta, const Ensemble& ensemble = {D})
      : Shuffled(some_ring(ensemble, length), beta, ensemble) {}

  void pivot() {
    const int span = 2 + random_.below(ring_.length() - 3);
    contacts_ += pivot_
                     .attempt(lattice_, walls_, ring_.cursor(), ring_.steps().first(span),
                              ring_.steps().subspan(span), random_)
                     .value_or(0);
    step_on();
  }

  bool rebridge(unsigned side) {
    return rebridge_.attempt(lattice_, ring_, sideways(ring_.ahead(0), side), ring_.length(),
                             random_);
  }

  void step_on() {
    ring_.make_room(1);
    ring_.advance();
  }

  /// A planted fault: without terms, every rebridge passes.
  Shuffled& skipping_the_test_of_rebridges() {
    rebridge_ = {ring_.length(), {{D}, 0}};
    return *this;
  }

  std::vector<Block> blocks(int rebridges) {
    return sample_blocks(300, [&](Block& block) {
      walls_.place(box_, ring_.cursor(), ring_.steps(), random_);
      for (int step = 0; step < 8; ++step) {
        pivot();
        for (int done = 0; done < rebridges; ++done) {
          if (rebridge(random_.below(kSides<D>))) ++rebridged_;
          step_on();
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
  Box box_;
  BoxWalls<D> walls_;
  Pivot<D, true> pivot_;
  Rebridge<D> rebridge_;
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

TEST(NonLocalStatistics, PivotsAloneServeStiffAndConfinedRings) {
  for (const Ensemble& ensemble :
       {stiff_in_box(3, 0.8), stiff_in_box(3, 0, {0, 0, 2}), stiff_in_box(3, -0.4, {0, 3, 3}),
        stiff_in_box(3, 0.5, {4, 4, 3})}) {
    EXPECT_LT(
        worst_deviation(Shuffled<3>(12, 0.3, ensemble).blocks(0), exact_rings(ensemble, 12, 0.3)),
        kChanceDeviation)
        << describe(ensemble);
  }
  for (const Ensemble& ensemble : {stiff_in_box(2, -0.5), stiff_in_box(2, 0.6, {0, 5})}) {
    EXPECT_LT(
        worst_deviation(Shuffled<2>(16, 0.4, ensemble).blocks(0), exact_rings(ensemble, 16, 0.4)),
        kChanceDeviation)
        << describe(ensemble);
  }
}

// Too few rings this short can rebridge for a missing Metropolis test to show. The next test
// plants that fault.
TEST(NonLocalStatistics, RebridgingKeepsTheDistributionOfStiffRings) {
  for (const Ensemble& ensemble : {stiff_in_box(3, 0.8), stiff_in_box(3, -0.8, {0, 0, 3})}) {
    const ExactChain exact = exact_rings(ensemble, 14, 0.8);
    Shuffled<3> ring(14, 0.8, ensemble);
    EXPECT_LT(worst_deviation(ring.blocks(40), exact), kChanceDeviation) << describe(ensemble);
    EXPECT_GT(ring.rebridged(), 1000);
  }
}

/// The midpoints of the bonds, doubled and counted from the ring's least corner.
std::vector<Point> bonds_of(const Steps& ring) {
  const Point low = bounds_of(ring).low;
  std::vector<Point> bonds = vertices(ring);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (int axis = 0; axis < kMaxDimension; ++axis) {
      bonds[i][axis] = 2 * (bonds[i][axis] - low[axis]);
    }
    bonds[i][axis_of(ring[i])] += sign_of(ring[i]);
  }
  std::ranges::sort(bonds);
  return bonds;
}

// Rebridges keep the sites, here 3 x 3 x 2, so the exact mean is over the rings that they reach.
TEST(NonLocalStatistics, RebridgesAloneWeighTheRingsOnTheirSites) {
  Steps filling;
  for (const int index : {4, 2, 0, 3, 0, 2, 2, 5, 1, 4, 1, 5, 3, 0, 0, 3, 1, 1}) {
    filling.push_back(static_cast<Step>(index));
  }
  constexpr double kStiffness = 0.4;
  Shuffled<3> ring(filling, 0, stiff_in_box(3, kStiffness));
  Generator random = numbered_stream(0);
  std::map<std::vector<Point>, int> reached;
  const auto blocks = [&] {
    return sample_blocks(300, [&](Block& block) {
      for (int done = 0; done < 30; ++done) {
        ring.rebridge(random.below(kSides<3>));
        ring.step_on();
      }
      reached[bonds_of(ring.steps())] = Bends::value(ring.steps());
      block[kLength].add(18);
      take_snapshot(ring.steps(), 15, block);
    });
  };
  const std::vector<Block> right = blocks();
  ring.skipping_the_test_of_rebridges();
  const std::vector<Block> wrong = blocks();
  EXPECT_EQ(reached.size(), 172U);  // of the 324 on these sites, by a search of every rebridge

  std::vector<Polygons> all;
  all.reserve(reached.size());
  for (const auto& [bonds, bends] : reached) {
    all.push_back({18, 15, {}, 1, {{observable_named("bends"), bends}}});
  }
  const ExactChain exact = exact_chain(all, stiff_in_box(3, kStiffness), 18, 0);
  EXPECT_LT(worst_deviation(right, exact), kChanceDeviation);
  EXPECT_GT(worst_deviation(wrong, exact), 2 * kChanceDeviation);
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
      Rebridge<3>(60, {{}, 0}).attempt(lattice, copy, sideways(after[0], side), 60, random);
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
