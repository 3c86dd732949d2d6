#pragma once

#include <span>
#include <string>
#include <string_view>

#include "lib/geometry/space/step.hpp"

namespace ielp {

inline constexpr std::string_view kUnknot = "0_1";
inline constexpr std::string_view kUnknownKnot = "unknown";

struct KnotType {
  /// `0_1`, `3_1`, `3_1#4_1|8_21` where several knots share the polynomial, or `unknown`.
  std::string name;
  /// |Alexander(-1)| in decimal. That of a large globule has hundreds of digits.
  std::string determinant;

  bool operator==(const KnotType&) const = default;
};

/// Names a closed, self-avoiding ring by its Alexander polynomial, so the answer depends on the
/// knot type alone. Rings that use the fourth axis are unknots.
KnotType identify_knot(std::span<const Step> ring);

}  // namespace ielp
