#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lib/record/result.hpp"

namespace ielp {

/// Which rings of a result are wanted. An empty list, or no value, admits all.
struct RingSelection {
  std::vector<double> betas{};
  std::vector<int> m{};
  std::optional<int> replica{};
  std::optional<std::string> knot{};  ///< a name as `identify_knot` gives it, or one candidate
  bool current = false;               ///< each chain's present ring, even if the run keeps rings
};

struct SelectedRing {
  ChainId chain;
  std::uint64_t round = 0;           ///< the rounds that the chain had made, warm-up included
  std::span<const Step> steps;       ///< in the result
  bool may_be_another_knot = false;  ///< than the one that was asked for
};

/// Whether any chain has kept a ring.
bool has_kept_rings(const Result& result);

/// The kept rings, or the current ones if there are none, by chain and then by round. Refuses a
/// selection that the result does not have, and names what it has.
std::vector<SelectedRing> select_rings(const Result& result, const RingSelection& selection);
/// The rings would outlive it.
void select_rings(const Result&& result, const RingSelection& selection) = delete;

}  // namespace ielp
