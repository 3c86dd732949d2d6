#pragma once

#include <span>

#include "lib/sampling/chain/chain.hpp"

namespace ielp {

/// Warns as soon as a measured chain of this rank often lies outside the window of the vector
/// moves, and only once. A checkpoint may be hours away.
class SittingOutWatch {
 public:
  void look_at(std::span<const Chain> chains, std::uint64_t round);

 private:
  std::uint64_t next_round_ = 0;
  std::uint64_t interval_ = 1;
  bool has_warned_ = false;
};

}  // namespace ielp
