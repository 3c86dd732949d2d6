#pragma once

#include <string_view>

#include "lib/model/terms/sum_along_ring.hpp"

namespace ielp {

/// The sites at which the ring turns. Each costs the stiffness, in kT.
struct Bends : SumAlongRing<Bends, 2> {
  static constexpr std::string_view kName = "bends";
  static constexpr std::string_view kCoupling = "stiffness";
  static constexpr int kSince = 2;

  static constexpr int of(const Run& steps) { return steps[0] != steps[1] ? 1 : 0; }
};

}  // namespace ielp
