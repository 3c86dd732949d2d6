#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include <span>

#include "lib/model/terms/edit.hpp"

namespace ielp {

/// Gives its value and its change to a term that sums `Term::of` over every run of `kSteps`
/// consecutive steps. A ring has no direction, so a run must count as its reverse does.
template <class Term, int kSteps>
struct SumAlongRing {
  using Run = std::array<Step, kSteps>;
  /// The kept steps on either side of an edit that matter.
  static constexpr int kReach = kSteps - 1;

  static int value(std::span<const Step> ring) { return runs_over(ring, {}, std::ssize(ring)); }

  static int change(const Edit& edit) {
    // Runs that lie wholly in the kept steps cancel.
    const auto lead = std::min<std::ptrdiff_t>(kReach, std::ssize(edit.kept));
    return runs_over(edit.added, edit.kept, std::ssize(edit.added) + lead) -
           runs_over(edit.removed, edit.kept, std::ssize(edit.removed) + lead);
  }

  static int change(const LocalEdit& edit) {
    if (kSteps > 3 || std::ssize(edit.kept) < kReach) return change(static_cast<const Edit&>(edit));
    const std::uint64_t before = packed<kReach>(edit.kept.data() + edit.kept.size() - kReach);
    const std::uint64_t after = packed<kReach>(edit.kept.data());
    const auto sum = [&](std::span<const Step> middle) {
      const auto size = static_cast<int>(middle.size());
      const std::uint64_t steps = packed<3>(middle.data()) & ((1U << 8 * size) - 1);
      const std::uint64_t all = before | (steps | after << 8 * size) << 8 * kReach;
      int total = 0;
#pragma GCC unroll 8
      for (int first = 0; first < 3 + kReach; ++first) {
        Run run{};
        for (int i = 0; i < kSteps; ++i)
          run[i] = static_cast<Step>(all >> 8 * (first + i) % 64 & 7);
        total += Term::of(run) & -int{first < size + kReach};
      }
      return total;
    };
    return sum(edit.added) - sum(edit.removed);
  }

 private:
  template <int kCount>
  static std::uint64_t packed(const Step* steps) {
    std::uint64_t word = 0;
    for (int i = 0; i < kCount; ++i) word |= std::uint64_t{index_of(steps[i])} << 8 * i;
    return word;
  }

  /// In the ring `head`, `tail`: the sum over the `count` runs that start up to the end of `head`.
  static int runs_over(std::span<const Step> head, std::span<const Step> tail,
                       std::ptrdiff_t count) {
    const std::ptrdiff_t size = std::ssize(head);
    const std::ptrdiff_t length = size + std::ssize(tail);
    const std::ptrdiff_t inside = std::max<std::ptrdiff_t>(0, size - kReach);
    int total = 0;
    for (std::ptrdiff_t first = 0; first < inside; ++first) {
      Run run{};
      for (int i = 0; i < kSteps; ++i) run[i] = head[first + i];
      total += Term::of(run);
    }
    const auto across_a_joint = [&](std::ptrdiff_t first) {
      Run run{};
      for (int i = 0; i < kSteps; ++i) {
        std::ptrdiff_t at = first + i;
        while (at >= length) at -= length;
        run[i] = at < size ? head[at] : tail[at - size];
      }
      return Term::of(run);
    };
    for (std::ptrdiff_t first = inside; first < size; ++first) total += across_a_joint(first);
    for (std::ptrdiff_t back = 1; back <= count - size; ++back) {
      total += across_a_joint(length - back);
    }
    return total;
  }
};

}  // namespace ielp
