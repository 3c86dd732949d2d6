#include "lib/geometry/shape/asphericity.hpp"

#include <algorithm>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {

double asphericity(std::span<const Step> ring, int dimension) {
  // Integer sums are exact for every ring within the size limit.
  using Sums = std::array<std::int64_t, kMaxDimension>;
  Sums sums{};
  std::array<Sums, kMaxDimension> products{};
  for (const Point& point : vertices(ring)) {
    for (int a = 0; a < kMaxDimension; ++a) {
      sums[a] += point[a];
      for (int b = 0; b < kMaxDimension; ++b) products[a][b] += std::int64_t{point[a]} * point[b];
    }
  }
  double trace = 0;
  double trace_of_square = 0;
  for (int a = 0; a < kMaxDimension; ++a) {
    for (int b = 0; b < kMaxDimension; ++b) {
      const auto element =
          static_cast<double>(static_cast<__int128>(products[a][b]) * std::ssize(ring) -
                              static_cast<__int128>(sums[a]) * sums[b]);
      if (a == b) trace += element;
      trace_of_square += element * element;
    }
  }
  // Rounding must not take a ball below 0.
  return std::max(dimension * trace_of_square / (trace * trace) - 1, 0.0) / (dimension - 1);
}

}  // namespace ielp
