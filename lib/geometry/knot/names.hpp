#pragma once

#include <string>
#include <string_view>
#include <vector>

// The spelling of knots. The primes of a sum are joined by #, and candidates by |.
namespace ielp {

inline constexpr std::string_view kUnknot = "0_1";
inline constexpr std::string_view kUnknownKnot = "unknown";

/// A longer list of candidates ends in `...`.
inline constexpr std::size_t kMostNamesListed = 12;

/// Without repeats. No candidates make `unknown`.
std::string join_candidates(const std::vector<std::string>& candidates);

std::vector<std::string_view> candidates_of(std::string_view name);
std::vector<std::string_view> factors_of(std::string_view candidate);

/// The order of knot tables: 0_1, 3_1, ..., 8_9, 8_10, and composites after the primes.
bool precedes(std::string_view a, std::string_view b);

}  // namespace ielp
