#include "io/campaign/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

/// NaN for anything but a number, so that every test of its range fails.
double as_number(const Setting::Item& item) {
  if (const auto* whole = std::get_if<std::int64_t>(&item)) return static_cast<double>(*whole);
  const auto* real = std::get_if<double>(&item);
  return real == nullptr ? std::nan("") : *real + 0.0;  // the sum turns -0 into 0
}

const char* hint_for_number(const Setting& setting) {
  return setting.written.find('"') == std::string::npos ? "" : ", without quotes";
}

}  // namespace

template <class T>
const T* Settings::single(const std::string& key) const {
  return at(key).is_list ? nullptr : std::get_if<T>(&at(key).items.front());
}

std::optional<std::int64_t> Settings::integer(const std::string& key, std::int64_t low,
                                              std::int64_t high) const {
  if (!has(key)) return std::nullopt;
  std::optional<std::int64_t> value;
  if (const auto* whole = single<std::int64_t>(key)) value = *whole;
  if (const auto* real = single<double>(key)) {  // such as 1e6
    if (std::abs(*real) < 0x1p63 && *real == std::floor(*real)) value = std::llround(*real);
  }
  if (!value || *value < low || *value > high) {
    reject(key, fmt::format("it must be a whole number from {} to {}{}", low, high,
                            hint_for_number(at(key))));
  }
  return value;
}

std::optional<double> Settings::number(const std::string& key, double low, double high) const {
  if (!has(key)) return std::nullopt;
  if (at(key).is_list) reject(key, "it must be one number, not a list");
  return numbers(key, low, high).front();
}

std::vector<double> Settings::numbers(const std::string& key, double low, double high) const {
  if (!has(key)) return {};
  std::vector<double> values;
  for (const Setting::Item& item : at(key).items) {
    values.push_back(as_number(item));
    if (values.back() >= low && values.back() <= high) continue;
    reject(key, fmt::format("{} must be a number from {} to {}{}", at(key).is_list ? "each" : "it",
                            low, high, hint_for_number(at(key))));
  }
  if (values.empty()) reject(key, "it needs at least one value");
  std::ranges::sort(values);
  if (const auto twice = std::ranges::adjacent_find(values); twice != values.end()) {
    reject(key, fmt::format("{} is listed twice. For copies, use ladder.replicas", *twice));
  }
  return values;
}

std::optional<bool> Settings::boolean(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  if (const auto* value = single<bool>(key)) return *value;
  reject(key, "it must be true or false, without quotes");
}

std::optional<std::string> Settings::text(const std::string& key) const {
  if (!has(key)) return std::nullopt;
  if (const auto* value = single<std::string>(key)) return *value;
  reject(key, "it must be text in quotes");
}

std::optional<int> Settings::choice(const std::string& key,
                                    std::span<const std::string_view> names) const {
  if (!has(key)) return std::nullopt;
  const auto* value = single<std::string>(key);
  const auto found = std::ranges::find(names, value == nullptr ? "" : to_lower(trim(*value)));
  if (found == names.end())
    reject(key, fmt::format("it must be \"{}\"", fmt::join(names, "\" or \"")));
  return static_cast<int>(found - names.begin());
}

void Settings::reject(const std::string& key, const std::string& reason) const {
  refuse("{}: {} = {}: {}{}", at(key).origin, key, at(key).written, reason,
         reason.ends_with('.') ? "" : ".");
}

void Settings::miss(const std::string& key, const std::string& example) const {
  refuse("{}: {} is missing. Under [{}], write for example {}", name_, key,
         key.substr(0, key.find('.')), example);
}

}  // namespace ielp
