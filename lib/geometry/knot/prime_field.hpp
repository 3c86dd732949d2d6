#pragma once

#include <cstdint>

namespace ielp {

/// An element of a `PrimeField`, in that field's own representation. Zero is 0.
using Residue = std::uint64_t;

/// Arithmetic modulo a prime just below 2^62, with Montgomery's multiplication.
class PrimeField {
 public:
  /// The field of the largest such prime.
  constexpr PrimeField() : PrimeField((std::uint64_t{1} << 62) - 57) {}

  /// The field of the next smaller prime.
  PrimeField next() const;

  std::uint64_t prime() const { return prime_; }
  Residue one() const { return one_; }
  Residue from_integer(std::int64_t value) const;
  /// From 0 to prime() - 1.
  std::uint64_t to_integer(Residue a) const { return multiply(a, 1); }

  Residue add(Residue a, Residue b) const { return subtract(a, prime_ - b); }
  Residue subtract(Residue a, Residue b) const {
    // A mask, since a branch here could not be predicted.
    return a - b + (prime_ & -static_cast<std::uint64_t>(a < b));
  }
  Residue negate(Residue a) const { return subtract(0, a); }
  Residue multiply(Residue a, Residue b) const {
    const Wide product = Wide{a} * b;
    const Wide multiple = Wide{static_cast<std::uint64_t>(product) * word_inverse_} * prime_;
    return subtract(static_cast<Residue>(product >> 64), static_cast<Residue>(multiple >> 64));
  }
  Residue power(Residue base, std::uint64_t exponent) const;
  Residue inverse(Residue a) const;

 private:
  using Wide = unsigned __int128;

  constexpr explicit PrimeField(std::uint64_t prime)
      : prime_(prime), word_inverse_(prime), one_(-prime % prime) {
    // Newton's iteration doubles the number of correct bits, from three.
    for (int round = 0; round < 5; ++round) word_inverse_ *= 2 - prime * word_inverse_;
  }
  bool passes_miller_rabin(int base) const;

  std::uint64_t prime_;
  std::uint64_t word_inverse_;  ///< 1 / prime, modulo 2^64
  Residue one_;
};

}  // namespace ielp
