#pragma once

#include <cstdint>
#include <optional>

#include "lib/sampling/sampler/sampler.hpp"
#include "lib/sampling/vector/vector_moves.hpp"

namespace ielp {

/// How a chain spends a run of attempts. It affects efficiency, never the distribution.
struct VectorPlan {
  VectorSettings moves;
  std::uint64_t visits = 1;
  std::uint64_t attempts_at_home = 0;  ///< with the hash-set moves, after each visit
};

/// Work that takes about as long as that many hash-set attempts at M = `m`, or none where those
/// give the smaller error. It follows from the arguments alone.
std::optional<VectorPlan> plan_vector_moves(const SamplerSettings& settings, int m,
                                            std::uint64_t attempts);

}  // namespace ielp
