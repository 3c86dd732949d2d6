#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/base/instructions.hpp"

namespace ielp {

struct ProposalOptions {
  std::vector<std::string> pilots;
  std::optional<std::string> target;  ///< "alpha=0.1"
  std::vector<std::string> freed;
  std::optional<double> beta;
  std::optional<int> m_min;
  std::optional<int> m_max;
  int chains = 24;

  bool operator==(const ProposalOptions&) const = default;
};

/// The campaign file that reaches the target error most cheaply, going by the pilot results.
std::string propose_campaign(const ProposalOptions& options, Instructions cap);

}  // namespace ielp
