#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// The rings of one knot type among those that were named at one (beta, M).
struct KnotShare {
  std::string knot;
  std::uint64_t count = 0;
  Estimate probability;
  Estimate length;            ///< the mean N of these rings alone
  Estimate contacts;          ///< likewise
  std::uint64_t certain = 0;  ///< how many rings cannot be a knot outside the table
};

struct ChainKnots {
  int m = 0;
  std::uint64_t samples = 0;     ///< rings named
  double length = 0;             ///< their mean N, against which probabilities are drawn
  std::vector<KnotShare> knots;  ///< the unknot, then the knots that were seen, in table order

  /// Null for a knot that was not seen.
  const KnotShare* find(std::string_view knot) const;
};

/// One entry for each M at which rings were named, ascending. Errors are from the jackknife.
std::vector<ChainKnots> knot_probabilities(const MergedLadder& ladder);

/// At most `most` knot types, the most probable first.
std::vector<std::string> commonest_knots(const std::vector<ChainKnots>& chains, std::size_t most);

}  // namespace ielp
