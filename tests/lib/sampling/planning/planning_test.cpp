#include <gmock/gmock.h>

#include <cmath>

#include "lib/analysis/runs/health.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/record/campaign/phase.hpp"
#include "lib/record/series.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/simulate.hpp"

// The start, the defaults and the flags of stiff and confined rings.
namespace ielp::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using Overrides = std::vector<std::string>;

constexpr std::string_view kLoneChain = R"(seed = 1
model.beta = 0
ladder.m = 200
run = {rounds = 256, attempts_per_round = 4000, moves = "scalar"}
)";

Campaign lone(const Overrides& overrides) { return campaign_with(overrides, kLoneChain); }

std::vector<ChainRow> rows_of(const Overrides& overrides) {
  return chain_table(merge_results({simulate(lone(overrides))}));
}

TEST(BoxedStart, IsRotatedToFitAndKeepsItsHand) {
  int rotated = 0;
  for (const std::string knot : {"+3_1", "-3_1", "+5_2"}) {
    // Stretched, so that it fits each box in one way only.
    std::string start = "model.start_steps=\"";
    const Steps tight = lone({"model.start=" + knot}).model.start;
    for (const Step step : tight) {
      start.append(1 + axis_of(step), static_cast<char>('0' + index_of(step)));
    }
    start += '"';
    const Steps free = lone({start}).model.start;
    Point spans = bounds_of(free).spans();
    std::sort(spans.begin(), spans.begin() + 3);
    do {
      const Model model = lone({start, "model.box=" + box_text({spans}, 3)}).model;
      EXPECT_EQ(model.box.places(bounds_of(model.start).spans()), 1);
      EXPECT_EQ(identify_knot(model.start).handed, knot);
      rotated += model.start != free ? 1 : 0;
    } while (std::next_permutation(spans.begin(), spans.begin() + 3));
  }
  EXPECT_GE(rotated, 12);
}

TEST(BoxedStart, ThatCannotFitIsRefusedWithItsSpans) {
  const Point spans = bounds_of(lone({"model.start=3_1"}).model.start).spans();
  EXPECT_THAT(refusal([] {
                lone({"model.start=3_1", "model.box=0x2x2"});
              }),
              HasSubstr(fmt::format("spans {} x {} x {} planes", spans[0], spans[1], spans[2])));
}

TEST(BoxKey, IsReadAsAListOrAsTablesShowIt) {
  for (const std::string box : {"0x0x8", "0,0,8", "[0, 0, 8]", "0X0X8"}) {
    EXPECT_EQ(lone({"model.box=" + box}).model.box, (Box{{0, 0, 8, 0}})) << box;
  }
  EXPECT_EQ(lone({"model.dimension=2", "model.box=0x10"}).model.box, (Box{{0, 10, 0, 0}}));
}

TEST(BoxKey, IsRefusedWithTheCause) {
  for (const std::string box : {"8", "0x8", "0,0,0,8", "0,0,-2", "0,0,2.5", "0x0x", "slit"}) {
    EXPECT_THAT(refusal([&] { lone({"model.box=" + box}); }), HasSubstr("3 whole numbers")) << box;
  }
  for (const std::string box : {"0x1x1", "1x1x1", "1x9x1"}) {
    EXPECT_THAT(refusal([&] { lone({"model.box=" + box}); }), HasSubstr("too small for any ring"));
  }
}

TEST(RoughModel, ForeseesTheConnectiveConstant) {
  for (const Overrides& model : std::vector<Overrides>{{"model.stiffness=-2"},
                                                       {"model.stiffness=2"},
                                                       {"model.stiffness=1", "model.beta=0.6"},
                                                       {"model.box=0x0x1"},
                                                       {"model.box=0x0x3"},
                                                       {"model.box=0x2x2"},
                                                       {"model.box=0x4x4", "model.stiffness=-1"},
                                                       {"model.dimension=2", "model.box=0x4"}}) {
    const Model resolved = lone(model).model;
    const double mu = 1 / rows_of(model).at(0).rho().value - 1;
    EXPECT_NEAR(rough_connective_constant(resolved, resolved.betas[0]) / mu, 1, 0.25) << model[0];
  }
}

