#include "lib/analysis/free_energy/free_energy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "lib/analysis/free_energy/gaps.hpp"
#include "lib/analysis/free_energy/inherited_flags.hpp"
#include "lib/analysis/free_energy/wham.hpp"
#include "lib/model/weight.hpp"

namespace ielp {
namespace {

/// The lengths from `first` to `last` that recur in `chains`.
std::vector<int> recurring_lengths(std::span<const SlicedChain> chains, int first, int last) {
  std::vector<WeightedHistogram> slices(chains.front().blocks.size());
  WeightedHistogram all;
  for (const SlicedChain& chain : chains) {
    for (std::size_t i = 0; i < slices.size(); ++i) slices[i].merge(chain.histogram_of(i));
    all.merge(chain.histogram);
  }
  std::vector<int> lengths;
  std::vector<double> counts(slices.size());
  for (int length = all.first_length; length <= std::min(last, last_length(all)); length += 2) {
    for (std::size_t i = 0; i < slices.size(); ++i) counts[i] = count_at(slices[i], length);
    if (length >= first && recurs(counts)) lengths.push_back(length);
  }
  return lengths;
}

/// ln(Z_N / Z_N') with its error, for any two lengths of a piece.
class Ratios {
 public:
  Ratios(std::span<const SlicedChain> chains, double fugacity, const Resampling& resampling)
      : wham_(chains, fugacity), resampling_(&resampling) {
    for (std::size_t slice = 0; slice < resampling.slices().size(); ++slice) {
      deviations_.push_back(wham_.deviation(slice));
    }
  }

  Estimate operator()(int length, int other) const {
    if (length == other) return {0, 0, Flag::ok};
    const auto difference = [&](const std::vector<double>& by_length) {
      return by_length[wham_.bin_of(length)] - by_length[wham_.bin_of(other)];
    };
    std::vector<double> differences(deviations_.size());
    std::ranges::transform(deviations_, differences.begin(), difference);
    return estimate_over(difference(wham_.ln_z()), *resampling_, differences);
  }

 private:
  Wham wham_;
  const Resampling* resampling_;
  std::vector<std::vector<double>> deviations_;
};

Piece join(std::span<const SlicedChain> chains, const std::vector<int>& lengths,
           const Ensemble& ensemble, const Resampling& resampling, std::optional<int> reference) {
  const auto holds = [&](int length) { return std::ranges::binary_search(lengths, length); };
  Piece piece;
  piece.m_min = chains.front().m;
  piece.m_max = chains.back().m;
  if (reference && holds(*reference)) {
    piece.reference = *reference;
  } else if (holds(kShortestRing)) {
    // Only a ring of free topology or an unknot gets here, and for both Z_4 counts every square.
    piece.reference = kShortestRing;
    piece.absolute = true;
  } else {
    const int commonest = commonest_length(chains.front().histogram);
    piece.reference = *std::ranges::lower_bound(lengths, std::min(commonest, lengths.back()));
  }
  const double ln_z_of_squares = ln_z_of_unit_squares(ensemble);

  const Ratios ratio(chains, ensemble.fugacity, resampling);
  for (const int length : lengths) {
    LengthRow& row = piece.rows.emplace_back();
    row.length = length;
    row.ln_z = ratio(length, piece.reference);
    if (piece.absolute) row.ln_z.value += ln_z_of_squares;
    if (holds(length - 2)) row.ln_ratio = ratio(length, length - 2);
  }
  return piece;
}

}  // namespace

FreeEnergy free_energy(const MergedLadder& ladder, std::optional<int> reference) {
  const Resampling resampling(ladder);
  const std::vector<SlicedChain> chains = slice_chains(ladder, resampling);
  FreeEnergy result;
  result.beta = ladder.beta;

  std::size_t first_chain = 0;
  int first_length = 0;
  for (std::size_t end = 1; end <= chains.size(); ++end) {
    int last = std::numeric_limits<int>::max() - 1;
    if (end < chains.size()) {
      const SlicedChain& lower = chains[end - 1];
      const SlicedChain& upper = chains[end];
      if (can_join(lower, upper, resampling)) continue;
      result.gaps.push_back({lower.m, upper.m, overlap(lower.histogram, upper.histogram)});
      last = (last_length(lower.histogram) + upper.histogram.first_length) / 2;
    }
    const auto joined = std::span(chains).subspan(first_chain, end - first_chain);
    const std::vector<int> lengths = recurring_lengths(joined, first_length, last);
    if (!lengths.empty()) {
      result.pieces.push_back(join(joined, lengths, ladder.ensemble, resampling, reference));
    }
    first_chain = end;
    first_length = std::max(first_length, last + 1);
  }

  std::map<int, ContactMoments> contacts = contacts_by_length(chains, resampling);
  for (Piece& piece : result.pieces) {
    for (LengthRow& row : piece.rows) row.contacts = contacts[row.length];
    inherit_flags(piece, chains, ladder);
  }
  return result;
}

std::optional<std::string> gap_warning(const FreeEnergy& free_energy) {
  if (free_energy.gaps.empty()) return std::nullopt;
  std::vector<std::string> places;
  for (const Gap& gap : free_energy.gaps) {
    places.push_back(fmt::format(
        "M = {} and {}{}", gap.lower_m, gap.upper_m,
        gap.overlap > 0 ? fmt::format(" (they share {:.2g}%)", 100 * gap.overlap) : ""));
  }
  return fmt::format(
      "beta = {}: the histograms of N have a gap in their overlap between {}. Nothing is estimated "
      "across a gap, so ln Z_N has a different constant on each side. Add chains there to join "
      "them.",
      free_energy.beta, fmt::join(places, "; "));
}

}  // namespace ielp
