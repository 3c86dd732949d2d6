#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace ielp {

/// One key's value as the user wrote it.
struct Setting {
  using Item = std::variant<std::monostate, bool, std::int64_t, double, std::string>;

  std::vector<Item> items;  ///< one, unless it is a list
  bool is_list = false;
  std::string written;           ///< for messages
  std::string origin;            ///< "FILE:LINE" or "--set"
  std::filesystem::path folder;  ///< what a path in it is relative to
};

/// The keys of a campaign file before defaults. Every getter refuses a value of the wrong type or
/// range, and returns nothing for an absent key.
class Settings {
 public:
  /// Refuses bad TOML and unknown keys. `name` is the file, or a description for messages.
  Settings(std::string_view toml, const std::string& name);

  /// Applies "table.key=value", where text needs no quotes and a list no brackets.
  void override_with(std::string_view assignment);

  bool has(const std::string& key) const { return values_.contains(key); }
  const Setting& at(const std::string& key) const { return values_.at(key); }

  std::optional<std::int64_t> integer(const std::string& key, std::int64_t low,
                                      std::int64_t high) const;
  std::optional<double> number(const std::string& key, double low, double high) const;
  std::optional<bool> boolean(const std::string& key) const;
  std::optional<std::string> text(const std::string& key) const;
  /// The place of the value among `names`, in any letter case.
  std::optional<int> choice(const std::string& key, std::span<const std::string_view> names) const;
  /// One number or a list of different ones, sorted. Empty for an absent key.
  std::vector<double> numbers(const std::string& key, double low, double high) const;

  /// Refuses with the key, its value and where it was set.
  [[noreturn]] void reject(const std::string& key, const std::string& reason) const;
  [[noreturn]] void miss(const std::string& key, const std::string& example) const;

 private:
  template <class T>
  const T* single(const std::string& key) const;

  std::string name_;
  std::map<std::string, Setting> values_;
};

}  // namespace ielp
