#include "lib/sampling/ladder/spacing.hpp"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>

#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// N has mean f M and variance f (1 - f) M, with f = w / (1 + w) and w = mu K. Two such Gaussians
/// swap at the rate erfc(sqrt(w) * (sqrt(M') - sqrt(M))).
double sqrt_w(const Model& model, double beta) {
  return std::sqrt(model.fugacity * rough_connective_constant(model.dimension, beta));
}

}  // namespace

std::vector<int> sqrt_spaced(int m_min, int m_max, int chains) {
  std::vector<int> ladder(chains, m_max);
  for (int rung = 0; rung + 1 < chains; ++rung) {
    const double root = std::lerp(std::sqrt(m_min), std::sqrt(m_max), rung / (chains - 1.0));
    ladder[rung] = static_cast<int>(std::lround(root * root));
  }
  return ladder;
}

double expected_swap_acceptance(const Model& model, double beta, int m, int upper_m) {
  return std::erfc(sqrt_w(model, beta) * (std::sqrt(upper_m) - std::sqrt(m)));
}

std::vector<int> ladder_for_acceptance(const Model& model, int m_min, int m_max,
                                       double acceptance) {
  const double spacing = boost::math::erfc_inv(acceptance) / sqrt_w(model, model.betas.back());
  const double gaps = std::ceil((std::sqrt(m_max) - std::sqrt(m_min)) / spacing);
  const double most_gaps = m_max - m_min;
  std::vector<int> ladder =
      sqrt_spaced(m_min, m_max, 1 + static_cast<int>(std::min(gaps, most_gaps)));
  ladder.erase(std::unique(ladder.begin(), ladder.end()), ladder.end());
  return ladder;
}

}  // namespace ielp
