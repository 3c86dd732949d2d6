#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lib/lattice/site.hpp"

namespace ielp {

/// A ring seen from a cursor that travels along it. The steps lie in a row, from the cursor
/// round to the cursor, so edits at the cursor take constant time and touch one cache line.
template <int D>
class CursorRing {
 public:
  explicit CursorRing(int max_length)
      : buffer_(bytes_for(max_length)), home_(buffer_.data() + max_length) {}
  CursorRing(const CursorRing&) = delete;
  CursorRing& operator=(const CursorRing&) = delete;

  static std::size_t bytes_for(int max_length) { return 3 * std::size_t(max_length) + 4096; }

  void assign(std::span<const Step> steps) {
    head_ = home_;
    tail_ = std::copy(steps.begin(), steps.end(), head_);
  }

  int length() const { return static_cast<int>(tail_ - head_); }
  Site<D> cursor() const { return cursor_; }
  Step ahead(int distance) const { return head_[distance]; }
  std::span<Step> steps() { return {head_, tail_}; }
  std::span<const Step> steps() const { return {head_, tail_}; }

  void advance() {
    if (tail_ == buffer_.data() + buffer_.size()) [[unlikely]] {
      assign(steps());
    }
    cursor_ += *head_;
    *tail_++ = *head_++;
  }

  /// Replaces the next step s by (side, s, -side).
  void push_out(Step side) {
    const Step bond = *head_;
    head_ -= 2;
    head_[0] = side;
    head_[1] = bond;
    head_[2] = opposite(side);
  }

  /// Replaces the next steps (side, s, -side) by s.
  void pull_in() {
    head_[2] = head_[1];
    head_ += 2;
  }

  void exchange_next_two() { std::swap(head_[0], head_[1]); }

 private:
  std::vector<Step> buffer_;
  Step* home_;  ///< leaves room in front for the ring to grow to its full length
  Step* head_ = nullptr;
  Step* tail_ = nullptr;
  Site<D> cursor_;
};

}  // namespace ielp
