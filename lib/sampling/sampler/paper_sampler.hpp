#pragma once

#include <algorithm>
#include <array>

#include "lib/geometry/ring/linked_ring.hpp"
#include "lib/model/weight.hpp"
#include "lib/sampling/moves/pivot.hpp"
#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// The published scheme. Each attempt draws a bond uniformly and proposes to grow, shrink or flip
/// at odds of 2d-2 : 1 : 2. The factors K^2, q(M, N) and exp(beta dc) are three separate filters.
/// The energy's other terms join the last of them. A pivot follows one attempt in M.
template <int D>
class PaperSampler final : public Sampler {
 public:
  explicit PaperSampler(const SamplerSettings& settings)
      : ring_(settings.m),
        lattice_(lattice_size(settings.m)),
        weight_(settings.weight()),
        pivots_(settings.ensemble.topology == Topology::any),
        pivot_(settings.m / 2, weight_, 1) {
    steps_.reserve(settings.m);
  }

  static std::size_t bytes_for(int m) {
    return sizeof(PaperSampler) + m + LinkedRing<D>::bytes_for(m) +
           BrickTable<D>::bytes_for(lattice_size(m)) + m / 2;
  }

  void load(std::span<const Step> ring) override {
    steps_.assign(ring.begin(), ring.end());
    lattice_.clear();
    contacts_ = update_path_counting_pairs(lattice_, origin_, ring, 1) - std::ssize(ring);
  }

  std::span<const Step> ring() const override { return steps_; }
  int contacts() override { return contacts_; }

  void run(std::uint64_t attempts, int m, Generator random, Block& block,
           const Interrupt& interrupt = {}) override {
    m_ = m;
    // Numbering the bonds afresh makes a ring that stayed here behave like one that travelled.
    ring_.assign(origin_, steps_);
    walls_.place(weight_.box(), origin_, steps_, random);
    for (std::uint64_t done = 1; done <= attempts; ++done) {
      attempt_local_move(random, block.moves);
      if (pivots_ && random.below(m) == 0) block.moves[kPivot].count(pivot(random));
      if (done % kAttemptsPerSample == 0 || done == attempts) block.sample_length(ring_.length());
      if (done % kAttemptsPerQuestion == 0 && interrupts(interrupt)) return;
    }
    origin_ = ring_.start(0);
    steps_.resize(ring_.length());
    ring_.read(0, steps_);
  }

 private:
  /// A tighter table makes up for the larger ring.
  static int lattice_size(int m) { return m - m / 4; }

  static bool passes(double ratio, Generator& random) {
    return ratio >= 1 || random.unit() < ratio;
  }

  double q(int length) const { return weight_.for_growth(m_, length); }

  void attempt_local_move(Generator& random, MoveTallies& tallies) {
    const int bond = random.below(ring_.length());
    const int choice = random.below(kSides<D> + 3);
    if (choice < kSides<D>) {
      tallies[kGrow].count(grow(bond, sideways(ring_.step(bond), choice), random));
    } else if (choice == kSides<D>) {
      tallies[kShrink].count(shrink(bond, random));
    } else {
      tallies[kFlip].count(flip(bond, random));
    }
  }

  /// The `kept` of an edit that removes `count` steps from `bond` on.
  std::span<const Step> kept_around(int bond, int count) {
    if (!weight_.has_terms()) return {};
    const int ahead = std::min(weight_.reach(), ring_.length() - count);
    const int behind = std::min(weight_.reach(), ring_.length() - count - ahead);
    kept_.resize(ahead + behind);
    int after = bond;
    for (int done = 0; done < count; ++done) after = ring_.next(after);
    for (int done = 0; done < behind; ++done) bond = ring_.previous(bond);
    ring_.read(after, std::span(kept_).first(ahead));
    ring_.read(bond, std::span(kept_).last(behind));
    return kept_;
  }

  double for_terms(int bond, std::span<const Step> added) {
    if (!weight_.has_terms()) return 1;
    std::array<Step, 3> steps{};
    const auto removed = std::span(steps).first(4 - added.size());
    ring_.read(bond, removed);
    return std::exp(weight_.ln_for_terms({removed, added, kept_around(bond, std::ssize(removed))}));
  }

  /// The filter on the energy, for a move that writes `added` at `bond`. If the move passes, the
  /// lattice is updated.
  bool change_sites(Move move, int bond, std::span<const Step> added, Site<D> a, Site<D> b,
                    Generator& random) {
    const int gained = contacts_gained(lattice_, move, a, b);
    if (gained == kBlocked || walls_.exclude(a) || walls_.exclude(b)) return false;
    if (!passes(weight_.for_few_contacts(gained) * for_terms(bond, added), random)) return false;
    lattice_.update(a, move == kGrow ? 1 : -1);
    lattice_.update(b, move == kShrink ? -1 : 1);
    contacts_ += gained;
    return true;
  }

  bool grow(int bond, Step side, Generator& random) {
    if (!passes(weight_.for_two_steps(), random) || !passes(q(ring_.length()), random))
      return false;
    const Site<D> a = ring_.start(bond) + side;
    const std::array added = {side, ring_.step(bond), opposite(side)};
    if (!change_sites(kGrow, bond, added, a, a + ring_.step(bond), random)) return false;
    ring_.push_out(bond, side);
    return true;
  }

  bool shrink(int bond, Generator& random) {
    const int second = ring_.next(bond);
    const int third = ring_.next(second);
    if (ring_.length() == kShortestRing || ring_.step(third) != opposite(ring_.step(bond))) {
      return false;
    }
    if (!passes(1 / weight_.for_two_steps(), random) ||
        !passes(1 / q(ring_.length() - 2), random)) {
      return false;
    }
    const std::array added = {ring_.step(second)};
    if (!change_sites(kShrink, bond, added, ring_.start(second), ring_.start(third), random)) {
      return false;
    }
    ring_.pull_in(bond);
    return true;
  }

  bool flip(int bond, Generator& random) {
    const int second = ring_.next(bond);
    const std::array exchanged = {ring_.step(second), ring_.step(bond)};
    if (!change_sites(kFlip, bond, exchanged, ring_.start(second), ring_.start(bond) + exchanged[0],
                      random)) {
      return false;
    }
    ring_.rewrite(bond, exchanged);
    return true;
  }

  bool pivot(Generator& random) {
    const int bond = random.below(ring_.length());
    steps_.resize(2 + random.below(ring_.length() / 2 - 1));
    ring_.read(bond, steps_);
    const auto gained = pivot_.attempt(lattice_, walls_, ring_.start(bond), steps_,
                                       kept_around(bond, std::ssize(steps_)), random);
    if (!gained) return false;
    ring_.rewrite(bond, steps_);
    contacts_ += *gained;
    return true;
  }

  Steps steps_;  ///< the ring between runs, and the pivoted segment during one
  Steps kept_;
  Site<D> origin_;
  BoxWalls<D> walls_;
  LinkedRing<D> ring_;
  LatticeFor<D, true> lattice_;
  int contacts_ = 0;
  int m_ = 0;
  Weight weight_;
  bool pivots_;
  Pivot<D, true> pivot_;
};

}  // namespace ielp
