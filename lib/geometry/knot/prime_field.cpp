#include "lib/geometry/knot/prime_field.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace ielp {

PrimeField PrimeField::next() const {
  // No composite of 64 bits passes the test for all of these.
  constexpr std::array kBases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  for (std::uint64_t odd = prime_ - 2;; odd -= 2) {
    const PrimeField field(odd);
    if (std::ranges::all_of(kBases, [&](int base) { return field.passes_miller_rabin(base); })) {
      return field;
    }
  }
}

bool PrimeField::passes_miller_rabin(int base) const {
  const int twos = std::countr_zero(prime_ - 1);
  Residue value = power(from_integer(base), (prime_ - 1) >> twos);
  if (value == one_) return true;
  for (int squarings = 0; squarings < twos; ++squarings) {
    if (value == negate(one_)) return true;
    value = multiply(value, value);
  }
  return false;
}

Residue PrimeField::from_integer(std::int64_t value) const {
  const auto bits = static_cast<std::uint64_t>(value);
  const auto size = static_cast<Residue>(Wide{value < 0 ? -bits : bits} * one_ % prime_);
  return value < 0 ? negate(size) : size;
}

Residue PrimeField::power(Residue base, std::uint64_t exponent) const {
  Residue result = one_;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) result = multiply(result, base);
    base = multiply(base, base);
  }
  return result;
}

Residue PrimeField::inverse(Residue a) const {
  // Most pivots of a knot's matrix at t = -1 are 1 or -1.
  return a == one_ || a == negate(one_) ? a : power(a, prime_ - 2);
}

}  // namespace ielp
