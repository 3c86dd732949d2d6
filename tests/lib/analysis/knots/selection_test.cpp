#include "lib/analysis/knots/selection.hpp"

#include <gmock/gmock.h>

#include "lib/geometry/knot/builtin.hpp"
#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

using ::testing::HasSubstr;

/// Eight chains. Each is now a square, and has kept a trefoil and a granny knot.
Result invented_result() {
  Result result;
  result.name = "r.h5";
  Campaign& campaign = result.info.campaign;
  campaign.model.betas = {0, 0.5};
  campaign.ladder = {.m = {100, 200}, .replicas = 2};
  campaign.run.warmup_rounds = 10;
  result.info.progress.rounds = 18;
  for (int index = 0; index < campaign.chain_count(); ++index) {
    ChainRecord& chain = result.chains.emplace_back();
    chain.id = chain_id(campaign, index);
    chain.ring = unit_square();
    chain.kept_rings = {{0, *builtin_ring("trefoil")}, {4, *builtin_ring("granny")}};
  }
  return result;
}

Steps steps_of(const SelectedRing& ring) { return {ring.steps.begin(), ring.steps.end()}; }

TEST(SelectRings, NarrowsByBetaMAndReplica) {
  const Result result = invented_result();
  RingSelection selection;
  EXPECT_EQ(select_rings(result, selection).size(), 16U);
  selection.betas = {0.5};
  selection.m = {100};
  selection.replica = 1;
  const std::vector<SelectedRing> rings = select_rings(result, selection);
  ASSERT_EQ(rings.size(), 2U);
  EXPECT_EQ(rings[0].chain, (ChainId{1, 0.5, 100}));
  EXPECT_EQ(steps_of(rings[0]), builtin_ring("trefoil"));
  EXPECT_EQ(rings[1].round, 15U);
}

TEST(SelectRings, GivesCurrentRingsOnRequestOrWhenNoneWereKept) {
  Result result = invented_result();
  RingSelection current;
  current.current = true;
  EXPECT_EQ(steps_of(select_rings(result, current).front()), unit_square());
  for (ChainRecord& chain : result.chains) chain.kept_rings.clear();
  const std::vector<SelectedRing> rings = select_rings(result, {});
  ASSERT_EQ(rings.size(), 8U);
  EXPECT_EQ(rings[0].round, 18U);
}

TEST(SelectRings, PicksAKnotByNameAliasOrHand) {
  const Result result = invented_result();
  RingSelection selection;
  for (const auto& [name, example] : {std::pair{"3_1", "trefoil"},
                                      {"Trefoil", "trefoil"},
                                      {"3_1#3_1", "granny"},
                                      {"-3_1", "trefoil"}}) {
    selection.knot = name;
    const std::vector<SelectedRing> rings = select_rings(result, selection);
    EXPECT_EQ(rings.size(), 8U) << name;
    for (const SelectedRing& ring : rings) EXPECT_EQ(steps_of(ring), builtin_ring(example)) << name;
  }
}

TEST(SelectRings, TellsGrannyFromReefAndMarksRingsThatMayBeAnotherKnot) {
  Result result = invented_result();
  result.chains[0].kept_rings = {
      {0, *builtin_ring("+3_1#+3_1")}, {1, *builtin_ring("reef")}, {2, *builtin_ring("10_25")}};
  const auto select = [&](const char* knot) { return select_rings(result, {.knot = knot}); };
  EXPECT_EQ(select("3_1#3_1").size(), 9U);
  EXPECT_EQ(select("granny").size(), 8U);
  EXPECT_EQ(select("+3_1#+3_1").size(), 1U);
  ASSERT_EQ(select("3_1#3_1*").size(), 1U);
  EXPECT_EQ(steps_of(select("reef")[0]), builtin_ring("reef"));
  EXPECT_FALSE(select("reef")[0].may_be_another_knot);
  EXPECT_TRUE(select("10_56").at(0).may_be_another_knot);
  EXPECT_THAT(refusal([&] { select("-9_42"); }), HasSubstr("cannot be told"));
}

TEST(SelectRings, RefusalsNameWhatTheResultHas) {
  const Result result = invented_result();
  const auto refusal_after = [&](auto change) {
    RingSelection selection;
    change(selection);
    return refusal([&] { select_rings(result, selection); });
  };
  EXPECT_EQ(refusal_after([&](auto& wanted) {
              wanted.betas = {0, 0.4};
            }),
            "r.h5 has no chain at beta = 0.4; it has 0, 0.5");
  EXPECT_THAT(refusal_after([&](auto& wanted) { wanted.m = {150}; }), HasSubstr("100, 200"));
  EXPECT_THAT(refusal_after([&](auto& wanted) { wanted.replica = 2; }), HasSubstr("0 to 1"));
  EXPECT_THAT(refusal_after([&](auto& wanted) { wanted.knot = "4_1"; }),
              HasSubstr("they are 3_1, 3_1#3_1"));
  EXPECT_THAT(refusal_after([&](auto& wanted) { wanted.knot = "8_20"; }), HasSubstr("none of"));
  EXPECT_THAT(refusal_after([&](auto& wanted) { wanted.knot = "+3_1"; }),
              HasSubstr("they are -3_1, "));
}

}  // namespace
}  // namespace ielp::testing
