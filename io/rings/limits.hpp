#pragma once

#include <cstddef>

#include "lib/record/campaign/limits.hpp"

// What a ring file may hold. docs/ring-files.md states these.
namespace ielp {

inline constexpr std::size_t kLongestListedRing = kMaxM;
inline constexpr std::size_t kMostListedAtoms = 10'000'000;  ///< of a frame or a LAMMPS data file
inline constexpr std::size_t kLongestLineMiB = 4;  ///< room for the longest ring as "e, n, w"
inline constexpr std::size_t kLongestLine = kLongestLineMiB << 20;
inline constexpr std::size_t kMostIdleLines = 100'000;  ///< in a row, with nothing of a ring
inline constexpr std::size_t kDeepestList = 32;

}  // namespace ielp
