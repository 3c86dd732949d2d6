#pragma once

#include <algorithm>
#include <array>
#include <type_traits>
#include <utility>

#include "lib/base/random/generator.hpp"
#include "lib/model/weight.hpp"
#include "lib/sampling/moves/box_walls.hpp"
#include "lib/sampling/moves/length_factors.hpp"
#include "lib/sampling/moves/local_proposal.hpp"
#include "lib/sampling/moves/local_terms.hpp"

namespace ielp {

/// A local move is chosen by the low byte of the number whose high bits make its Metropolis test.
inline constexpr unsigned kChoices = 256;

/// Grow, shrink and flip, one attempt at each bond that the cursor passes.
///
/// The state is the ring with the cursor's bond marked, at 1/N of the ring's weight. An attempt
/// keeps detailed balance at the cursor, and the cursor's step only permutes states of equal
/// weight. So the distribution is kept, and no bond is drawn twice while another waits.
///
/// A `kPlain` ring has no terms or walls, and pays nothing for them.
template <int D, bool kInteracting, bool kPlain>
class LocalMoves {
 public:
  using Lattice = LatticeFor<D, kInteracting>;
  using Factors = LengthFactors<std::conditional_t<kInteracting || !kPlain, double, Threshold>>;

  static constexpr int kMostAttempts = Factors::kReach;

  LocalMoves(const Weight& weight, unsigned choices_per_side)
      : weight_(weight),
        terms_(weight),
        length_factors_(weight, LocalProposals<D>::shrink_odds(1.0 * choices_per_side / kChoices)) {
    for (unsigned byte = 0; byte < kChoices; ++byte) {
      choices_[byte] = std::min<unsigned>(byte / choices_per_side, kSides<D>);
    }
  }

  /// Makes up to kMostAttempts attempts. Returns the contacts gained, if `kInteracting`.
  int sweep(CursorRing<D>& ring, Lattice& lattice, const BoxWalls<D>& walls, int m, int attempts,
            Generator& random, MoveTallies& tallies) {
    std::array<std::uint64_t, kMostAttempts> draws;
    random.fill(std::span(draws).first(attempts));
    ring.make_room(attempts);
    const auto* factors = length_factors_.at(weight_, m, ring.length());

    Sweep sweep = {std::move(ring), std::move(lattice), walls, factors};
    for (const std::uint64_t draw : std::span(draws).first(attempts)) {
      attempt(sweep, choices_[draw % kChoices], draw);
    }
    ring = std::move(sweep.ring);
    lattice = std::move(sweep.lattice);
    for (const Move move : {kGrow, kShrink, kFlip}) {
      const auto [rejected, accepted] = std::exchange(outcomes_[move], {});
      tallies[move] += {rejected + accepted, accepted};
    }
    return sweep.contacts_gained;
  }

 private:
  using Proposals = LocalProposals<D>;

  /// All that a sweep changes, moved into a local variable so that it can stay in registers.
  struct Sweep {
    CursorRing<D> ring;
    Lattice lattice;
    BoxWalls<D> walls;
    const typename Factors::Row* factors;
    int contacts_gained = 0;
    std::size_t shape = Proposals::shape_of(ring.steps().data());  ///< kept up without contacts
  };

  /// All of the ratio but the contacts.
  double ratio_of(const Sweep& sweep, std::size_t shape, unsigned choice, Site<D> a, Site<D> b) {
    const double for_length = (*sweep.factors)[Proposals::at(shape, choice).move];
    if constexpr (kPlain) return for_length;
    const bool is_inside = !(sweep.walls.exclude(a) | sweep.walls.exclude(b));
    return for_length * kZeroOrOne[is_inside] *
           terms_.factor(weight_, shape, choice, sweep.ring.steps());
  }
  static constexpr std::array<double, 2> kZeroOrOne = {0, 1};

  /// One Metropolis test on the whole ratio.
  void attempt(Sweep& sweep, unsigned choice, std::uint64_t draw) requires kInteracting {
    const std::size_t shape = Proposals::shape_of(sweep.ring.steps().data());
    const auto& proposal = Proposals::at(shape, choice);
    const Site<D> a = sweep.ring.cursor() + proposal.a;
    const Site<D> b = sweep.ring.cursor() + proposal.b;
    const int gained = contacts_gained(sweep.lattice, proposal.move, a, b);
    const double ratio = ratio_of(sweep, shape, choice, a, b) * weight_.for_few_contacts(gained);
    if (!(to_unit(draw) < ratio)) {
      ++outcomes_[proposal.move][false];
      sweep.ring.advance();
      return;
    }

    sweep.ring.advance(proposal.splice);
    sweep.lattice.update(a, proposal.change_a);
    sweep.lattice.update(b, proposal.change_b);
    sweep.factors += proposal.splice.steps_gained >> 1;
    sweep.contacts_gained += gained;
    ++outcomes_[proposal.move][true];
  }

  /// The same without contacts. Half of these attempts pass, which no processor can predict, so
  /// nothing branches on the outcome: a rejection applies a change of nothing.
  void attempt(Sweep& sweep, unsigned choice, std::uint64_t draw) requires(!kInteracting) {
    const auto& proposal = Proposals::at(sweep.shape, choice);
    const Site<D> a = sweep.ring.cursor() + proposal.a;
    const Site<D> b = sweep.ring.cursor() + proposal.b;
    bool passes = false;
    if constexpr (kPlain) {
      passes = (*sweep.factors)[proposal.move].admits(draw);
    } else {
      passes = to_unit(draw) < ratio_of(sweep, sweep.shape, choice, a, b);
    }
    // Both shapes that may come next are read while the lattice answers.
    const std::size_t if_rejected = Proposals::shape_of(sweep.ring.steps().data() + 1);
    const std::size_t if_accepted = Proposals::shape_of(sweep.ring.preview(proposal.splice));
    // A draw that fails asks for a count that two sites cannot have.
    const std::uint64_t veto = -std::uint64_t{!passes};
    const bool accepted = sweep.lattice.update_both_if(a, b, proposal.occupied | veto);

    sweep.shape = if_rejected ^ ((if_rejected ^ if_accepted) & -std::size_t{accepted});
    sweep.ring.advance_if(accepted, proposal.splice, proposal.unchanged);
    sweep.factors += (proposal.splice.steps_gained & -std::ptrdiff_t{accepted}) >> 1;
    ++outcomes_[proposal.move][accepted];
  }

  std::array<std::uint8_t, kChoices> choices_{};
  std::array<std::array<unsigned, 2>, kLocalMoves> outcomes_{};  ///< rejected, accepted
  Weight weight_;
  LocalTerms<D> terms_;
  Factors length_factors_;
};

}  // namespace ielp
