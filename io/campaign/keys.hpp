#pragma once

#include <array>
#include <string>
#include <string_view>

namespace ielp {

inline constexpr std::array<std::string_view, 21> kCampaignKeys = {"seed",
                                                                   "model.beta",
                                                                   "model.dimension",
                                                                   "model.fugacity",
                                                                   "model.topology",
                                                                   "model.start",
                                                                   "model.start_steps",
                                                                   "ladder.m_min",
                                                                   "ladder.m_max",
                                                                   "ladder.chains",
                                                                   "ladder.m",
                                                                   "ladder.replicas",
                                                                   "ladder.beta_swaps",
                                                                   "run.rounds",
                                                                   "run.warmup_rounds",
                                                                   "run.attempts_per_round",
                                                                   "run.moves",
                                                                   "store.blocks",
                                                                   "store.snapshots_per_block",
                                                                   "store.knots_every",
                                                                   "store.rings"};

/// In the order of `Topology` and `MoveSet`.
inline constexpr std::array<std::string_view, 2> kTopologyNames = {"any", "fixed"};
inline constexpr std::array<std::string_view, 3> kMoveSetNames = {"tuned", "paper", "scalar"};

/// A sentence that helps the writer of an unknown key.
std::string suggest_key(std::string_view unknown);

}  // namespace ielp
