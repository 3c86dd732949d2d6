#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace ielp {

/// A fault in what the user gave us. The program prints the message and exits with status 2;
/// any other exception gives status 1.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw InputError(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace ielp
