#include "lib/sampling/vector/batch_rebridge.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/shapes.hpp"

namespace ielp::testing {
namespace {

/// A ring that only batches of rebridges change.
class Rebridged {
 public:
  Rebridged(Steps ring, const Triple& brick) : ring_(std::move(ring)) { torus_.reshape(brick); }

  Tally run(int batches) {
    const auto length = static_cast<int>(ring_.size());
    put_on(torus_, ring_, random_.below(torus_.site_count()));
    Tally tally;
    for (int done = 0; done < batches; ++done) {
      tally += rebridge_.run(torus_, walk_, length, random_, Instructions::avx512);
    }
    walk_.take_off(torus_, length, random_, Instructions::avx512, ring_);
    return tally;
  }

  const Steps& ring() const { return ring_; }

 private:
  Steps ring_;
  Torus torus_;
  Walk walk_;
  BatchRebridge rebridge_;
  Generator random_ = numbered_stream(0);
};

std::vector<Point> sorted_sites(const Steps& ring) {
  std::vector<Point> sites = anchored_sites(ring);
  std::ranges::sort(sites);
  return sites;
}

Steps cold_ring(int m, std::uint64_t attempts, std::uint64_t stream_number) {
  const auto sampler = started({.m = m, .beta = 0.9, .moves = MoveSet::scalar});
  Block ignored;
  sampler->run(attempts, m, numbered_stream(stream_number), ignored);
  return ring_of(*sampler);
}

// The longest ring has more candidates than one batch takes.
TEST(BatchRebridge, KeepsOneRingOnTheSameSites) {
  for (const int m : {150, 300, 700, 1500, 20'000}) {
    const Steps start = cold_ring(m, 20'000 + std::uint64_t{30} * m, m);
    Triple brick = extent_of(start);
    for (int axis = 0; axis < 3; ++axis) {
      brick[axis] = std::max(kSmallestBrick, brick[axis] / kLaneGrid[axis] + 1);
      ASSERT_LE(brick[axis], kLargestBrick[axis]);
    }
    Rebridged ring(start, brick);
    const std::vector<Point> sites = sorted_sites(start);
    Tally tally;
    for (int round = 0; round < 3; ++round) {
      tally += ring.run(6);
      ASSERT_TRUE(is_polygon(ring.ring(), 3)) << m;
      ASSERT_TRUE(sorted_sites(ring.ring()) == sites) << m;
    }
    EXPECT_GT(tally.accepted, 10U) << m;
    EXPECT_TRUE(shape_of(ring.ring()) != shape_of(start)) << m;
  }
}

/// The rings that one rebridge leads to, found by trying every pair of bonds.
std::vector<Steps> rebridges_of(const Steps& ring) {
  const std::vector<Point> sites = vertices(ring);
  std::vector<Steps> found;
  for (std::size_t last = 0; last < ring.size(); ++last) {
    for (std::size_t first = 0; first < last; ++first) {
      if (ring[first] != ring[last]) continue;
      for (int number = 0; number < 6; ++number) {
        const auto across = static_cast<Step>(number);
        Point beside = sites[first];
        beside[axis_of(across)] += sign_of(across);
        if (beside != sites[last] || axis_of(across) == axis_of(ring[first])) continue;
        Steps& other = found.emplace_back(ring);
        other[first] = other[last] = across;
        for (std::size_t at = first + 1; at < last; ++at) {
          other[at] = opposite(ring[first + last - at]);
        }
      }
    }
  }
  return found;
}

/// The shapes that any number of rebridges lead to. It gives up beyond `most`.
std::set<std::vector<Point>> orbit_of(const Steps& start, std::size_t most) {
  std::set<std::vector<Point>> orbit = {shape_of(start)};
  for (std::vector<Steps> open = {start}; !open.empty() && orbit.size() <= most;) {
    const std::vector<Steps> next = rebridges_of(open.back());
    open.pop_back();
    for (const Steps& ring : next) {
      if (orbit.insert(shape_of(ring)).second) open.push_back(ring);
    }
  }
  return orbit;
}

TEST(BatchRebridgeStatistics, GivesEveryRingThatRebridgesReachEquallyOften) {
  constexpr int kBlocks = 64;
  constexpr int kSamples = 600;
  constexpr std::size_t kLargestOrbit = 60;
  std::uint64_t tried = 0;
  for (const Triple& brick : {Triple{3, 3, 3}, {4, 3, 4}, {3, 4, 5}}) {
    Steps start;
    std::set<std::vector<Point>> orbit;
    while (orbit.size() < kLargestOrbit / 3 || orbit.size() > kLargestOrbit) {
      start = cold_ring(30, 5000, tried++);
      orbit = orbit_of(start, kLargestOrbit);
    }

    Rebridged ring(start, brick);
    ring.run(100);
    std::map<std::vector<Point>, std::array<int, kBlocks>> seen;
    for (int sample = 0; sample < kBlocks * kSamples; ++sample) {
      ring.run(4);
      ++seen[shape_of(ring.ring())][sample / kSamples];
    }
    EXPECT_EQ(seen.size(), orbit.size());
    const double each = kSamples / static_cast<double>(orbit.size());
    for (const auto& [shape, counts] : seen) {
      EXPECT_TRUE(orbit.contains(shape));
      Moments blocks;
      for (const int count : counts) blocks.add(count);
      EXPECT_NEAR(blocks.mean(), each, kChanceDeviation * error_of_mean(blocks));
    }
  }
}

}  // namespace
}  // namespace ielp::testing
