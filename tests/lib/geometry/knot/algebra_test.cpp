#include <gtest/gtest.h>

#include <random>

#include "lib/geometry/knot/sparse_determinant.hpp"

namespace ielp {
namespace {

using Matrix = std::vector<std::vector<std::int64_t>>;

/// By expansion along the first row.
std::int64_t plain_determinant(const Matrix& matrix) {
  if (matrix.empty()) return 1;
  std::int64_t sum = 0;
  for (int column = 0; column < std::ssize(matrix); ++column) {
    if (matrix[0][column] == 0) continue;
    Matrix minor(matrix.begin() + 1, matrix.end());
    for (auto& row : minor) row.erase(row.begin() + column);
    sum += (column % 2 == 0 ? 1 : -1) * matrix[0][column] * plain_determinant(minor);
  }
  return sum;
}

TEST(PrimeField, StepsThroughThePrimesBelowTwoToTheSixtyTwo) {
  PrimeField field;
  for (const std::uint64_t gap : {57, 87, 117, 143, 153, 167}) {
    EXPECT_EQ(field.prime(), (std::uint64_t{1} << 62) - gap);
    field = field.next();
  }
}

TEST(PrimeField, AgreesWithWideIntegers) {
  std::mt19937_64 random(1);
  const PrimeField field = PrimeField().next();
  const __int128 prime = field.prime();
  const auto reduced = [&](__int128 value) {
    return static_cast<std::uint64_t>((value % prime + prime) % prime);
  };
  for (int trial = 0; trial < 1000; ++trial) {
    const auto a = static_cast<std::int64_t>(random());
    const auto b = static_cast<std::int64_t>(random()) >> trial % 64;
    const Residue x = field.from_integer(a);
    const Residue y = field.from_integer(b);
    EXPECT_EQ(field.to_integer(field.add(x, y)), reduced(__int128{a} + b));
    EXPECT_EQ(field.to_integer(field.subtract(x, y)), reduced(__int128{a} - b));
    EXPECT_EQ(field.to_integer(field.multiply(x, y)), reduced(__int128{a} * b));
    EXPECT_EQ(field.multiply(x, field.inverse(x)), field.one());
  }
}

TEST(SparseDeterminant, AgreesWithExpansionByMinors) {
  std::mt19937_64 random(2);
  const PrimeField field;
  for (int trial = 0; trial < 900; ++trial) {
    const int size = trial % 9;
    Matrix matrix(size, std::vector<std::int64_t>(size));
    std::vector<SparseRow> rows(size);
    for (int row = 0; row < size; ++row) {
      for (int column = 0; column < size; ++column) {
        const auto value = static_cast<std::int64_t>(random() % 5) - 2;
        if (value == 0 || random() % 3 == 0) continue;
        matrix[row][column] = value;
        rows[row].push_back({column, field.from_integer(value)});
      }
    }
    std::int64_t work = 1000;
    ASSERT_EQ(sparse_determinant(rows, field, work), field.from_integer(plain_determinant(matrix)));
  }
}

}  // namespace
}  // namespace ielp
