#include "lib/analysis/free_energy/inherited_flags.hpp"

#include <algorithm>

#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// For each row, the worst flag of `observable` among the chains that visited its length.
std::vector<Flag> flags_by_row(const Piece& piece, std::span<const SlicedChain> chains,
                               const MergedLadder& ladder, Observable observable) {
  std::vector<Flag> flags(piece.rows.size(), Flag::ok);
  for (const SlicedChain& chain : chains) {
    const double room = std::min<double>(chain.m, volume_of(ladder.ensemble));
    const bool has_one_length = room - chain.histogram.first_length < 2;
    if (chain.m < piece.m_min || chain.m > piece.m_max || has_one_length) continue;
    const Flag flag = summarize_chain(ladder, chain.m, observable).flag;
    if (flag <= Flag::too_short) continue;  // each value has its own series to tell that
    auto row =
        std::ranges::lower_bound(piece.rows, chain.histogram.first_length, {}, &LengthRow::length);
    for (; row != piece.rows.end() && row->length <= last_length(chain.histogram); ++row) {
      Flag& worst = flags[row - piece.rows.begin()];
      worst = std::max(worst, flag);
    }
  }
  return flags;
}

}  // namespace

void inherit(Estimate& estimate, Flag flag) {
  if (estimate.flag == Flag::ok && flag != Flag::ok) estimate.error *= 2;
  estimate.flag = std::max(estimate.flag, flag);
}

void inherit_flags(Piece& piece, std::span<const SlicedChain> chains, const MergedLadder& ladder) {
  const std::vector<Flag> of_length = flags_by_row(piece, chains, ladder, kLength);
  const std::vector<Flag> of_contacts = flags_by_row(piece, chains, ladder, kContacts);
  std::vector<LengthRow>& rows = piece.rows;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    inherit(rows[i].ln_ratio, of_length[i]);
    inherit(rows[i].contacts.mean, of_contacts[i]);
    inherit(rows[i].contacts.variance, of_contacts[i]);
  }
  const auto start = std::ranges::find(rows, piece.reference, &LengthRow::length) - rows.begin();
  for (const int direction : {-1, 1}) {
    Flag worst = of_length[start];
    for (auto i = start + direction; i >= 0 && i < std::ssize(rows); i += direction) {
      worst = std::max(worst, of_length[i]);
      inherit(rows[i].ln_z, worst);
    }
  }
}

}  // namespace ielp
