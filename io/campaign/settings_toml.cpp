// The parts of `Settings` that read TOML.
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "io/campaign/keys.hpp"
#include "io/campaign/settings.hpp"
#include "io/campaign/toml_limits.hpp"
#include "io/text/take_until.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::size_t kLongestShown = 70;

std::string shortened(std::string_view text) {
  std::size_t end = std::min(text.size(), kLongestShown);
  while (end > 0 && end < text.size() && (text[end] & 0xC0) == 0x80) --end;  // whole UTF-8 letters
  std::string shown(text.substr(0, end));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' '; }, ' ');
  return text.size() > kLongestShown ? shown + "..." : shown;
}

Setting::Item item_of(const toml::node& node) {
  if (const auto* value = node.as_boolean()) return value->get();
  if (const auto* value = node.as_integer()) return value->get();
  if (const auto* value = node.as_floating_point()) return value->get();
  if (const auto* value = node.as_string()) return value->get();
  return {};
}

Setting setting_of(const toml::node& node) {
  Setting setting;
  if (const toml::array* list = node.as_array()) {
    setting.is_list = true;
    for (const toml::node& element : *list) setting.items.push_back(item_of(element));
  } else {
    setting.items.push_back(item_of(node));
  }
  std::ostringstream written;
  if (node.is_floating_point())
    written << fmt::format("{}", node.as_floating_point()->get());
  else
    written << toml::toml_formatter(node, toml::format_flags::allow_unicode_strings);
  setting.written = shortened(written.str());
  return setting;
}

std::string known_key(std::string_view written, const std::string& origin) {
  std::string key = to_lower(trim(written));
  if (std::ranges::find(campaign_keys(), key) == campaign_keys().end()) {
    refuse("{}: unknown key {}. {}", origin, shortened(written),
           suggest_key(key.substr(0, kLongestShown)));
  }
  return key;
}

void flatten(const toml::table& table, const std::string& prefix, const std::string& name,
             std::map<std::string, Setting>& values) {
  for (const auto& [word, node] : table) {
    const std::string written = prefix + std::string(word.str());
    if (const toml::table* inner = node.as_table()) {
      flatten(*inner, shortened(written) + ".", name, values);
      continue;
    }
    Setting setting = setting_of(node);
    setting.origin = fmt::format("{}:{}", name, word.source().begin.line);
    setting.folder = std::filesystem::path(name).parent_path();
    const std::string key = known_key(written, setting.origin);
    if (!values.emplace(key, setting).second) refuse("{}: {} is set twice", setting.origin, key);
  }
}

std::string_view line_of(std::string_view text, std::size_t number) {
  for (; number > 1; --number) take_until(text, '\n');
  return trim(take_until(text, '\n'));
}

std::optional<Setting> parse_value(const std::string& key, const std::string& text) {
  if (const auto excess = find_excess(text)) {
    refuse("--set {}: {} is past the limit of a campaign.", key, excess->what);
  }
  try {
    const toml::table table = toml::parse("value = " + text);
    return table.size() == 1 ? std::optional(setting_of(*table.get("value"))) : std::nullopt;
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
}

}  // namespace

Settings::Settings(std::string_view toml, const std::string& name) : name_(name) {
  if (const auto excess = find_excess(toml)) {
    refuse("{}:{}: {} is past the limit of a campaign, at '{}'", name, excess->line, excess->what,
           shortened(line_of(toml, excess->line)));
  }
  try {
    flatten(toml::parse(toml), "", name, values_);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    refuse(
        "{}:{}: cannot read '{}' as TOML ({}). Lines look like: beta = [0.0, 0.5], moves = "
        "\"paper\", # a comment",
        name, line, shortened(line_of(toml, line)), shortened(error.description()));
  }
}

void Settings::override_with(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    refuse("--set {}: write table.key=value, as in --set run.rounds=20000", shortened(assignment));
  }
  const std::string key = known_key(assignment.substr(0, equals), "--set");
  const std::string value(trim(assignment.substr(equals + 1)));

  std::optional<Setting> setting;
  // TOML would read the knot 3_1 as the number 31.
  const bool is_bare_start = key.starts_with("model.start") && value.find_first_of("\"'") != 0;
  // And the box 0x8 as a hexadecimal 8.
  const bool is_text = is_bare_start || (key == "model.box" && value.starts_with("0x"));
  if (!is_text) setting = parse_value(key, value);
  if (!is_text && !setting) setting = parse_value(key, "[" + value + "]");
  if (!setting) setting = Setting{{value}, false, shortened(value), "", ""};
  setting->origin = "--set";

  // An override also displaces the file's other way of saying the same thing.
  const auto displace = [this](const char* other) {
    if (has(other) && at(other).origin != "--set") values_.erase(other);
  };
  if (key == "ladder.m") {
    for (const char* other : {"ladder.m_min", "ladder.m_max", "ladder.chains"}) displace(other);
  }
  if (key == "ladder.m_min" || key == "ladder.m_max") displace("ladder.m");
  if (key == "model.start") displace("model.start_steps");
  values_[key] = *setting;
}

}  // namespace ielp
