#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/lattice/brick.hpp"

namespace ielp {

/// The set of occupied sites: a linearly probed hash table of bricks. A slot without bits is
/// free. The table has more slots than it can ever hold sites, so it never grows.
template <int D>
class Occupancy {
 public:
  explicit Occupancy(int max_sites)
      : slots_(slots_for(max_sites)),
        last_(slots_.size() - 1),
        shift_(std::countl_zero(std::uint64_t{last_})) {}

  static std::size_t bytes_for(int max_sites) { return slots_for(max_sites) * sizeof(Slot); }

  bool contains(Site<D> site) const { return (brick_at(site) >> Brick<D>::place(site) & 1) != 0; }

  void insert(Site<D> site) {
    Slot& slot = slots_[find(Brick<D>::key(site))];
    slot.key = Brick<D>::key(site);
    slot.bits |= Brick<D>::bit(site);
  }

  /// The site must be occupied.
  void erase(Site<D> site) {
    const std::size_t index = find(Brick<D>::key(site));
    const std::uint64_t left = slots_[index].bits ^= Brick<D>::bit(site);
    const bool cuts_a_run = (left == 0) & (slots_[(index + 1) & last_].bits != 0);
    if (cuts_a_run) [[unlikely]] {
      close_gap(index);
    }
  }

  /// How many of the site's 2 D neighbours are occupied.
  int neighbours(Site<D> site) const {
    const Neighbourhood<D>& around = kNeighbourhoods<D>[Brick<D>::place(site)];
    int count = std::popcount(brick_at(site) & around.inside);
    for (int axis = 0; axis < D; ++axis) {
      count += (brick_at(site + around.way_out[axis]) & around.outside[axis]) != 0 ? 1 : 0;
    }
    return count;
  }

  /// Makes this the set of the ring's sites.
  void assign(Site<D> site, std::span<const Step> ring) {
    std::fill(slots_.begin(), slots_.end(), Slot{});
    for (const Step step : ring) insert(site += step);
  }

  /// The contacts of the ring that this set holds.
  int count_contacts(Site<D> site, std::span<const Step> ring) const {
    int ends_of_pairs = 0;
    for (const Step step : ring) ends_of_pairs += neighbours(site += step);
    return ends_of_pairs / 2 - static_cast<int>(ring.size());
  }

 private:
  using Word = typename Site<D>::Word;

  struct Slot {
    Word key = 0;
    std::uint64_t bits = 0;
  };

  /// A sparse table rarely needs a second probe, which keeps the probing branch predictable.
  static constexpr std::size_t kMostBytesPerSite = 72;

  static std::size_t slots_for(int max_sites) {
    return std::bit_floor(kMostBytesPerSite * std::max(max_sites, 256) / sizeof(Slot));
  }

  std::size_t home(Word key) const {
    auto mixed = static_cast<std::uint64_t>(key) * 0x9E3779B97F4A7C15;
    if constexpr (D == 4) mixed += static_cast<std::uint64_t>(key >> 64) * 0xC2B2AE3D27D4EB4F;
    return mixed >> shift_;
  }

  /// The slot that holds `key`, or else the free one where it belongs.
  std::size_t find(Word key) const {
    std::size_t index = home(key);
    while ((slots_[index].key != key) & (slots_[index].bits != 0)) [[unlikely]] {
        index = (index + 1) & last_;
      }
    return index;
  }

  std::uint64_t brick_at(Site<D> site) const { return slots_[find(Brick<D>::key(site))].bits; }

  /// Moves back the bricks that were probed past a slot that is now free.
  [[gnu::noinline]] void close_gap(std::size_t gap) {
    for (std::size_t i = (gap + 1) & last_; slots_[i].bits != 0; i = (i + 1) & last_) {
      if (((i - home(slots_[i].key)) & last_) < ((i - gap) & last_)) continue;
      slots_[gap] = slots_[i];
      slots_[i].bits = 0;
      gap = i;
    }
  }

  std::vector<Slot> slots_;
  unsigned last_;
  int shift_;
};

}  // namespace ielp
