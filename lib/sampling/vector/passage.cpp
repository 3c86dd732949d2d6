#include "lib/sampling/vector/passage.hpp"

#include <algorithm>
#include <cstring>

#include "lib/geometry/ring/path.hpp"

namespace ielp {
namespace {

/// A walker's step from this on is the arc that begins at end number `step` - kFirstArc. As with
/// any step, the lowest bit reverses it.
constexpr unsigned kFirstArc = 8;
constexpr std::uint8_t kTurnOfArcEnd = 0x80;

/// A site, and the step by which the walk leaves it.
struct Walker {
  Address site = 0;
  unsigned step = 0;
};

/// Where a site's byte goes when words are spread into bytes, one bit of each byte at a time.
Address spread_index(Address site) {
  return (site & ~Address{kLanes - 1}) + std::rotr(static_cast<std::uint8_t>(site), 3);
}

/// Writes the turn of every site, and returns a walker on any bond.
template <int D>
Walker write_turns(const Window<D>& window, std::uint8_t* turns) {
  Walker start;
  bool found = false;
  window.for_each_cell([&](const Point& at, Address first) {
    const Cell<D> cell = window.cell(at);
    const Lanes minus_y = window.template beside<1, -1>(at, 1);
    Lanes ones = window.template beside<0, -1>(at, 0) ^ minus_y;
    const Lanes twos = cell[1] ^ minus_y;
    Lanes fours{};
    if constexpr (D > 2) {
      const Lanes minus_z = window.template beside<2, -1>(at, 2);
      ones ^= minus_z;
      fours = cell[2] ^ minus_z;
    }
#pragma GCC unroll 8
    for (int bit = 0; bit < 8; ++bit) {
      const Lanes bytes = (ones >> bit & kLowBitOfEachByte) |
                          (twos >> bit & kLowBitOfEachByte) << 1 |
                          (fours >> bit & kLowBitOfEachByte) << 2;
      std::memcpy(turns + first + spread_index(bit), &bytes, sizeof bytes);
    }
    for (int choice = 0; !found && choice < D * 4; ++choice) {
      const std::uint64_t bonds = cell[choice / 4][choice % 4];
      found = bonds != 0;
      if (found) {
        start = {first + 64 * (choice % 4) + std::countr_zero(bonds),
                 index_of(step_along(choice / 4, 1))};
      }
    }
  });
  return start;
}

/// How many planes a site lies beyond a block.
template <int D>
int distance_from(const Bounds& block, const Point& site) {
  int farthest = 0;
  for (int axis = 0; axis < D; ++axis) {
    farthest = std::max({farthest, block.low[axis] - site[axis], site[axis] - block.high[axis]});
  }
  return farthest;
}

}  // namespace

template <int D>
int RingPassage<D>::put_in(Window<D>& window, std::span<const Step> ring, Point first) {
  ends_.clear();
  arc_steps_.clear();
  const Bounds interior = window.interior();
  Point at = first;
  std::size_t index = 0;
  const auto next_step = [&] {
    const Step step = ring[index];
    if (++index == ring.size()) index = 0;
    at[axis_of(step)] += sign_of(step);
    return step;
  };
  while (distance_from<D>(interior, at) > 0) {
    next_step();
    if (index == 0) return 0;
  }

  const auto add_bond = [&window](Address from, Step step) {
    const Address to = window.neighbour(from, index_of(step));
    const Address backwards = -Address{sign_of(step) < 0};  // a branch would be mispredicted
    window.toggle(axis_of(step), from ^ ((from ^ to) & backwards));
    return to;
  };
  int inside = 0;
  std::ptrdiff_t steps_left = std::ssize(ring);
  Address site = window.address(at);
  do {
    ++inside;
    --steps_left;
    window.toggle(Window<D>::kOccupied, site);
    Step step = next_step();
    site = add_bond(site, step);
    const int axis = axis_of(step);
    if (at[axis] >= interior.low[axis] && at[axis] <= interior.high[axis]) [[likely]] {
      continue;
    }
    ends_.push_back({site, index_of(opposite(step)), static_cast<int>(arc_steps_.size())});
    for (int distance = 1; distance > 0; distance = distance_from<D>(interior, at)) {
      if (distance == 1) window.toggle(Window<D>::kOccupied, site = window.address(at));
      arc_steps_.push_back(step = next_step());
    }
    steps_left -= std::ssize(arc_steps_) - ends_.back().offset;
    arc_steps_.pop_back();
    ends_.push_back({site, index_of(step), static_cast<int>(arc_steps_.size())});
    site = add_bond(site, step);
  } while (steps_left > 0);

  if (std::ssize(turns_) < window.site_count()) {
    // Freed first, so that the old and the new are never held together.
    turns_ = std::vector<std::uint8_t>();
    numbers_ = std::vector<std::uint32_t>();
    turns_.resize(window.site_count());
    numbers_.resize(window.site_count());
  }
  return inside;
}

/// Calls `visit(number, site, step from it)`. Each load waits for the one before, so two walkers
/// go round in opposite directions and meet half way.
template <int D>
template <class Visit>
void RingPassage<D>::follow(const Window<D>& window, int steps, Visit visit) {
  std::uint8_t* const turns = turns_.data();
  Walker forwards = write_turns(window, turns);
  Walker backwards = {forwards.site, turns[spread_index(forwards.site)] ^ forwards.step};
  for (unsigned end = 0; end < ends_.size(); ++end) {
    turns[spread_index(ends_[end].site)] = kTurnOfArcEnd;
    numbers_[ends_[end].site] = end;  // read before the walk numbers that site
  }
  if (!ends_.empty()) {
    forwards = {ends_[0].site, ends_[0].inwards};
    backwards = {ends_[0].site, kFirstArc};
  }
  const auto advance = [&](Walker walker) -> Walker {
    if (walker.step >= kFirstArc) [[unlikely]] {
      const ArcEnd& far = ends_[(walker.step ^ 1) - kFirstArc];
      return {far.site, far.inwards};
    }
    const Address site = window.neighbour(walker.site, walker.step);
    const unsigned turn = turns[spread_index(site)];
    if (turn == kTurnOfArcEnd) [[unlikely]] {
      return {site, kFirstArc + numbers_[site]};
    }
    return {site, turn ^ (walker.step ^ 1)};
  };
  for (int number = 0; number < steps / 2; ++number) {
    visit(number, forwards.site, forwards.step);
    forwards = advance(forwards);
    const unsigned back = backwards.step ^ 1;
    backwards = advance(backwards);
    visit(steps - 1 - number, backwards.site, back);
  }
  if (steps % 2 == 1) visit(steps / 2, forwards.site, forwards.step);
}

template <int D>
int RingPassage<D>::number_sites(const Window<D>& window, int length, Instructions cap) {
  const int steps = walked_length(length);
  run_compiled_for(cap, [&] {
    follow(window, steps, [numbers = numbers_.data()](int number, Address site, unsigned) {
      numbers[site] = number;
    });
  });
  return steps;
}

template <int D>
void RingPassage<D>::take_out(const Window<D>& window, int length, Generator& random,
                              Instructions cap, Steps& ring) {
  walked_.resize(walked_length(length));
  arcs_met_.clear();
  run_compiled_for(cap, [&] {
    follow(window, walked_length(length),
           [this, steps = walked_.data()](int number, Address, unsigned step) {
             steps[number] = static_cast<Step>(step);
             if (step >= kFirstArc) [[unlikely]] {
               arcs_met_.emplace_back(number, step - kFirstArc);
             }
           });
  });
  std::ranges::sort(arcs_met_);
  ring.clear();
  auto rest = walked_.begin();
  for (const auto& [number, end] : arcs_met_) {
    ring.insert(ring.end(), rest, walked_.begin() + number);
    rest = walked_.begin() + number + 1;
    const int from = ends_[end & ~1U].offset;
    const int to = ends_[end | 1].offset;
    ring.insert(ring.end(), arc_steps_.begin() + from, arc_steps_.begin() + to);
    if (end % 2 == 1) reverse_steps(std::span(ring).last(to - from), Signs::opposite);
  }
  ring.insert(ring.end(), rest, walked_.end());
  std::rotate(ring.begin(), ring.begin() + random.below(length), ring.end());
  if (random.below(2) == 0) reverse_steps(ring, Signs::opposite);
}

template class RingPassage<2>;
template class RingPassage<3>;

}  // namespace ielp
