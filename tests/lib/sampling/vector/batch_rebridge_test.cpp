#include "lib/sampling/vector/batch_rebridge.hpp"

#include <gtest/gtest.h>

#include <map>

#include "lib/sampling/vector/anchors.hpp"
#include "tests/lib/sampling/sampler/full_rings.hpp"
#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"
#include "tests/lib/sampling/vector/shapes.hpp"

namespace ielp::testing {
namespace {

/// A ring that only batches of rebridges change.
template <int D>
class Rebridged {
 public:
  Rebridged(Steps ring, const Stay& stay, double bend_energy = 0)
      : ring_(std::move(ring)), stay_(stay), weight_(stiff_in_box(D, bend_energy), 0) {}

  Tally run(int batches) {
    const auto length = static_cast<int>(ring_.size());
    // No site changes, so a window that depends on the sites alone needs no pins.
    anchors_.draw(ring_, 8, {}, stay_.planes, random_);
    window_.reset(stay_.shape, anchors_.interior());
    Tally tally;
    if (passage_.put_in(window_, ring_, anchors_.first()) == 0) return tally;
    for (int done = 0; done < batches; ++done) {
      tally += rebridge_.run(window_, passage_, weight_, length, random_, Instructions::avx512);
    }
    passage_.take_out(window_, length, random_, Instructions::avx512, ring_);
    return tally;
  }

  void load(const Steps& ring) { ring_ = ring; }
  const Steps& ring() const { return ring_; }

 private:
  Steps ring_;
  Stay stay_;
  Weight weight_;
  Anchors<D> anchors_;
  Window<D> window_;
  RingPassage<D> passage_;
  BatchRebridge<D> rebridge_;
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
    const int side = m > 2000 ? 40 : 12;
    Rebridged<3> ring(start, stay_within({side, side, side}, 1, {side / 4, side / 4, side / 4}));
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

/// The shapes that any number of rebridges lead to, and their bends. It gives up beyond `most`.
std::map<std::vector<Point>, int> orbit_of(const Steps& start, std::size_t most) {
  std::map<std::vector<Point>, int> orbit = {{shape_of(start), Bends::value(start)}};
  for (std::vector<Steps> open = {start}; !open.empty() && orbit.size() <= most;) {
    const std::vector<Steps> next = rebridges_of(open.back());
    open.pop_back();
    for (const Steps& ring : next) {
      if (orbit.emplace(shape_of(ring), Bends::value(ring)).second) open.push_back(ring);
    }
  }
  return orbit;
}

TEST(BatchRebridgeStatistics, GivesEveryRingThatRebridgesReachItsWeight) {
  constexpr int kBlocks = 64;
  constexpr int kSamples = 600;
  constexpr std::size_t kLargestOrbit = 60;
  std::uint64_t tried = 0;
  for (const auto& [stay, bend_energy] : {std::pair(stay_within({9, 9, 9}, 1), 0.0),
                                          {stay_within({3, 4, 3}, 1, {4, 3, 4}), 0.3},
                                          {stay_within({4, 3, 5}, 1, {3, 4, 5}), -0.2}}) {
    Steps start;
    std::map<std::vector<Point>, int> orbit;
    while (orbit.size() < kLargestOrbit / 3 || orbit.size() > kLargestOrbit) {
      start = cold_ring(30, 5000, tried++);
      orbit = orbit_of(start, kLargestOrbit);
    }

    Rebridged<3> ring(start, stay, bend_energy);
    ring.run(100);
    std::map<std::vector<Point>, std::array<int, kBlocks>> seen;
    for (int sample = 0; sample < kBlocks * kSamples; ++sample) {
      ring.run(4);
      ++seen[shape_of(ring.ring())][sample / kSamples];
    }
    EXPECT_EQ(seen.size(), orbit.size());
    double total = 0;
    for (const auto& [shape, bends] : orbit) total += std::exp(-bend_energy * bends);
    for (const auto& [shape, counts] : seen) {
      ASSERT_TRUE(orbit.contains(shape));
      const double each = kSamples * std::exp(-bend_energy * orbit[shape]) / total;
      Moments blocks;
      for (const int count : counts) blocks.add(count);
      EXPECT_NEAR(blocks.mean(), each, kChanceDeviation * error_of_mean(blocks));
    }
  }
}

// The double rebridge changes neither N, contacts nor Rg^2, so only the bends can show a bias. With
// no hole to help, one colour at a time does not join all rings, so each trial starts afresh.
TEST(BatchRebridgeStatistics, KeepsTheRingsThatFillASquareEquallyLikely) {
  Generator random = numbered_stream(1);
  for (const Stay& stay : {stay_within({13, 13}, 1), stay_within({6, 5}, 1, {4, 3})}) {
    Rebridged<2> ring({}, stay);
    std::map<std::vector<Point>, int> seen;
    Moments bends;
    Moments changed;
    constexpr int kEach = 30;
    for (int trial = 0; trial < kEach * std::ssize(full_rings()); ++trial) {
      const Steps& start = full_rings()[random.below(static_cast<int>(full_rings().size()))];
      ring.load(start);
      ring.run(6);
      bends.add(Bends::value(ring.ring()));
      changed.add(shape_of(ring.ring()) != shape_of(start) ? 1 : 0);
      ++seen[shape_of(ring.ring())];
    }
    EXPECT_GT(changed.mean(), 0.5);
    EXPECT_NEAR(bends.mean(), 20, kChanceDeviation * error_of_mean(bends));
    ASSERT_EQ(seen.size(), 1072U);
    double chi2 = 0;
    for (const auto& [shape, count] : seen) chi2 += std::pow(count - kEach, 2) / kEach;
    EXPECT_NEAR(chi2, 1071, kChanceDeviation * std::sqrt(2 * 1071));
  }
}

}  // namespace
}  // namespace ielp::testing
