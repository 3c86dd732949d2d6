#include "io/report/knot_limit.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>

namespace ielp {
namespace {

constexpr double kConfidence = 0.95;

double independent_rings(const ChainKnots& chain) {
  const auto named = static_cast<double>(chain.samples);
  const auto commonest = std::ranges::max_element(chain.knots, {}, &KnotShare::count);
  if (commonest == chain.knots.end()) return named;
  const double share = commonest->probability.value;
  const double error = commonest->probability.error;
  const double implied = share * (1 - share) / (error * error);
  return implied > 0 ? std::min(named, std::max(1.0, implied)) : named;
}

}  // namespace

double upper_limit(const ChainKnots& chain, std::string_view knot) {
  const KnotShare* share = chain.find(knot);
  const double rings = independent_rings(chain);
  const double seen = share == nullptr ? 0 : rings * share->probability.value;
  return seen < rings ? boost::math::ibeta_inv(seen + 1, rings - seen, kConfidence) : 1;
}

}  // namespace ielp
