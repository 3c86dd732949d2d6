#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ielp {

/// ln Z_N = N ln mu - sigma N^((d-1)/d) + kappa N^((d-2)/d) + (alpha-3) ln N + ln(1 + B N^-Delta)
///          + C N^(-1/d)
enum Parameter : std::uint8_t { kMu, kSigma, kKappa, kAlpha, kB, kDelta, kC };

inline constexpr std::array kParameters = {kMu, kSigma, kKappa, kAlpha, kB, kDelta, kC};
inline constexpr std::array<std::string_view, kParameters.size()> kParameterNames = {
    "mu", "sigma", "kappa", "alpha", "B", "Delta", "C"};

template <class T>
using PerParameter = std::array<T, kParameters.size()>;

/// How rho_M follows from Z_N: by the paper's truncated saddle point, or by the sum over N.
enum class Formula : std::uint8_t { paper, exact_sum };

struct CurvePoint {
  double rho = 0;
  PerParameter<double> gradient{};
};

/// rho as a function of M.
struct Curve {
  Formula formula = Formula::exact_sum;
  int dimension = 3;
  double fugacity = 1;
  PerParameter<double> values{1, 0, 0, 0, 0, 0.5, 0};

  /// NaN where the parameters give no distribution of N.
  CurvePoint at(int m) const;
  double rho(int m) const { return at(m).rho; }
  /// The limit of large M.
  double rho_infinity() const { return 1 / (1 + values[kMu] * fugacity); }
};

}  // namespace ielp
