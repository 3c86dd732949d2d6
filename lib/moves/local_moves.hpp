#pragma once

#include <algorithm>
#include <array>
#include <type_traits>
#include <utility>

#include "lib/moves/boltzmann_table.hpp"
#include "lib/moves/length_factors.hpp"
#include "lib/moves/local_proposal.hpp"
#include "lib/random/generator.hpp"

namespace ielp {

/// A local move is chosen by the low byte of the number whose high bits make its Metropolis test.
inline constexpr unsigned kChoices = 256;

/// Grow, shrink and flip, one attempt at each bond that the cursor passes.
///
/// The state is the ring with the cursor's bond marked, at 1/N of the ring's weight. An attempt
/// keeps detailed balance at the cursor, and the cursor's step only permutes states of equal
/// weight. So the distribution is kept, and no bond is drawn twice while another waits.
template <int D, bool kInteracting>
class LocalMoves {
 public:
  using Lattice = LatticeFor<D, kInteracting>;

  using Factors = LengthFactors<std::conditional_t<kInteracting, double, Threshold>>;

  static constexpr int kMostAttempts = Factors::kReach;

  LocalMoves(double beta, double fugacity, GrowthRatio growth_ratio, unsigned choices_per_side)
      : boltzmann_(beta),
        length_factors_(growth_ratio,
                        fugacity * fugacity *
                            LocalProposals<D>::shrink_odds(1.0 * choices_per_side / kChoices)) {
    for (unsigned byte = 0; byte < kChoices; ++byte) {
      choices_[byte] = std::min<unsigned>(byte / choices_per_side, kSides<D>);
    }
  }

  /// Makes up to kMostAttempts attempts. Returns the contacts gained, if `kInteracting`.
  int sweep(CursorRing<D>& ring, Lattice& lattice, int m, int attempts, Generator& random,
            MoveTallies& tallies) {
    std::array<std::uint64_t, kMostAttempts> draws;
    random.fill(std::span(draws).first(attempts));
    ring.make_room(attempts);
    const auto* factors = length_factors_.at(m, ring.length());

    Sweep sweep = {std::move(ring), std::move(lattice), factors};
    for (const std::uint64_t draw : std::span(draws).first(attempts)) {
      const auto& proposal = LocalProposals<D>::at(sweep.ring, choices_[draw % kChoices]);
      attempt(sweep, proposal, draw);
    }
    ring = std::move(sweep.ring);
    lattice = std::move(sweep.lattice);
    sweep.tally.add_to(tallies);
    return sweep.contacts_gained;
  }

 private:
  /// A byte for each move's rejections, and one for its acceptances.
  class SweepTally {
   public:
    void count(Move move, bool accepted) {
      bytes_ += std::uint64_t{1} << 8 * (2 * move + accepted);
    }

    void add_to(MoveTallies& tallies) const {
      for (const Move move : {kGrow, kShrink, kFlip}) {
        const std::uint64_t rejected = bytes_ >> 16 * move & 255U;
        const std::uint64_t accepted = bytes_ >> (16 * move + 8) & 255U;
        tallies[move] += {rejected + accepted, accepted};
      }
    }

   private:
    std::uint64_t bytes_ = 0;
  };

  /// All that a sweep changes, moved into a local variable so that it can stay in registers.
  struct Sweep {
    CursorRing<D> ring;
    Lattice lattice;
    const typename Factors::Row* factors;
    int contacts_gained = 0;
    SweepTally tally{};
  };

  /// One Metropolis test on the whole ratio.
  void attempt(Sweep& sweep, const LocalProposal<D>& proposal,
               std::uint64_t draw) const requires kInteracting {
    const Site<D> a = sweep.ring.cursor() + proposal.a;
    const Site<D> b = sweep.ring.cursor() + proposal.b;
    const int gained = contacts_gained(sweep.lattice, proposal.move, a, b);
    if (!(to_unit(draw) < (*sweep.factors)[proposal.move] * boltzmann_(gained))) {
      sweep.tally.count(proposal.move, false);
      sweep.ring.advance();
      return;
    }

    sweep.ring.advance(proposal.splice);
    sweep.lattice.update(a, proposal.change_a);
    sweep.lattice.update(b, proposal.change_b);
    sweep.factors += proposal.splice.steps_gained >> 1;
    sweep.contacts_gained += gained;
    sweep.tally.count(proposal.move, true);
  }

  /// The same without contacts. Half of these attempts pass, which no processor can predict, so
  /// nothing branches on the outcome: a rejection applies a change of nothing.
  void attempt(Sweep& sweep, const LocalProposal<D>& proposal, std::uint64_t draw) const
      requires(!kInteracting) {
    const Site<D> a = sweep.ring.cursor() + proposal.a;
    const Site<D> b = sweep.ring.cursor() + proposal.b;
    // A draw that fails asks for a count that two sites cannot have.
    const std::uint64_t veto = -std::uint64_t{!(*sweep.factors)[proposal.move].admits(draw)};
    const bool accepted = sweep.lattice.update_both_if(a, b, proposal.occupied | veto);

    sweep.ring.advance_if(accepted, proposal.splice, proposal.unchanged);
    sweep.factors += (proposal.splice.steps_gained & -std::ptrdiff_t{accepted}) >> 1;
    sweep.tally.count(proposal.move, accepted);
  }

  std::array<std::uint8_t, kChoices> choices_{};
  BoltzmannTable boltzmann_;
  Factors length_factors_;
};

}  // namespace ielp
