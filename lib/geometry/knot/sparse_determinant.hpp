#pragma once

#include <optional>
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
/// Counts `work` down by the entries that it updates, and gives up when that is spent.
std::optional<Residue> sparse_determinant(std::vector<SparseRow> rows, const PrimeField& field,
                                          std::int64_t& work);

}  // namespace ielp
