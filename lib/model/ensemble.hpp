#pragma once

#include <array>
#include <string>
#include <string_view>

#include "lib/model/box.hpp"
#include "lib/model/terms/terms.hpp"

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
  Box box{};
  Couplings couplings{};  ///< of the energy's terms

  template <class Term>
  double coupling() const {
    return couplings[kNumberOf<Term>];
  }
  /// Flexible and free: the model of the paper, and of every published value that ielp knows.
  bool is_plain() const { return box.is_open() && couplings == Couplings{}; }
  std::string topology_name() const { return topology == Topology::any ? "any" : knot; }
  bool operator==(const Ensemble&) const = default;
};

}  // namespace ielp
