#include "apps/cli/instruction_cap.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <string>

#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/base/error.hpp"

namespace ielp {

Instructions instruction_cap() {
  const char* value = std::getenv("IELP_INSTRUCTIONS");
  const std::string name = to_lower(trim(value == nullptr ? "" : value));
  if (name.empty()) return Instructions::avx512;
  const auto* found = std::ranges::find(kInstructionNames, name);
  if (found == kInstructionNames.end()) {
    refuse("IELP_INSTRUCTIONS={}: it must be one of {}. Unset it to use the best that there is.",
           excerpt(value), fmt::join(kInstructionNames, ", "));
  }
  return static_cast<Instructions>(found - kInstructionNames.begin());
}

}  // namespace ielp
