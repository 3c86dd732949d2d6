#pragma once

#include <string>
#include <vector>

#include "lib/geometry/knot/diagram.hpp"
#include "lib/geometry/knot/prime_field.hpp"

// The Alexander polynomial of a diagram, from its values modulo large primes.
namespace ielp {

/// No knot of the table has a larger determinant.
inline constexpr int kLargestTableDeterminant = 45;

struct Determinant {
  std::string digits;
  bool has_large_factor = false;  ///< a prime above kLargestTableDeterminant
};

/// |Alexander(-1)|, by the Chinese remainder theorem.
Determinant knot_determinant(const Diagram& diagram);

/// The Alexander polynomial in powers of z^2 = t - 2 + 1/t, over the default `PrimeField`. The
/// first coefficient is 1 and the last is not 0.
using ConwayPolynomial = std::vector<Residue>;

ConwayPolynomial conway_polynomial(const Diagram& diagram);

}  // namespace ielp
