#include "io/rings/lines.hpp"

#include <algorithm>
#include <utility>

#include "io/rings/limits.hpp"
#include "lib/base/error.hpp"

namespace ielp {

Lines::Lines(TextStream& text) : text_(text) {
  std::string piece = text_.next();
  if (holds_nested_lists(piece)) {
    lists_.emplace(name());
    add_unfolded(piece);
  } else {
    add_lines(std::move(piece));
  }
  has(end_);  // completes the line that the piece has begun
  early_ = end_ - 1;
}

bool Lines::read_up_to(std::size_t number) {
  if (failure_) std::rethrow_exception(failure_);
  try {
    while (number >= end_ && !at_end_) {
      std::string piece = text_.next();
      at_end_ = piece.empty();
      lists_ ? add_unfolded(piece) : add_lines(std::move(piece));
    }
  } catch (const InputError&) {
    failure_ = std::current_exception();
    throw;
  }
  return number < end_;
}

void Lines::add_lines(std::string piece) {
  if (at_end_ && !begun_line_.empty()) piece = "\n";
  if (begun_line_.size() + std::min(piece.find('\n'), piece.size()) > kLongestLine) {
    refuse("{}, line {}: the line is longer than the limit of {} MiB", name(), end_,
           kLongestLineMiB);
  }
  const std::size_t whole = piece.rfind('\n') + 1;  // 0 without a line end
  if (whole == 0 && !pieces_.empty()) {
    begun_line_ += piece;
    return;
  }
  Piece& added = pieces_.emplace_back(Piece{std::exchange(begun_line_, piece.substr(whole))});
  added.text.append(piece, 0, whole);
  const char* const stop = added.text.data() + added.text.size();
  for (const char* start = added.text.data(); start != stop;) {
    const char* const end = std::find(start, stop, '\n');
    lines_.push_back({{start, end}, {end_++}});
    start = end + 1;
  }
  added.end = end_;
}

void Lines::add_unfolded(std::string_view piece) {
  UnfoldedText unfolded = at_end_ ? lists_->finish() : lists_->unfold(piece);
  if (unfolded.rows.empty() && !pieces_.empty()) return;
  Piece& added = pieces_.emplace_back(Piece{std::move(unfolded.text)});
  for (const UnfoldedText::Row& row : unfolded.rows) {
    lines_.push_back({std::string_view(added.text).substr(row.start, row.size), row.place});
  }
  added.end = end_ += unfolded.rows.size();
}

void Lines::forget_first_piece() {
  const std::size_t end = pieces_.front().end;
  lines_.erase(lines_.begin(), lines_.begin() + static_cast<std::ptrdiff_t>(end - first_));
  first_ = end;
  pieces_.pop_front();
}

}  // namespace ielp
