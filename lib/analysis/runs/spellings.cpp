#include "lib/analysis/runs/spellings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/base/rounding.hpp"

namespace ielp {

std::vector<std::vector<double>> spellings_of(std::vector<double> betas) {
  std::ranges::sort(betas);
  std::vector<std::vector<double>> groups;
  for (const double beta : betas) {
    if (groups.empty() || !same_but_for_rounding(groups.back().back(), beta)) {
      groups.push_back({beta});
    } else if (groups.back().back() != beta) {
      groups.back().push_back(beta);
    }
  }
  return groups;
}

double plainest(std::span<const double> spellings) {
  return *std::ranges::min_element(spellings, {}, [](double value) {
    return std::pair(fmt::formatted_size("{}", value), value);
  });
}

}  // namespace ielp
