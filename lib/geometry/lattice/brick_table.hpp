#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "lib/geometry/space/site.hpp"

namespace ielp {

/// A hash table from a brick's key to its 64 bits, which are zero until they are set.
///
/// Each slot holds the brick that was asked for last, and bricks that it displaced wait in a list
/// behind it. Moves stay in one neighbourhood for a while, so a look-up is nearly always one
/// multiplication and one predictable comparison. Empty bricks are dropped when displaced.
template <int D>
class BrickTable {
 public:
  using Key = typename Site<D>::Word;

  explicit BrickTable(int max_sites)
      : slots_(std::make_unique<Entry[]>(slots_for(max_sites))),
        displaced_(std::make_unique<Displaced>(slots_.get(), max_sites)),
        shift_(std::countl_zero(std::uint64_t{slots_for(max_sites) - 1})) {}

  static std::size_t bytes_for(int max_sites) {
    return slots_for(max_sites) * kBytesPerSlot + nodes_for(max_sites) * sizeof(Node);
  }

  /// The reference lasts until the next look-up.
  std::uint64_t& operator[](Key key) {
    Entry& slot = slots_[home(key)];
    if (slot.key != key) [[unlikely]] {
      displaced_->exchange(slot, key);
    }
    return slot.bits;
  }

  /// Two bricks at once, both valid until the next look-up.
  std::pair<std::uint64_t*, std::uint64_t*> both(Key one, Key other) {
    Entry& first = slots_[home(one)];
    Entry& second = slots_[home(other)];
    if (first.key != one || second.key != other) [[unlikely]] {
      return displaced_->exchange_both(first, one, second, other);
    }
    return {&first.bits, &second.bits};
  }

  /// Inlined by force here and in its callers: GCC deletes a call that only prefetches.
  [[gnu::always_inline]] void prefetch(Key key) const { __builtin_prefetch(&slots_[home(key)]); }

  void clear() {
    std::fill_n(slots_.get(), displaced_->first.size(), Entry{});
    displaced_->clear();
  }

 private:
  static constexpr int kNone = -1;

  struct Entry {
    Key key = ~Key{0};  ///< no brick has this key
    std::uint64_t bits = 0;
  };

  struct Node {
    Entry entry;
    int next = kNone;
  };

  /// A linked list for each slot.
  struct Displaced {
    Displaced(const Entry* table, int max_sites)
        : slots(table), first(slots_for(max_sites), kNone) {
      nodes.reserve(nodes_for(max_sites));
    }

    /// Brings the brick `key` into its slot, and keeps the one that was there.
    [[gnu::noinline, gnu::cold]] void exchange(Entry& slot, Key key) noexcept {
      const Entry leaving = std::exchange(slot, {key, take(&slot - slots, key)});
      if (leaving.bits != 0) keep(&slot - slots, leaving);
    }

    /// If the two want one slot, the second brick is used where it waits.
    [[gnu::noinline, gnu::cold]] std::pair<std::uint64_t*, std::uint64_t*> exchange_both(
        Entry& slot, Key key, Entry& other_slot, Key other_key) noexcept {
      if (slot.key != key) exchange(slot, key);
      if (&slot == &other_slot && key != other_key) {
        return {&slot.bits, &keep(&slot - slots, {other_key, take(&slot - slots, other_key)}).bits};
      }
      if (other_slot.key != other_key) exchange(other_slot, other_key);
      return {&slot.bits, &other_slot.bits};
    }

    Entry& keep(std::size_t index, const Entry& entry) {
      if (unused == kNone) {
        unused = static_cast<int>(nodes.size());
        nodes.emplace_back();
      }
      const int node = std::exchange(unused, nodes[unused].next);
      nodes[node] = {entry, std::exchange(first[index], node)};
      return nodes[node].entry;
    }

    std::uint64_t take(std::size_t index, Key key) {
      for (int* link = &first[index]; *link != kNone; link = &nodes[*link].next) {
        Node& node = nodes[*link];
        if (node.entry.key != key) continue;
        const int freed = std::exchange(*link, node.next);
        node.next = std::exchange(unused, freed);
        return node.entry.bits;
      }
      return 0;
    }

    void clear() {
      if (!nodes.empty()) std::fill(first.begin(), first.end(), kNone);
      nodes.clear();
      unused = kNone;
    }

    const Entry* slots;
    std::vector<int> first;
    std::vector<Node> nodes;
    int unused = kNone;
  };

  static constexpr std::size_t kBytesPerSlot = sizeof(Entry) + sizeof(int);
  static constexpr std::size_t kMostBytesPerSite = 80;

  static std::size_t slots_for(int max_sites) {
    return std::bit_floor(kMostBytesPerSite * std::max(max_sites, 128) / kBytesPerSlot);
  }

  /// More than a ring displaces in practice. The lists grow past it if they must.
  static std::size_t nodes_for(int max_sites) { return 6 * max_sites / sizeof(Node) + 16; }

  /// The hash is linear in the coordinates. For d = 2 and 3 the multiplier comes from a search
  /// for the one that keeps colliding bricks farthest apart, at every table size.
  std::size_t home(Key key) const {
    constexpr std::uint64_t kMultiplier = D == 2 ? 0x22384E52963D8331 : 0xD282AD9A49826C57;
    auto mixed = static_cast<std::uint64_t>(key) * kMultiplier;
    if constexpr (D == 4) mixed += static_cast<std::uint64_t>(key >> 64) * 0xC2B2AE3D27D4EB4F;
    return mixed >> shift_;
  }

  std::unique_ptr<Entry[]> slots_;
  std::unique_ptr<Displaced> displaced_;
  int shift_;
};

}  // namespace ielp
