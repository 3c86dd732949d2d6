#include "lib/sampling/ladder/spacing.hpp"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <cmath>

#include "lib/record/campaign/limits.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// N has mean f M and variance f (1 - f) M, with f = w / (1 + w) and w = mu K. Two such Gaussians
/// swap at the rate erfc(sqrt(w) * (sqrt(M') - sqrt(M))).
double sqrt_w(const Model& model, double beta) {
  return std::sqrt(model.fugacity * rough_connective_constant(model, beta));
}

bool is_cavity(const Model& model) { return std::isfinite(volume_of(model)); }

/// The argument of that erfc in a cavity, where N saturates: the integral of spread / (2 (M - N)).
double distance_in_cavity(const Model& model, double beta, double m, double upper_m) {
  constexpr int kParts = 8;
  const double ratio = std::pow(upper_m / m, 1.0 / kParts);
  double sum = 0;
  for (int part = 0; part < kParts; ++part, m *= ratio) {
    const double middle = m * std::sqrt(ratio);
    const RoughLength length = rough_length(model, beta, middle);
    sum += m * (ratio - 1) * length.spread / (2 * (middle - length.mean));
  }
  return sum;
}

/// The last holes come in pairs and fit no Gaussian, so M at most doubles.
std::vector<int> ladder_in_cavity(const Model& model, int m_min, int m_max, double distance) {
  std::vector<int> ladder = {m_min};
  while (ladder.back() < m_max && std::ssize(ladder) <= kMaxChains) {
    const int m = ladder.back();
    const auto is_near = [&](int upper_m) {
      return distance_in_cavity(model, model.betas.front(), m, upper_m) <= distance &&
             distance_in_cavity(model, model.betas.back(), m, upper_m) <= distance;
    };
    int near = m + 1;
    for (int far = std::min(2 * m, m_max) + 1; far - near > 1;) {
      const int middle = (near + far) / 2;
      (is_near(middle) ? near : far) = middle;
    }
    ladder.push_back(near);
  }
  return ladder;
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
  if (is_cavity(model)) return std::erfc(distance_in_cavity(model, beta, m, upper_m));
  return std::erfc(sqrt_w(model, beta) * (std::sqrt(upper_m) - std::sqrt(m)));
}

std::vector<int> ladder_for_acceptance(const Model& model, int m_min, int m_max,
                                       double acceptance) {
  const double distance = boost::math::erfc_inv(acceptance);
  if (is_cavity(model)) return ladder_in_cavity(model, m_min, m_max, distance);
  const double spacing = distance / sqrt_w(model, model.betas.back());
  const double gaps = std::ceil((std::sqrt(m_max) - std::sqrt(m_min)) / spacing);
  const double most_gaps = m_max - m_min;
  std::vector<int> ladder =
      sqrt_spaced(m_min, m_max, 1 + static_cast<int>(std::min(gaps, most_gaps)));
  ladder.erase(std::unique(ladder.begin(), ladder.end()), ladder.end());
  return ladder;
}

}  // namespace ielp
