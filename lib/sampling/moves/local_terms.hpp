#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

#include "lib/model/weight.hpp"
#include "lib/sampling/moves/local_proposal.hpp"

namespace ielp {

/// The factor that the energy's terms give to a local move.
///
/// Most terms change by two small parts, of which one depends on the step before the edit and the
/// other on the step after it. Those are looked up for each proposal. Any other term is asked.
template <int D>
class LocalTerms {
 public:
  explicit LocalTerms(const Weight& weight) {
    for_each_term([&]<class Term>(Term, std::size_t number) {
      const double coupling = weight.couplings()[number];
      if (coupling == 0) return;
      static const std::optional<Table> table = tabulate<Term>();
      is_tabulated_ &= table.has_value();
      if (table) tables_[number] = &*table;
      for (int change = -2 * kLargestPart; change <= 2 * kLargestPart; ++change) {
        factors_[number][change + 2 * kLargestPart] = std::exp(-coupling * change);
      }
    });
  }

  /// `ring` starts at the cursor, where it has that `shape`. `weight` is the constructor's.
  double factor(const Weight& weight, std::size_t shape, std::size_t choice,
                std::span<const Step> ring) const {
    const LocalProposal<D>& proposal = Proposals::at(shape, choice);
    if (!is_tabulated_) [[unlikely]] {
      return ask(weight, proposal, ring);
    }
    double product = 1;
    for_each_term([&](auto, std::size_t number) {
      if (tables_[number] == nullptr) return;
      const Parts& parts = (*tables_[number])[shape][choice];
      const std::ptrdiff_t change = std::ptrdiff_t{parts.before[index_of(ring.back())]} +
                                    parts.after[index_of(proposal.edit(ring).kept.front())];
      product *= factors_[number][change + 2 * kLargestPart];
    });
    return product;
  }

 private:
  using Proposals = LocalProposals<D>;
  static constexpr int kLargestPart = 4;

  struct Parts {
    std::array<std::int8_t, 2 * kMaxDimension> before;
    std::array<std::int8_t, 2 * kMaxDimension> after;
  };
  using Table = typename Proposals::template ByShapeAndChoice<Parts>;

  [[gnu::noinline]] static double ask(const Weight& weight, const LocalProposal<D>& proposal,
                                      std::span<const Step> ring) {
    return weight.for_terms(proposal.edit(ring));
  }

  /// None unless every change of the term is the sum of two such parts.
  template <class Term>
  static std::optional<Table> tabulate() {
    if (Term::kReach > 1) return std::nullopt;
    Table table{};
    bool splits = true;
    Proposals::for_each([&](std::array<Step, 3> ahead, std::size_t shape, std::size_t choice) {
      const Steps ring(ahead.begin(), ahead.end());
      const LocalEdit edit = Proposals::at(shape, choice).edit(ring);
      const auto change = [&](int before, int after) {
        const Steps kept = {static_cast<Step>(after), static_cast<Step>(before)};
        return Term::change(Edit{edit.removed, edit.added, kept});
      };
      Parts& parts = table[shape][choice];
      for (int step = 0; step < 2 * D; ++step) {
        const int before = change(step, 0);
        const int after = change(0, step) - change(0, 0);
        splits &= std::abs(before) <= kLargestPart && std::abs(after) <= kLargestPart;
        parts.before[step] = static_cast<std::int8_t>(before);
        parts.after[step] = static_cast<std::int8_t>(after);
      }
      for (int before = 0; before < 2 * D; ++before) {
        for (int after = 0; after < 2 * D; ++after) {
          splits &= change(before, after) == parts.before[before] + parts.after[after];
        }
      }
    });
    return splits ? std::optional(table) : std::nullopt;
  }

  bool is_tabulated_ = true;
  std::array<const Table*, kTermCount> tables_{};  ///< null for a term that is off
  std::array<std::array<double, 1 + 4 * kLargestPart>, kTermCount> factors_{};
};

}  // namespace ielp
