#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "lib/base/interrupt.hpp"
#include "lib/geometry/knot/proof.hpp"
#include "lib/record/tally.hpp"
#include "lib/sampling/moves/pivot.hpp"
#include "lib/sampling/moves/span_distribution.hpp"

namespace ielp {

/// Pivots that keep the knot, in three dimensions.
///
/// Each pivot draws its place and span afresh, so a batch of them keeps detailed balance. Undoing
/// every batch that ends on a ring whose knot is not proven to be the same keeps it too, provided
/// that a ring without a proof makes no batch. A proof belongs to the steps as they are stored, so
/// the first vertex stays the first.
///
/// Most pivots mirror their segment, and a knot that lies within it. So the mirror image of the
/// knot passes too, and the whole ring is mirrored back at the end. That is exact because weights,
/// proposals and proofs all treat a ring and that of the opposite steps alike.
template <bool kInteracting>
class GuardedPivots {
 public:
  /// As `prove_knot`.
  using Prover = std::function<std::optional<Candidate>(std::span<const Step>)>;

  GuardedPivots(int max_length, const Weight& weight, Prover prover)
      : lattice_(capacity_for(max_length)),
        box_(weight.box()),
        pivot_(max_length / 2, weight, kPivotsPerSymmetry),
        prover_(std::move(prover)) {
    twice_.reserve(2 * static_cast<std::size_t>(max_length));
    sites_.reserve(max_length);
  }

  static std::size_t bytes_for(int max_length) {
    return BrickTable<3>::bytes_for(capacity_for(max_length)) + max_length * (3 + sizeof(Site<3>));
  }

  /// Makes `batches` batches of `pivots` attempts. If interrupted it returns false at once, and
  /// `ring` is of no use.
  bool run(Steps& ring, int batches, int pivots, const SpanShape& shape, Generator& random,
           Tally& tally, const Interrupt& interrupt = {}) {
    tally.attempted += static_cast<std::uint64_t>(batches) * pivots;
    const std::optional<Candidate> knot = prover_(ring);
    if (!knot) return true;
    const Candidate mirror_image = mirrored(*knot);
    bool is_mirrored = false;
    const SpanDistribution spans(shape, static_cast<int>(ring.size()) / 2);
    load(ring);
    walls_.place(box_, sites_.front(), ring, random);

    for (int batch = 0; batch < batches; ++batch) {
      const Site<3> first = sites_.front();
      int made = 0;
      for (int attempt = 0; attempt < pivots; ++attempt) {
        if (attempt % kPivotsPerQuestion == 0 && interrupts(interrupt)) return false;
        made += pivot(spans.draw(random), random) ? 1 : 0;
      }
      if (made == 0) continue;
      const auto outcome = std::span(twice_).first(ring.size());
      const std::optional<Candidate> found = prover_(outcome);
      if (found == knot || found == mirror_image) {
        std::ranges::copy(outcome, ring.begin());
        is_mirrored = found != knot;
        tally.accepted += made;
      } else if (batch + 1 < batches) {
        load(ring, first);
      }
    }
    if (is_mirrored) std::ranges::transform(ring, ring.begin(), opposite);
    return true;
  }

 private:
  static constexpr int kPivotsPerSymmetry = 8;
  static constexpr int kPivotsPerQuestion = 16;

  /// Pivots mostly read the lattice, so a small table will do.
  static int capacity_for(int max_length) { return max_length / 4; }

  void load(std::span<const Step> ring, Site<3> first = {}) {
    twice_.assign(ring.begin(), ring.end());
    twice_.insert(twice_.end(), ring.begin(), ring.end());
    sites_.resize(ring.size());
    lattice_.clear();
    for (std::size_t index = 0; index < ring.size(); ++index) {
      lattice_.update(sites_[index] = first, 1);
      first += ring[index];
    }
  }

  bool pivot(int span, Generator& random) {
    const auto length = static_cast<int>(sites_.size());
    const int place = random.below(length);
    const auto ring = std::span(twice_).subspan(place, length);
    Site<3> site = sites_[place];
    if (!pivot_.attempt(lattice_, walls_, site, ring.first(span), ring.subspan(span), random)) {
      return false;
    }
    for (int index = place; index < place + span; ++index) {
      const int wrapped = index < length ? index : index - length;
      twice_[wrapped] = twice_[wrapped + length] = twice_[index];
      sites_[wrapped] = site;
      site += twice_[index];
    }
    return true;
  }

  Steps twice_;  ///< the ring twice over, so that it lies in a row from any place
  std::vector<Site<3>> sites_;
  LatticeFor<3, kInteracting> lattice_;
  Box box_;
  BoxWalls<3> walls_;
  Pivot<3, kInteracting> pivot_;
  Prover prover_;
};

}  // namespace ielp
