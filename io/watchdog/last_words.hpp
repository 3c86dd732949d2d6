#pragma once

#include <initializer_list>
#include <string_view>

// How a rank that cannot go on says why. Nothing here allocates or takes a lock.
namespace ielp {

/// Prints "ielp: " and the parts as one line, unless this process has given its cause already.
/// The process is killed if it is still there some seconds later.
void say_last_words(std::initializer_list<std::string_view> parts);

/// The cause has been given elsewhere, so `say_last_words` will print nothing.
void forgo_last_words();

/// Whether the system refuses this process even one more megabyte.
bool memory_is_exhausted();

void say_out_of_memory(int rank);

/// Libraries crash when an allocation fails. From now on that is reported as a lack of memory, with
/// status 1. Other crashes go to the handlers that are in place.
void explain_crashes_without_memory(int rank);

/// The digits of a number, on the stack.
class Digits {
 public:
  explicit Digits(int number);
  std::string_view text() const { return {digits_, size_}; }

 private:
  char digits_[12] = {};
  std::size_t size_;
};

}  // namespace ielp
