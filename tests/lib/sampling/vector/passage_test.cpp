#include "lib/sampling/vector/passage.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "lib/sampling/vector/anchors.hpp"
#include "tests/lib/sampling/vector/plans.hpp"
#include "tests/lib/sampling/vector/shapes.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

template <class Dimension>
class InAWindow : public ::testing::Test {
 protected:
  static constexpr int D = Dimension::value;

  Steps random_ring() {
    const int m = 4 + random_.below(200);
    const auto sampler = started({m, 1.5 / D, {D}, MoveSet::scalar});
    Block ignored;
    sampler->run(5000, m, numbered_stream(random_.bits()), ignored);
    return ring_of(*sampler);
  }

  int put_in(const Steps& ring, const Stay& stay) {
    anchors_.draw(ring, 2, {}, stay.planes, random_);
    window_.reset(stay.shape, anchors_.interior());
    return passage_.put_in(window_, ring, anchors_.first());
  }

  Steps take_out(int length) {
    Steps ring;
    passage_.take_out(window_, length, random_, static_cast<Instructions>(random_.below(3)), ring);
    return ring;
  }

  Generator random_ = numbered_stream(0);
  Anchors<D> anchors_;
  Window<D> window_;
  RingPassage<D> passage_;
};
using WindowDimensions =
    ::testing::Types<std::integral_constant<int, 2>, std::integral_constant<int, 3>>;
TYPED_TEST_SUITE(InAWindow, WindowDimensions);

TYPED_TEST(InAWindow, SitesHaveTheirOwnAddressesAndPlainNeighbours) {
  constexpr int kD = TypeParam::value;
  for (int trial = 0; trial < 100; ++trial) {
    const WindowShape shape = random_stay(kD, this->random_).shape;
    this->window_.reset(shape, {});
    std::map<Address, Point> seen;
    for (int draw = 0; draw < 300; ++draw) {
      Point site{};
      for (int axis = 0; axis < kD; ++axis) site[axis] = this->random_.below(shape.side(axis));
      const Address address = this->window_.address(site);
      ASSERT_LT(address, static_cast<Address>(this->window_.site_count()));
      ASSERT_EQ(seen.try_emplace(address, site).first->second, site);
      const auto step = static_cast<Step>(this->random_.below(2 * kD));
      const int moved = site[axis_of(step)] += sign_of(step);
      if (moved < 0 || moved == shape.side(axis_of(step))) continue;
      ASSERT_EQ(this->window_.neighbour(address, index_of(step)), this->window_.address(site));
    }
  }
}

TYPED_TEST(InAWindow, ARingComesOutAsItWentIn) {
  int whole = 0;
  int cut = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Steps ring = this->random_ring();
    const int inside = this->put_in(ring, random_stay(TypeParam::value, this->random_));
    if (inside == 0) continue;
    ++(inside == std::ssize(ring) ? whole : cut);
    const Steps back = this->take_out(static_cast<int>(ring.size()));
    ASSERT_TRUE(is_polygon(back, TypeParam::value));
    ASSERT_EQ(shape_of(back), shape_of(ring));
  }
  EXPECT_GT(whole, 10);
  EXPECT_GT(cut, 100);
}

TYPED_TEST(InAWindow, ARingComesOutAtAUniformSiteAndDirection) {
  const Steps ring = filled_box({3, 4, 1});
  const auto length = static_cast<int>(ring.size());
  ASSERT_LT(this->put_in(ring, stay_within({2, 2, TypeParam::value > 2 ? 2 : 0}, 1)), length);
  constexpr double kEach = 200;
  std::map<Steps, int> seen;
  for (int draw = 0; draw < 2 * length * kEach; ++draw) ++seen[this->take_out(length)];
  EXPECT_EQ(std::ssize(seen), 2 * length);
  for (const auto& [steps, count] : seen) {
    EXPECT_NEAR(count, kEach, kChanceDeviation * std::sqrt(kEach));
  }
}

}  // namespace
}  // namespace ielp::testing
