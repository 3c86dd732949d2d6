#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>

#include "io/campaign/targets.hpp"
#include "io/free_energy/beta_list.hpp"
#include "io/text/csv.hpp"
#include "io/text/typed_value.hpp"
#include "io/text/units.hpp"
#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace ielp::fuzz {
namespace {

bool check_duration(const std::string& text) {
  const std::optional<double> seconds = parse_duration(text);
  if (!seconds) return false;
  require(*seconds >= 0 && std::isfinite(*seconds), "a duration is finite and not negative");
  require(!to_number(text), "a bare number is no duration");
  require(parse_duration(fmt::format("{}s", *seconds)) == seconds, "a duration reads back");
  require(parse_duration(" " + text + "\t") == seconds, "blanks around a duration do not count");
  return true;
}

bool check_number(std::string text) {
  const std::optional<double> number = to_number(text);
  if (!number) return false;
  require(std::isfinite(*number), "a number is finite");
  require(to_number(CsvField(*number).text()) == number, "a number reads back");
  std::ranges::replace(text, ',', '.');
  char* end = nullptr;
  require(std::strtod(text.c_str(), &end) == *number && end == text.c_str() + text.size(),
          "the C library reads the same number");
  return true;
}

bool check_betas(const std::string& text) {
  const auto betas = unless_refused([&text] { return parse_beta_list(text); });
  if (!betas) return false;
  require(!betas->empty() && betas->size() <= 1001, "a list of beta is short");
  require(std::isfinite(betas->front()) && std::isfinite(betas->back()) &&
              std::ranges::adjacent_find(*betas, std::greater_equal()) == betas->end(),
          "beta is finite and rises");
  require(parse_beta_list(fmt::format("{}", fmt::join(*betas, ","))) == *betas,
          "a list of beta reads back");
  return true;
}

bool check_targets(const std::string& text) {
  const auto targets = unless_refused([&text] { return parse_targets(std::vector{text}); });
  if (!targets) return false;
  for (const Target& target : *targets) {
    require(target.error > 0 && std::isfinite(target.error), "a target is positive");
  }
  require(parse_targets(std::vector{targets_to_text(*targets)}) == *targets, "targets read back");
  return true;
}

void check_shown(std::string_view text) {
  const std::string shown = excerpt(text);
  require(is_plain_ascii(shown) && shown.size() < 70, "an excerpt is short and plain");
  const std::string field = CsvField(text).text();
  bool quoted = false;
  for (const char letter : field) {
    quoted = quoted != (letter == '"');
    require(quoted || (letter != ',' && letter != '\n' && letter != '\r'), "a field stays one");
  }
  require(!quoted, "a field closes its quotes");
  require(field.substr(field.starts_with('"') ? 1 : 0).find_first_of("=+-@") != 0,
          "a field is no formula");
}

}  // namespace

bool check_value(std::string_view input) {
  const std::string text(input);
  check_shown(text);
  return std::max(
      {check_duration(text), check_number(text), check_betas(text), check_targets(text)});
}

}  // namespace ielp::fuzz
