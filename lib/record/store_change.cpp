#include "lib/record/store_change.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ielp {
namespace {

std::uint64_t last_round(const std::vector<Block>& blocks) {
  return (blocks.size() - 1) * blocks.front().rounds + blocks.back().rounds - 1;
}

}  // namespace

std::vector<std::string> losses(const ChainRecord& chain, const Storage& store) {
  if (chain.blocks.empty()) return {};
  std::vector<std::string> found;
  if (std::ssize(chain.blocks) > store.blocks) {
    found.push_back(fmt::format("store.blocks = {} would merge the {} blocks that each chain holds",
                                store.blocks, chain.blocks.size()));
  }
  if (const auto held = std::ssize(chain.blocks.front().snapshots);
      held > store.snapshots_per_block) {
    found.push_back(fmt::format(
        "store.snapshots_per_block = {} would drop some of the {} snapshots that each block holds",
        store.snapshots_per_block, held));
  }
  if (store.rings == 0) return found;  // keeps no more, and drops none
  const std::uint64_t every = spacing(last_round(chain.blocks), store.rings);
  const auto dropped = std::ranges::count_if(
      chain.kept_rings, [every](const KeptRing& ring) { return ring.round % every != 0; });
  if (dropped > 0) {
    found.push_back(
        fmt::format("store.rings = {} would drop {} of the {} rings that each chain holds",
                    store.rings, dropped, chain.kept_rings.size()));
  }
  return found;
}

}  // namespace ielp
