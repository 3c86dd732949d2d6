#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

namespace ielp {

/// A uniform number in [0, 1) from the high 53 bits, which leaves the low 11 for other uses.
constexpr double to_unit(std::uint64_t bits) {
  return static_cast<double>(static_cast<std::int64_t>(bits >> 11)) * 0x1p-53;
}

/// A probability in the form in which a draw is compared with it most quickly.
class Threshold {
 public:
  Threshold(double probability = 0)
      : limit_(static_cast<std::uint64_t>(std::ceil(std::min(probability, 1.0) * 0x1p53))) {}

  /// The same as `to_unit(bits) < probability`.
  bool admits(std::uint64_t bits) const { return bits >> 11 < limit_; }

 private:
  std::uint64_t limit_;
};

/// Blackman and Vigna's xoshiro256++, of period 2^256 - 1. Get one from `stream`.
class Generator {
 public:
  explicit Generator(const std::array<std::uint64_t, 4>& state)
      : a_(state[0]), b_(state[1]), c_(state[2]), d_(state[3]) {}

  std::uint64_t bits() {
    const std::uint64_t output = std::rotl(a_ + d_, 23) + a_;
    const std::uint64_t shifted = b_ << 17;
    c_ ^= a_;
    d_ ^= b_;
    b_ ^= c_;
    a_ ^= d_;
    c_ ^= shifted;
    d_ = std::rotl(d_, 45);
    return output;
  }

  void fill(std::span<std::uint64_t> draws) {
    Generator local = *this;  // which the draws cannot alias
#pragma GCC unroll 4
    for (std::uint64_t& draw : draws) draw = local.bits();
    *this = local;
  }

  double unit() { return to_unit(bits()); }

  /// The Metropolis test on the logarithm of a ratio. It draws only for a loss.
  bool accepts(double ln_ratio) { return ln_ratio >= 0 || unit() < std::exp(ln_ratio); }

  /// Uniform on 0 .. bound - 1, to within one part in 2^64 / bound.
  int below(int bound) {
    return static_cast<int>(static_cast<unsigned __int128>(bits()) * static_cast<unsigned>(bound) >>
                            64);
  }

  /// One of the two whole numbers next to `mean`, which is their mean and not negative.
  int round(double mean) { return static_cast<int>(mean + unit()); }

 private:
  std::uint64_t a_, b_, c_, d_;
};

}  // namespace ielp
