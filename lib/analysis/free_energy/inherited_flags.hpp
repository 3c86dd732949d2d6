#pragma once

#include "lib/analysis/free_energy/free_energy.hpp"

namespace ielp {

/// Gives `estimate` the flag of something that it rests on, and with it twice the error.
void inherit(Estimate& estimate, Flag flag);

/// Flags the values that rest on a chain which is not in equilibrium. The contacts at N rest on the
/// chains that visited N, and ln Z_N on all those from the reference to N.
void inherit_flags(Piece& piece, std::span<const SlicedChain> chains, const MergedLadder& ladder);

}  // namespace ielp