TEST(RoughModel, TheDefaultLadderOverlapsUpToTheRingsThatFillACavity) {
  for (Overrides model : std::vector<Overrides>{{"model.dimension=2", "model.box=6x6"},
                                                {"model.box=4x4x4", "model.beta=0.5"},
                                                {"model.box=3x3x5", "model.stiffness=1"}}) {
    SCOPED_TRACE(model[0]);
    model.insert(model.end(), {"ladder.m_min=4", "ladder.m_max=20000", "run.rounds=600",
                               "run.attempts_per_round=1000"});
    const std::vector<ChainRow> rows = rows_of(model);
    EXPECT_LT(rows.size(), 40U);
    for (std::size_t rung = 0; rung + 1 < rows.size(); ++rung) {
      EXPECT_GT(rows[rung].acceptance(kSwap), 0.1) << rows[rung].m;
    }
    EXPECT_GT(rows.back()[kLength].value, volume_of(lone(model).model) - 2);
  }
}

TEST(RoughModel, TheDefaultWarmUpLetsARingSpreadAlongATube) {
  const auto mean_span = [](const Overrides& more) {
    Overrides model = {"model.box=0x3x3", "ladder.m=2000", "ladder.replicas=4", "run.rounds=1",
                       "run.attempts_per_round=20000"};
    model.insert(model.end(), more.begin(), more.end());
    return rows_of(model).at(0)[observable_named("span_x")].value;
  };
  // Long runs give 0.169 M. One ring scatters by 9 planes.
  EXPECT_NEAR(mean_span({}), 338, 4 * 4.5);
  EXPECT_LT(mean_span({"run.warmup_rounds=20"}), 338 - 4 * 4.5);
}

TEST(WallFlags, ASpanThatAWallHoldsHasNoErrorAndFlagsNothing) {
  const std::vector<ChainRow> rows = rows_of({"model.box=0x0x2", "run.rounds=1000"});
  const SeriesSummary& span = rows.at(0)[observable_named("span_z")];
  EXPECT_EQ(span.value, 2);
  EXPECT_EQ(span.error, 0);
  EXPECT_EQ(rows[0][kLength].flag, Flag::ok);
  EXPECT_THAT(health_warnings(rows), ::testing::IsEmpty());
}

TEST(WallFlags, AFullCavityIsNotStuckButARingThatCannotGrowIs) {
  const Overrides cavity = {"model.dimension=2", "model.box=4x4", "ladder.m=1000000"};
  const ChainRow full = rows_of(cavity).at(0);
  EXPECT_EQ(full[kLength].value, 16);
  EXPECT_EQ(full[kLength].flag, Flag::ok);
  EXPECT_GT(full[kLength].error, 0);
  EXPECT_EQ(rows_of({"model.box=4x4x4", "model.fugacity=1e-20"}).at(0)[kLength].flag, Flag::stuck);
}

TEST(CrystalFlag, LoneCrystalsAreStuckThoughTheirSeriesLookSound) {
  int looks_sound = 0;
  for (const int seed : {1, 2, 3, 4, 5, 6}) {
    const std::vector<ChainRow> rows =
        rows_of({fmt::format("seed={}", seed), "model.stiffness=2", "model.beta=1", "ladder.m=400",
                 "run.attempts_per_round=20000", "run.rounds=100"});
    EXPECT_EQ(rows.at(0).rho().flag, Flag::stuck);
    EXPECT_THAT(health_warnings(rows), Contains(HasSubstr("frozen into a crystal")));
    looks_sound += std::ranges::max(rows[0].own_flags) <= Flag::too_short ? 1 : 0;
  }
  EXPECT_GT(looks_sound, 0);
}

TEST(CrystalFlag, SparesLiquidsHairpinsAndReplicas) {
  for (const Overrides& model : std::vector<Overrides>{
           {"model.stiffness=1", "model.beta=0.6"},
           {"model.stiffness=3"},
           {"model.stiffness=1", "model.dimension=2", "model.box=0x2", "model.beta=1"},
           {"model.stiffness=2", "model.beta=1", "ladder.replicas=4"}}) {
    EXPECT_FALSE(rows_of(model).at(0).is_frozen) << model.back();
  }
}

}  // namespace
}  // namespace ielp::testing
