#include "lib/record/series.hpp"

#include <algorithm>

#include "lib/record/store_change.hpp"

namespace ielp {
namespace {

void merge_pairs(std::vector<Block>& blocks, std::size_t max_snapshots) {
  for (std::size_t pair = 0; pair < blocks.size() / 2; ++pair) {
    Block both = std::move(blocks[2 * pair]);
    both.merge(blocks[2 * pair + 1]);
    if (both.snapshots.size() > max_snapshots) {
      for (std::size_t i = 0; i < max_snapshots; ++i) both.snapshots[i] = both.snapshots[2 * i];
      both.snapshots.resize(max_snapshots);
      both.snapshots.shrink_to_fit();
    }
    blocks[pair] = std::move(both);
  }
  blocks.resize(blocks.size() / 2);
}

}  // namespace

void append_round(std::vector<Block>& blocks, Block& measurements, std::uint64_t round,
                  int max_blocks, int max_snapshots) {
  // After a limit has been raised, the spacing stays as it is until the new limit is reached.
  const std::uint64_t block_length =
      std::max(spacing(round, max_blocks), blocks.empty() ? 1 : blocks.front().rounds);
  if (round % block_length == 0) {
    if (std::ssize(blocks) == max_blocks) merge_pairs(blocks, max_snapshots);
    blocks.emplace_back();
  }
  const std::uint64_t per_block = std::max<std::size_t>(1, blocks.front().snapshots.size());
  if (round % std::max<std::uint64_t>(1, block_length / per_block) != 0) {
    measurements.snapshots.clear();
  }
  blocks.back().merge(measurements);
}

void keep_ring(std::vector<KeptRing>& kept, std::span<const Step> ring, std::uint64_t round,
               int max_rings) {
  if (max_rings == 0) return;
  const std::uint64_t every = spacing(round, max_rings);
  std::erase_if(kept, [every](const KeptRing& old) { return old.round % every != 0; });
  if (round % every == 0) kept.push_back({round, Steps(ring.begin(), ring.end())});
}

Block merged(std::span<const Block> blocks) {
  Block total;
  for (const Block& block : blocks) total.merge(block);
  return total;
}

}  // namespace ielp
