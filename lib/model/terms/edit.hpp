#pragma once

#include <span>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// What any move does: the ring `removed`, `kept` becomes the ring `added`, `kept`.
struct Edit {
  std::span<const Step> removed;
  std::span<const Step> added;
  /// Its middle may be left out, but never within a term's `kReach` of either end.
  std::span<const Step> kept;
};

/// That of a local move, which can be judged without a branch. One to three steps go, and as many
/// may come. `kept` follows `removed` in memory, and both `removed` and `added` may be read
/// further.
struct LocalEdit : Edit {};

}  // namespace ielp
