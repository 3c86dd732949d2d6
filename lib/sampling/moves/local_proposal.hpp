#pragma once

#include <array>

#include "lib/geometry/ring/cursor_ring.hpp"
#include "lib/sampling/moves/contacts.hpp"

// Grow, shrink and flip at the cursor, written out as data for every shape that the ring can have
// there. An attempt looks its move up, and so has no branch on the move or on the shape.
namespace ielp {

template <int D>
struct alignas(4 * sizeof(Site<D>)) LocalProposal {
  Site<D> a;  ///< the two sites that change, as offsets from the cursor
  Site<D> b;
  Move move = kFlip;
  std::int8_t change_a = 0;  ///< 1 if the site becomes occupied, -1 if free
  std::int8_t change_b = 0;
  std::uint8_t occupied = 0;  ///< how many of the two are the ring's own; more block the move
  Splice splice;
  Splice unchanged;  ///< what a rejection does

  /// (first, second) becomes (side, first, -side, second).
  static constexpr LocalProposal grow(Step first, Step second, Step side) {
    const Splice grown = {{side, first, opposite(side), second}, 2};
    return {offset(side), offset(side) + first, kGrow, 1, 1, 0, grown, write(first, second)};
  }

  /// (first, second, -first) becomes (second).
  static constexpr LocalProposal shrink(Step first, Step second) {
    const Splice shrunk = {{second}, -2};
    return {offset(first), offset(first) + second, kShrink, -1, -1, 2,
            shrunk,        write(first, second)};
  }

  /// (first, second) becomes (second, first). A straight ring blocks its own flip.
  static constexpr LocalProposal flip(Step first, Step second) {
    const Splice flipped = write(second, first);
    return {offset(first), offset(second), kFlip, -1, 1, 1, flipped, write(first, second)};
  }

  /// What it would do to the steps from the cursor on.
  LocalEdit edit(std::span<const Step> ring) const {
    const int removed = 2 - (splice.steps_gained >> 1);
    return {
        {ring.first(removed), std::span(splice.steps).first(4 - removed), ring.subspan(removed)}};
  }

 private:
  static constexpr Site<D> offset(Step step) { return Site<D>() + step; }
  static constexpr Splice write(Step one, Step next) { return {{one, next, {}, next}, 0}; }
};

/// A choice below kSides<D> pushes the next bond out to that side. The choice kSides<D> bends the
/// ring back: it shrinks a U-turn, and flips anything else, since a U-turn cannot flip. So does
/// the side to which the ring turns next, where growth is always blocked.
///
/// If each side has probability g, every corner thus bends with probability 1 - (kSides - 1) g.
/// A flip is then as likely as its reverse, and a shrink `shrink_odds` times as likely.
template <int D>
class LocalProposals {
 public:
  static constexpr double shrink_odds(double side_probability) {
    return (1 - (kSides<D> - 1) * side_probability) / side_probability;
  }

  /// All that a proposal depends on in the next three steps.
  static std::size_t shape_of(const Step* steps) {
    return shape(steps[0], steps[1], steps[2] == opposite(steps[0]));
  }

  static const LocalProposal<D>& at(std::size_t shape, std::size_t choice) {
    return kTable[shape][choice];
  }

  /// Rows are padded to a power of two, which shortens the path from one attempt to the next.
  template <class T>
  using ByShapeAndChoice = std::array<std::array<T, 8>, 2 * 8 * 2 * D>;

  /// Calls `visit(three steps of that shape, shape, choice)` for every proposal.
  static constexpr void for_each(auto visit) {
    for (unsigned pair = 0; pair < 4 * D * D; ++pair) {
      const auto first = static_cast<Step>(pair / (2 * D));
      const auto second = static_cast<Step>(pair % (2 * D));
      for (const bool u_turn : {false, true}) {
        const std::array ahead = {first, second, u_turn ? opposite(first) : first};
        for (unsigned choice = 0; choice <= kSides<D>; ++choice) {
          visit(ahead, shape(first, second, u_turn), choice);
        }
      }
    }
  }

 private:
  static constexpr std::size_t shape(Step first, Step second, bool u_turn) {
    return 2 * (8 * std::size_t{index_of(first)} + index_of(second)) + u_turn;
  }

  using Table = ByShapeAndChoice<LocalProposal<D>>;

  static constexpr LocalProposal<D> propose(Step first, Step second, bool u_turn, unsigned choice) {
    if (choice < kSides<D> && sideways(first, choice) != second) {
      return LocalProposal<D>::grow(first, second, sideways(first, choice));
    }
    return u_turn ? LocalProposal<D>::shrink(first, second) : LocalProposal<D>::flip(first, second);
  }

  static constexpr Table kTable = [] {
    Table table{};
    for_each([&](std::array<Step, 3> ahead, std::size_t row, unsigned choice) {
      table[row][choice] = propose(ahead[0], ahead[1], ahead[2] == opposite(ahead[0]), choice);
    });
    return table;
  }();
};

}  // namespace ielp
