#pragma once

#include <span>
#include <vector>

#include "lib/geometry/space/site.hpp"

namespace ielp {

/// A ring whose bonds are numbered 0 to N - 1 in no particular order, so that any of them can be
/// drawn, and edited, in constant time.
template <int D>
class LinkedRing {
 public:
  explicit LinkedRing(int max_length)
      : sites_(max_length), links_(max_length), steps_(max_length) {}

  static std::size_t bytes_for(int max_length) {
    return max_length * (sizeof(Site<D>) + sizeof(Links) + sizeof(Step));
  }

  void assign(Site<D> site, std::span<const Step> steps) {
    length_ = static_cast<int>(steps.size());
    for (int bond = 0; bond < length_; ++bond) {
      set(bond, site, steps[bond]);
      join(bond, bond + 1 < length_ ? bond + 1 : 0);
      site += steps[bond];
    }
  }

  int length() const { return length_; }
  int next(int bond) const { return links_[bond].next; }
  int previous(int bond) const { return links_[bond].previous; }
  Site<D> start(int bond) const { return sites_[bond]; }
  Step step(int bond) const { return steps_[bond]; }

  /// Fills `steps` from `bond` onwards.
  void read(int bond, std::span<Step> steps) const {
    for (Step& step : steps) {
      step = steps_[bond];
      bond = next(bond);
    }
  }

  /// Replaces as many steps, from `bond` onwards, by others with the same sum.
  void rewrite(int bond, std::span<const Step> steps) {
    Site<D> site = start(bond);
    for (const Step step : steps) {
      set(bond, site, step);
      site += step;
      bond = next(bond);
    }
  }

  /// Replaces the step s by (side, s, -side).
  void push_out(int bond, Step side) {
    const int second = length_++;
    const int third = length_++;
    set(second, start(bond) + side, step(bond));
    set(third, start(second) + step(bond), opposite(side));
    steps_[bond] = side;
    join(third, next(bond));
    join(second, third);
    join(bond, second);
  }

  /// Replaces the steps (side, s, -side) by s.
  void pull_in(int bond) {
    const int second = next(bond);
    const int third = next(second);
    steps_[bond] = step(second);
    join(bond, next(third));
    release(std::max(second, third));
    release(std::min(second, third));
  }

 private:
  struct Links {
    int previous = 0;
    int next = 0;
  };

  void set(int bond, Site<D> site, Step step) {
    sites_[bond] = site;
    steps_[bond] = step;
  }

  void join(int first, int second) {
    links_[first].next = second;
    links_[second].previous = first;
  }

  /// Gives the number of a bond that has left the ring to the highest-numbered one.
  void release(int bond) {
    const int last = --length_;
    if (bond == last) return;
    set(bond, start(last), step(last));
    join(links_[last].previous, bond);
    join(bond, next(last));
  }

  std::vector<Site<D>> sites_;
  std::vector<Links> links_;
  Steps steps_;
  int length_ = 0;
};

}  // namespace ielp
