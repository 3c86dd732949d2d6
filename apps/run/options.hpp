#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/record/result.hpp"

namespace ielp {

struct RunOptions {
  std::string campaign;
  std::string output;
  std::vector<std::string> overrides;
  std::optional<std::string> from;
  std::vector<Target> targets;
  std::optional<double> time_limit;        ///< seconds
  std::optional<double> checkpoint_every;  ///< seconds
  bool overwrite = false;
  std::string progress = "auto";
};

}  // namespace ielp
