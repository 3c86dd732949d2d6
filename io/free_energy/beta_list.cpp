#include "io/free_energy/beta_list.hpp"

#include <cmath>
#include <sstream>

#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/runs/spellings.hpp"
#include "lib/base/error.hpp"
#include "lib/record/campaign/limits.hpp"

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
  const bool is_range = numbers.size() == 3 && numbers[0] <= numbers[1] && numbers[2] > 0;
  if (!is_range && numbers.size() != 1) refuse_list(item);
  const double last = numbers[is_range ? 1 : 0];
  if (numbers[0] < -kMaxBeta || last > kMaxBeta) {
    refuse("--beta '{}': beta must be from {} to {}", excerpt(item), -kMaxBeta, kMaxBeta);
  }
  const double steps = is_range ? (last - numbers[0]) / numbers[2] + 1e-9 : 0;
  if (betas.size() + steps > kMostValues) refuse("--beta lists over {} values", kMostValues);
  if (!is_range) {
    betas.push_back(numbers[0]);
    return;
  }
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
  for (double& beta : betas) beta += 0.0;  // turns -0 into 0
  std::vector<double> distinct;
  for (const auto& spellings : spellings_of(betas)) distinct.push_back(plainest(spellings));
  return distinct;
}

}  // namespace ielp
