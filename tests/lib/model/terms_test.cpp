#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "lib/geometry/ring/path.hpp"
#include "lib/sampling/moves/local_terms.hpp"
#include "lib/sampling/moves/symmetry.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"

namespace ielp::testing {
namespace {

/// A made-up term that tells nearly all runs apart, but not a run from its reverse.
template <int kSteps>
struct Scrambled : SumAlongRing<Scrambled<kSteps>, kSteps> {
  static constexpr std::string_view kName = "made up";

  static constexpr int of(const std::array<Step, kSteps>& steps) {
    unsigned forth = 1;
    unsigned back = 1;
    for (int i = 0; i < kSteps; ++i) {
      forth = 11 * forth + index_of(steps[i]) / 2 + 5 * (steps[i] == steps[0] ? 1 : 0);
      const Step mirrored = steps[kSteps - 1 - i];
      back = 11 * back + index_of(mirrored) / 2 + 5 * (mirrored == steps[kSteps - 1] ? 1 : 0);
    }
    return static_cast<int>(forth * back % 101) - 30;
  }
};

void for_real_and_made_up_terms(auto check) {
  for_each_term([&](auto term, std::size_t) { check(term); });
  std::apply([&](auto... term) { (check(term), ...); },
             std::tuple<Scrambled<1>, Scrambled<2>, Scrambled<3>, Scrambled<4>>());
}

/// From the unit square, round which an edit wraps, to some forty steps.
std::vector<Steps> sample_rings(int dimension) {
  std::vector<Steps> rings;
  for (const int m : {4, 7, 9, 12, 20, 50}) {
    const auto sampler = started({m, 0.4, {dimension}, MoveSet::scalar});
    for (int round = 0; round < 200; ++round) {
      Block ignored;
      sampler->run(300, m, numbered_stream(round), ignored);
      rings.push_back(ring_of(*sampler));
    }
  }
  return rings;
}

Steps joined(std::span<const Step> head, std::span<const Step> tail) {
  Steps steps(head.begin(), head.end());
  for (const Step step : tail) steps.push_back(step);
  return steps;
}

/// Whether the edit makes a ring, so that there was something to check.
template <class AnyEdit>
bool check_change(const AnyEdit& edit, int dimension) {
  const Steps after = joined(edit.added, edit.kept);
  if (!is_polygon(after, dimension)) return false;
  for_real_and_made_up_terms([&](auto term) {
    const int difference = term.value(after) - term.value(joined(edit.removed, edit.kept));
    EXPECT_EQ(term.change(edit), difference) << term.kName << ", reach " << term.kReach;
    const int reach = term.kReach;
    const Steps ends = std::ssize(edit.kept) <= 2 * reach
                           ? joined(edit.kept, {})
                           : joined(edit.kept.first(reach), edit.kept.last(reach));
    EXPECT_EQ(term.change(Edit{edit.removed, edit.added, ends}), difference)
        << term.kName << ", from the ends of the kept steps, reach " << reach;
  });
  return true;
}

template <int D>
void check_every_move() {
  Generator random = numbered_stream(D);
  MoveTallies checked{};
  std::vector<Weight> weights;  // each term alone, and the terms up to it together
  Ensemble together = {D};
  for (std::size_t number = 0; number < kTermCount; ++number) {
    Ensemble alone = {D};
    alone.couplings[number] = together.couplings[number] = 0.3 / (1.0 + number);
    weights.emplace_back(alone, 0);
    weights.emplace_back(together, 0);
  }
  for (const Steps& steps : sample_rings(D)) {
    const std::span<const Step> ring = steps;
    for (int choice = 0; choice <= kSides<D>; ++choice) {
      const std::size_t shape = LocalProposals<D>::shape_of(ring.data());
      const auto& local = LocalProposals<D>::at(shape, choice);
      const bool makes_a_ring = check_change(local.edit(ring), D);
      checked[local.move].count(makes_a_ring);
      if (!makes_a_ring) continue;
      for (const Weight& weight : weights) {
        EXPECT_NEAR(std::log(LocalTerms<D>(weight).factor(weight, shape, choice, ring)),
                    weight.ln_for_terms(local.edit(ring)), 1e-12);
      }
    }
    Site<D> end_to_end = Site<D>() + ring[0];
    for (std::size_t span = 2; span < ring.size(); ++span) {
      end_to_end += ring[span - 1];
      Steps added = joined(ring.first(span), {});
      const Edit edit = {ring.first(span), added, ring.subspan(span)};
      std::ranges::transform(added, added.begin(), Symmetry<D>::random_fixing(end_to_end, random));
      checked[kPivot].count(check_change(edit, D));
      reverse_steps(added, Signs::kept);
      checked[kPivot].count(check_change(edit, D));

      if (ring[span - 1] != ring[0]) continue;
      std::ranges::copy(edit.removed, added.begin());
      reverse_steps(added, Signs::opposite);
      for (int side = 0; side < kSides<D>; ++side) {
        added.front() = added.back() = sideways(ring[0], side);
        checked[kRebridge].count(check_change(edit, D));
      }
    }
  }
  for (const Move move : {kGrow, kShrink, kFlip, kPivot, kRebridge}) {
    if (move == kRebridge && D == 2) continue;
    EXPECT_GT(checked[move].accepted, 5U) << kMoveNames[move] << " in d = " << D;
  }
}

TEST(Terms, ChangeByTheDifferenceOfTheirValuesUnderEveryMove) {
  check_every_move<2>();
  check_every_move<3>();
  check_every_move<4>();
}

TEST(TermsAndObservables, DependOnNeitherTheStartNorTheDirection) {
  for (const int dimension : {2, 3, 4}) {
    for (const Steps& ring : sample_rings(dimension)) {
      Steps shifted = ring;
      std::rotate(shifted.begin(), shifted.begin() + 3, shifted.end());
      Steps reversed = ring;
      reverse_steps(reversed, Signs::opposite);
      for (const Steps& same : {shifted, reversed}) {
        for_real_and_made_up_terms(
            [&](auto term) { EXPECT_EQ(term.value(same), term.value(ring)) << term.kName; });
        for (const ObservableRow& row : kObservables) {
          if (row.of == nullptr || dimension < row.least_dimension) continue;
          EXPECT_NEAR(row.of(same), row.of(ring), 1e-9) << row.name;
        }
      }
    }
  }
}

TEST(Bends, AreTheCornersOfARectangle) {
  const Step x = step_along(0, 1);
  const Step y = step_along(1, 1);
  EXPECT_EQ(Bends::value(Steps{x, y, opposite(x), opposite(x), opposite(y), x}), 4);
}

}  // namespace
}  // namespace ielp::testing
