#include "lib/analysis/fit/curve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

namespace ielp {
namespace {

/// Every term, in long double, with the binomial from its recurrence.
double summed_plainly(const Curve& curve, int m) {
  const auto& [mu, sigma, kappa, alpha, b, delta, c] = curve.values;
  const long double d = curve.dimension;
  std::vector<long double> ln_weights;
  long double ln_binomial = 0;
  for (long double n = 4; n <= m; n += 2) {
    ln_weights.push_back(ln_binomial + n * std::log(static_cast<long double>(mu) * curve.fugacity) -
                         sigma * std::pow(n, (d - 1) / d) + kappa * std::pow(n, (d - 2) / d) +
                         (alpha - 3) * std::log(n) + std::log(1 + b * std::pow(n, -delta)) +
                         c * std::pow(n, -1 / d));
    ln_binomial += std::log((m - n) * (m - n - 1) / (n * (n + 1)));
  }
  const long double peak = *std::ranges::max_element(ln_weights);
  long double total = 0;
  long double length = 0;
  for (std::size_t i = 0; i < ln_weights.size(); ++i) {
    total += std::exp(ln_weights[i] - peak);
    length += std::exp(ln_weights[i] - peak) * (4 + 2 * i);
  }
  return static_cast<double>(1 - length / total / m);
}

Curve random_curve(std::mt19937_64& random, Formula formula) {
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  return {formula,
          2 + static_cast<int>(random() % 3),
          std::exp(between(-4, 3)),
          {between(2, 12), between(0, 2), between(-2, 2), between(-1, 3), between(-1, 3),
           between(0.3, 1.2), between(-5, 5)}};
}

TEST(Curve, TheSumNearThePeakEqualsTheWholeSum) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Curve curve = random_curve(random, Formula::exact_sum);
    for (const int m : {4, 7, 30, 65, 301, 1000, 5000}) {
      EXPECT_NEAR(curve.rho(m), summed_plainly(curve, m), 1e-12) << trial << ", M = " << m;
    }
  }
  const Curve globule{.values = {6.68, 1.06, 0.5, 1, 0, 0.5}};
  EXPECT_NEAR(globule.rho(200'000), summed_plainly(globule, 200'000), 1e-12);
}

TEST(Curve, PureExponentialGrowthGivesTheBinomialMean) {
  const Curve curve{.fugacity = 0.5, .values = {6, 0, 0, 3, 0, 0.5}};
  // N - 1 is binomial over M - 1 trials of chance 3/4.
  for (const int m : {200, 1'000'000}) EXPECT_NEAR(curve.rho(m), 0.25 * (m - 1) / m, 1e-12);
}

TEST(Curve, ThePapersFormulaHasItsValueByHand) {
  // w = 4 and M = 1250 give N = 1000.
  const Curve curve{Formula::paper, 3, 2, {2, 1.5, 0, 0.5, 2, 1.0 / 3}};
  EXPECT_NEAR(curve.rho(1250), (1 + (100 + 1.5 + 2.0 / 30) / 1250) / 5, 1e-15);
}

TEST(Curve, GradientsMatchDifferences) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const Curve curve = random_curve(random, trial % 2 == 0 ? Formula::paper : Formula::exact_sum);
    for (const Parameter p : kParameters) {
      Curve above = curve;
      Curve below = curve;
      above.values[p] += 1e-4;
      below.values[p] -= 1e-4;
      for (const int m : {21, 900}) {
        const double difference = (above.rho(m) - below.rho(m)) / 2e-4;
        EXPECT_NEAR(curve.at(m).gradient[p], difference, 1e-9 + 1e-5 * std::abs(difference));
      }
    }
  }
}

}  // namespace
}  // namespace ielp
