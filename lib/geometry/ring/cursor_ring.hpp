#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <span>

#include "lib/geometry/space/site.hpp"

namespace ielp {

/// An edit at the cursor, and the cursor's next step. Every local move, and doing nothing, is one
/// of these, so applying it takes no branch.
struct Splice {
  /// The step that the cursor takes, and the steps to put at -1, 0 and 1 from where it stood.
  std::array<Step, 4> steps{};
  std::int8_t steps_gained = 0;
};

/// A ring seen from a cursor that travels along it. The steps lie in a row, from the cursor
/// round to the cursor, so edits at the cursor take constant time and touch one cache line.
template <int D>
class CursorRing {
 public:
  explicit CursorRing(int max_length)
      : buffer_(std::make_unique<Step[]>(bytes_for(max_length))),
        home_(buffer_.get() + max_length + kMargin),
        end_(buffer_.get() + bytes_for(max_length)) {}

  static std::size_t bytes_for(int max_length) { return 3 * std::size_t(max_length) + 2048; }

  void assign(std::span<const Step> steps) {
    std::memmove(home_, steps.data(), steps.size());
    head_ = home_;
    tail_ = home_ + steps.size();
  }

  int length() const { return static_cast<int>(tail_ - head_); }
  Site<D> cursor() const { return cursor_; }
  Step ahead(int distance) const { return head_[distance]; }
  Step behind() const { return tail_[-1]; }
  std::span<Step> steps() { return {head_, tail_}; }
  std::span<const Step> steps() const { return {head_, tail_}; }

  /// Must come before the cursor takes that many steps, which are at most a thousand.
  void make_room(int cursor_steps) {
    if (end_ - tail_ < cursor_steps + kMargin) assign(steps());
  }

  void advance() { pass(*head_++); }

  void advance(const Splice& splice) {
    head_ = preview(splice);
    pass(splice.steps[0]);
  }

  /// Where the steps ahead would begin after `splice`. It is written already, so `advance_if`
  /// must follow.
  Step* preview(const Splice& splice) {
    std::memcpy(head_ - 2, splice.steps.data(), splice.steps.size());
    return head_ + 1 - splice.steps_gained;
  }

  /// Takes `splice` or else `unchanged`, which keeps the length, with a mask for a branch.
  void advance_if(bool accepted, const Splice& splice, const Splice& unchanged) {
    const std::ptrdiff_t mask = -std::ptrdiff_t{accepted};
    auto steps = std::bit_cast<std::uint32_t>(unchanged.steps);
    steps ^= (steps ^ std::bit_cast<std::uint32_t>(splice.steps)) & mask;
    std::memcpy(head_ - 2, &steps, sizeof steps);
    head_ += 1 - (splice.steps_gained & mask);
    pass(static_cast<Step>(std::endian::native == std::endian::little ? steps : steps >> 24));
  }

 private:
  static constexpr int kMargin = 8;  ///< splices and previews reach a little past the ring

  void pass(Step step) {
    cursor_ += step;
    *tail_++ = step;
  }

  std::unique_ptr<Step[]> buffer_;
  Step* home_;  ///< leaves room in front for the ring to grow to its full length
  Step* end_;
  Step* head_ = nullptr;
  Step* tail_ = nullptr;
  Site<D> cursor_;
};

}  // namespace ielp
