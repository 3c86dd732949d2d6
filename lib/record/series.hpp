#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lib/record/chain_record.hpp"

// Keeps a chain's measurements within a fixed size. What is kept depends on the number of rounds
// so far and on nothing else, so a run that is stopped and extended ends like an unbroken one.
namespace ielp {

inline constexpr int kWarmupBlocks = 64;

/// Adds round number `round` to the last block, or opens a new one. When the blocks are full,
/// neighbours merge in pairs and every second snapshot goes.
void append_round(std::vector<Block>& blocks, Block& measurements, std::uint64_t round,
                  int max_blocks, int max_snapshots);

/// Keeps the ring if its round is due, dropping every second one when there are too many.
void keep_ring(std::vector<KeptRing>& kept, std::span<const Step> ring, std::uint64_t round,
               int max_rings);

/// All the blocks as one.
Block merged(std::span<const Block> blocks);

}  // namespace ielp
