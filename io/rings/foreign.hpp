#pragma once

#include <string>
#include <string_view>

#include "io/rings/rows.hpp"

// Formats that are known and not read. Each is refused by its name, with what to do instead.
namespace ielp {

void refuse_foreign_bytes(std::string_view bytes, const std::string& name);

/// For text that could not be read as rings: a title alone must not get a file refused.
void refuse_foreign_text(Lines lines, const std::string& name);

}  // namespace ielp
