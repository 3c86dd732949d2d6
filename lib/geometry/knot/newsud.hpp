#pragma once

#include <span>
#include <string>
#include <string_view>

#include "lib/geometry/space/step.hpp"

// Steps in three dimensions as compass letters: east is +x, north +y and up +z.
namespace ielp {

inline constexpr std::string_view kNewsudLetters = "ewnsud";  ///< in the order of `Step`

/// The steps of a lower-case word, up to its first other letter.
inline Steps from_newsud(std::string_view word) {
  Steps steps;
  for (const char letter : word.substr(0, word.find_first_not_of(kNewsudLetters))) {
    steps.push_back(static_cast<Step>(kNewsudLetters.find(letter)));
  }
  return steps;
}

inline std::string to_newsud(std::span<const Step> steps) {
  std::string word;
  for (const Step step : steps) word += kNewsudLetters.at(index_of(step));
  return word;
}

}  // namespace ielp
