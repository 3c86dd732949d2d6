#include "lib/geometry/lattice/lattice.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "lib/geometry/ring/path.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"

namespace ielp::testing {
namespace {

/// Toggles sites along a random walk that crosses the seam of the coordinates. The table is far
/// too small, so that bricks collide all the time.
template <int D, class Lattice>
void expect_to_behave_like_a_set() {
  Lattice lattice(1);
  std::set<typename Site<D>::Word> reference;
  Generator random = numbered_stream(D);
  for (int walk = 0; walk < 6; ++walk) {
    if (walk == 3) {
      lattice.clear();
      reference.clear();
    }
    Site<D> site;
    for (int done = 0; done < 15'000; ++done) {
      site += static_cast<Step>(random.below(2 * D));
      int around = 0;
      for (int index = 0; index < 2 * D; ++index) {
        around += reference.count((site + static_cast<Step>(index)).word());
      }
      ASSERT_EQ(lattice.neighbours(site), around);
      const bool was_occupied = reference.erase(site.word()) == 1;
      ASSERT_EQ(lattice.contains(site), was_occupied);
      if (!was_occupied) reference.insert(site.word());
      lattice.update(site, was_occupied ? -1 : 1);
    }
  }
}

TEST(Lattice, BehavesLikeASet) {
  expect_to_behave_like_a_set<2, Occupancy<2>>();
  expect_to_behave_like_a_set<3, Occupancy<3>>();
  expect_to_behave_like_a_set<4, Occupancy<4>>();
  expect_to_behave_like_a_set<2, CountingOccupancy<2>>();
  expect_to_behave_like_a_set<3, CountingOccupancy<3>>();
}

TEST(Lattice, UpdatesTwoSitesAtOnceEvenIfTheirBricksCollide) {
  Occupancy<3> lattice(1);
  std::set<std::uint64_t> reference;
  Generator random = numbered_stream(0);
  const auto draw_site = [&random] {
    return Site<3>(std::uint64_t(random.below(9000)) | std::uint64_t(random.below(2)) << 21);
  };
  for (int done = 0; done < 100'000; ++done) {
    const Site<3> a = draw_site();
    const Site<3> b = draw_site();
    if (a == b) continue;
    const std::uint64_t wanted = random.below(3);
    const bool matches = reference.count(a.word()) + reference.count(b.word()) == wanted;
    ASSERT_EQ(lattice.update_both_if(a, b, wanted), matches);
    for (const Site<3> site : {a, b}) {
      if (matches && reference.erase(site.word()) == 0) reference.insert(site.word());
      ASSERT_EQ(lattice.contains(site), reference.contains(site.word()));
    }
  }
}

TEST(Lattice, HoldsTheLongestThinnestRingWithoutAliasing) {
  constexpr int kSteps = 1'000'000;
  for (const auto& [dimension, beta] : {std::pair{2, 0.0}, {3, 0.5}, {4, 0.0}}) {
    Steps ring;
    for (const int sign : {1, -1}) {
      ring.insert(ring.end(), kSteps / 2 - 1, step_along(dimension - 1, sign));
      ring.push_back(step_along(0, sign));
    }
    const auto sampler = make_sampler({kSteps, beta, {dimension}});
    sampler->load(ring);
    EXPECT_EQ(sampler->contacts(), kSteps / 2 - 2) << dimension;
  }
}

TEST(Path, ReversesAndFindsLikeThePlainLoops) {
  Generator random = numbered_stream(0);
  for (int length = 1; length < 70; ++length) {
    Steps steps(length);  // always away from the start, so that no site repeats
    for (Step& step : steps) step = step_along(random.below(3), 1);

    Steps reversed = steps;
    reverse_steps(reversed, Signs::kept);
    EXPECT_EQ(reversed, Steps(steps.rbegin(), steps.rend()));
    reverse_steps(reversed, Signs::opposite);
    EXPECT_TRUE(std::ranges::equal(reversed, steps, {}, opposite));

    Displacement<3> offset = 0;
    for (int index = 0; index <= length; ++index) {
      EXPECT_EQ(find_site<3>(steps, offset, index % 2 == 1), std::size_t(index));
      if (index < length) offset += kDisplacements<3>[index_of(steps[index])];
    }
    EXPECT_EQ(find_site<3>(steps, -offset, length % 2 == 1), steps.size());
  }
}

}  // namespace
}  // namespace ielp::testing
