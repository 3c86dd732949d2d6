#pragma once

#include <array>
#include <string>
#include <string_view>

namespace ielp {

enum class Topology { any, fixed };
inline constexpr std::array<std::string_view, 2> kTopologyNames = {"any", "fixed"};

/// The model, which all chains of a run share, and all runs that merge. Each chain adds its M and
/// its beta. fields.hpp describes the members to users and files.
struct Ensemble {
  int dimension = 3;
  double fugacity = 1;
  Topology topology = Topology::any;
  std::string knot = "0_1";  ///< the `knot_identity` of the start, which a fixed topology keeps

  std::string topology_name() const { return topology == Topology::any ? "any" : knot; }
  bool operator==(const Ensemble&) const = default;
};

}  // namespace ielp
