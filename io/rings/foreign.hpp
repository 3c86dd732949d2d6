#pragma once

#include <string>
#include <string_view>

#include "io/rings/lines.hpp"

// Formats that are known and not read. Each is refused by its name, with what to do instead.
namespace ielp {

void refuse_foreign_bytes(std::string_view bytes, const std::string& name);

/// The name of the format that the early lines suggest, or nothing.
std::string_view foreign_text_format(const Lines& lines);

/// Only for text that could not be read as rings: a title alone must not get a file refused.
void refuse_foreign_text(std::string_view format, const std::string& name);

}  // namespace ielp
