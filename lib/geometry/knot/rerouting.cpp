#include "lib/geometry/knot/rerouting.hpp"

#include <algorithm>

namespace ielp {
namespace {

bool is_over(int visit) { return (visit & 1) != 0; }
int twin_of(int visit) { return visit ^ 1; }
int visit_of(const Passage& passage) { return 2 * passage.crossing + (passage.over ? 1 : 0); }

int arc_of(int side) { return side / 2; }
bool is_backward(int side) { return (side & 1) != 0; }
int other_side(int side) { return side ^ 1; }

}  // namespace

Rerouting::Rerouting(const GaussCode& diagram)
    : next_(diagram.size()),
      previous_(diagram.size()),
      signs_(count_crossings(diagram)),
      searched_in_(2 * diagram.size()) {
  Visit before = diagram.empty() ? 0 : visit_of(diagram.back());
  for (const Passage& passage : diagram) {
    signs_[passage.crossing] = passage.sign;
    previous_[visit_of(passage)] = before;
    before = next_[before] = visit_of(passage);
  }
}

void Rerouting::reroute_strands(Generator& random, std::int64_t& work) {
  work -= std::ssize(next_);
  for (Visit visit = 0; visit < std::ssize(next_) && work > 0; ++visit) {
    if (next_[visit] == kRemoved || is_over(previous_[visit]) == is_over(visit)) continue;
    if (is_over(next_[visit]) == is_over(visit)) reroute(visit, random, work);
  }
}

void Rerouting::reroute(Visit first, Generator& random, std::int64_t& work) {
  const Visit start = previous_[first];
  Visit end = first;
  for (strand_.clear(); is_over(end) == is_over(first); end = next_[end]) strand_.push_back(end);

  // A strand that crosses one of its own ends makes a loop there, which just lifts off.
  const auto lift = [this](auto from, auto to) {
    std::for_each(from, to, [this](Visit visit) { remove_crossing(visit); });
  };
  if (const auto loop = std::ranges::find(strand_, twin_of(start)); loop != strand_.end()) {
    return lift(strand_.begin(), loop + 1);
  }
  if (const auto loop = std::ranges::find(strand_, twin_of(end)); loop != strand_.end()) {
    return lift(loop, strand_.end());
  }

  lift(strand_.begin(), strand_.end());
  find_way(start, random, work);
  for (std::size_t i = 0; i < way_.size(); ++i) {
    const Visit visit = strand_[i];
    signs_[visit / 2] = is_backward(way_[i]) == is_over(visit) ? 1 : -1;
    insert_after(start, visit);
    insert_after(arc_of(way_[i]), twin_of(visit));
  }
}

// A breadth-first search of the faces. The arc after `start` is two loose ends, so its backward
// side lies in the face where the way begins, and its forward side in that where it ends.
void Rerouting::find_way(Visit start, Generator& random, std::int64_t& work) {
  ++search_;
  entries_.assign(1, {2 * start + 1});
  for (int entry = 0;; ++entry) {
    const std::size_t first_new = entries_.size();
    for (Side side = entries_[entry].side; searched_in_[side] != search_;
         side = next_in_face(side, start)) {
      --work;
      if (side == 2 * start) {
        for (way_.clear(); entry > 0; entry = entries_[entry].before) {
          way_.push_back(entries_[entry].side);
        }
        return;
      }
      searched_in_[side] = search_;
      if (arc_of(side) != start && searched_in_[other_side(side)] != search_) {
        entries_.push_back({other_side(side), entry});
      }
    }
    if (entries_.size() > first_new + 1 && random.below(2) == 0) {
      std::reverse(entries_.begin() + first_new, entries_.end());
    }
  }
}

Rerouting::Side Rerouting::next_in_face(Side side, Visit loose) const {
  const Visit arrival = is_backward(side) ? arc_of(side) : next_[arc_of(side)];
  const bool twin_points_left = is_over(arrival) == (signs_[arrival / 2] > 0);
  const Side leaving = twin_points_left != is_backward(side) ? 2 * twin_of(arrival)
                                                             : 2 * previous_[twin_of(arrival)] + 1;
  return arc_of(leaving) == loose ? other_side(leaving) : leaving;
}

void Rerouting::remove_crossing(Visit visit) {
  for (const Visit gone : {visit, twin_of(visit)}) {
    previous_[next_[gone]] = previous_[gone];
    next_[previous_[gone]] = next_[gone];
    next_[gone] = kRemoved;
  }
}

void Rerouting::insert_after(Visit place, Visit visit) {
  next_[visit] = next_[place];
  previous_[visit] = place;
  previous_[next_[place]] = visit;
  next_[place] = visit;
}

GaussCode Rerouting::diagram() const {
  std::vector<int> numbers(signs_.size());
  int crossings = 0;
  Visit visit = 0;
  for (int crossing = 0; crossing < std::ssize(signs_); ++crossing) {
    if (next_[2 * crossing] == kRemoved) continue;
    numbers[crossing] = crossings++;
    visit = 2 * crossing;
  }
  GaussCode diagram(2 * crossings);
  for (Passage& passage : diagram) {
    passage = {numbers[visit / 2], is_over(visit), signs_[visit / 2]};
    visit = next_[visit];
  }
  return diagram;
}

}  // namespace ielp
