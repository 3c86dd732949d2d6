#pragma once

#include <vector>

#include "lib/geometry/knot/prime_field.hpp"

namespace ielp {

struct SparseEntry {
  int column = 0;
  Residue value = 0;
};

/// The nonzero entries of a row, by ascending column.
using SparseRow = std::vector<SparseEntry>;

/// The determinant of a square matrix, by Gaussian elimination in an order that keeps it sparse.
Residue sparse_determinant(std::vector<SparseRow> rows, const PrimeField& field);

}  // namespace ielp
