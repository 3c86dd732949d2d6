#pragma once

#include <optional>
#include <string>

#include "lib/analysis/runs/status.hpp"
#include "lib/analysis/target/stopping.hpp"

// `writer` names the job that is writing the file now, if there is one.
namespace ielp {

std::string status_text(const RunStatus& status, std::span<const TargetForecast> targets,
                        const std::optional<std::string>& writer);
std::string status_json(const RunStatus& status, std::span<const TargetForecast> targets,
                        const std::optional<std::string>& writer);
/// One value of that JSON, and text without its quotes. Refuses a key that it lacks.
std::string status_field(const RunStatus& status, std::span<const TargetForecast> targets,
                         const std::optional<std::string>& writer, const std::string& key);

}  // namespace ielp
