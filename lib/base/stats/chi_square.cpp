#include "lib/base/stats/chi_square.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

#include "lib/base/stats/tails.hpp"

namespace ielp {
namespace {

/// Differences of neighbouring stretches of `width` slices, as vectors over the points. Unlike the
/// deviations themselves, they owe nothing to the overall mean and are independent of each other.
std::vector<std::vector<double>> contrasts(std::span<const Deviations> pulls, std::size_t width) {
  std::vector<std::vector<double>> all;
  for (std::size_t run = 0; run < pulls.front().size(); ++run) {
    const std::size_t size = pulls.front()[run].size();
    const std::size_t half = std::min(width, size / 2);
    for (std::size_t first = 0; half > 0 && first + 2 * half <= size; first += 2 * half) {
      std::vector<double>& contrast = all.emplace_back();
      for (const Deviations& pull : pulls) {
        const double* start = pull[run].data() + first;
        contrast.push_back(std::accumulate(start, start + half, 0.0) -
                           std::accumulate(start + half, start + 2 * half, 0.0));
      }
    }
  }
  return all;
}

/// (tr C)^2 / tr C^2 for the covariance C of the samples. Products of a sample with itself would
/// cap it at the number of samples, so only those of different samples are used.
double participation(const std::vector<std::vector<double>>& samples) {
  const auto dot = [&](std::size_t a, std::size_t b) {
    return std::inner_product(samples[a].begin(), samples[a].end(), samples[b].begin(), 0.0);
  };
  double earlier_squares = 0;
  double trace_squared = 0;
  double trace_of_square = 0;
  for (std::size_t a = 0; a < samples.size(); ++a) {
    const double square = dot(a, a);
    trace_squared += square * earlier_squares;
    earlier_squares += square;
    for (std::size_t b = 0; b < a; ++b) {
      const double product = dot(a, b);
      trace_of_square += product * product;
    }
  }
  return trace_squared / trace_of_square;
}

}  // namespace

Goodness independent_goodness(double chi2, int dof) {
  const double expected = dof;
  return {chi2, dof, expected, expected,
          f_tail(chi2 / expected, expected, std::numeric_limits<double>::infinity())};
}

Goodness correlated_goodness(double chi2, int dof, std::span<const Deviations> pulls) {
  const Fluctuation noise = joint_fluctuation(pulls);
  const double effective_dof = std::min(
      participation(contrasts(pulls, std::max<std::size_t>(noise.window, 1))), double(dof));
  // Dividing by errors that were measured from the same data raises chi^2, as in Student's t.
  const double expected = noise.variance * (1 + 2 / noise.degrees_of_freedom);
  return {chi2, dof, expected, effective_dof,
          f_tail(chi2 / expected, effective_dof, effective_dof * noise.degrees_of_freedom)};
}

}  // namespace ielp
