#include "io/free_energy/beta_list.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "io/rings/fields.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr double kMostValues = 1000;

[[noreturn]] void refuse_list(const std::string& text) {
  refuse(
      "--beta '{}': give numbers (0.48,0.52) or an ascending range FIRST:LAST:STEP "
      "(0.4:0.5:0.01)",
      excerpt(text));
}

void add_item(const std::string& item, std::vector<double>& betas) {
  std::vector<double> numbers;
  std::istringstream parts(item + ':');
  for (std::string part; std::getline(parts, part, ':');) {
    numbers.push_back(to_number(trim(part)).value_or(NAN));
    if (!std::isfinite(numbers.back())) refuse_list(item);
  }
  if (numbers.size() == 1) {
    betas.push_back(numbers[0]);
    return;
  }
  if (numbers.size() != 3 || numbers[1] < numbers[0] || numbers[2] <= 0) refuse_list(item);
  const double steps = (numbers[1] - numbers[0]) / numbers[2] + 1e-9;
  if (betas.size() + steps > kMostValues) refuse("--beta lists over {} values", kMostValues);
  for (int i = 0; i <= steps; ++i) {
    // Rounding makes 0.1 + 2 * 0.1 the same double as a typed 0.3.
    betas.push_back(std::round((numbers[0] + i * numbers[2]) * 1e12) / 1e12);
  }
}

}  // namespace

std::vector<double> parse_beta_list(const std::string& text) {
  std::vector<double> betas;
  std::istringstream items(text + ',');
  for (std::string item; std::getline(items, item, ',');) add_item(item, betas);
  std::ranges::sort(betas);
  betas.erase(std::unique(betas.begin(), betas.end()), betas.end());
  return betas;
}

}  // namespace ielp
