#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "lib/geometry/knot/gauss_code.hpp"
#include "lib/geometry/knot/prime_field.hpp"

// The Alexander polynomial of a diagram, from its values modulo large primes.
namespace ielp {

/// The entries of matrices that one call of `knot_determinant` may update.
inline constexpr std::int64_t kMostDeterminantWork = 20'000'000'000;

/// The digits of |Alexander(-1)| for the sum of these knots, unless they need more than `work`.
std::optional<std::string> knot_determinant(std::span<const GaussCode> summands,
                                            std::int64_t work = kMostDeterminantWork);

/// What tells Alexander polynomials apart. Both parts multiply in a sum of knots.
struct AlexanderClass {
  std::uint64_t determinant = 1;
  Residue square = PrimeField().one();  ///< of the polynomial, at one generic point

  AlexanderClass operator*(const AlexanderClass& other) const {
    return {determinant * other.determinant, PrimeField().multiply(square, other.square)};
  }
  bool operator==(const AlexanderClass&) const = default;
};

/// Nothing if the determinant is seen to pass 2^40, or the diagram is too large to tell quickly.
std::optional<AlexanderClass> alexander_class(const GaussCode& diagram);

}  // namespace ielp
