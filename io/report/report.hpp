#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/report/findings.hpp"

namespace ielp {

/// Writes index.html, the figures and the tables into `folder`. Without gnuplot, the page has no
/// pictures. Returns what kept figures from being drawn.
std::vector<std::string> write_report(const Findings& findings,
                                      const std::filesystem::path& folder);

}  // namespace ielp
