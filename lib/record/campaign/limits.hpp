#pragma once

#include <cstdint>

// The largest campaign that is accepted, as docs/campaign.md states it.
namespace ielp {

inline constexpr int kMaxM = 1'000'000;
inline constexpr int kMaxChains = 65'536;
/// Attempts by one chain in a whole run. Every counter then stays within 64 bits.
inline constexpr std::int64_t kMaxAttempts = 1'000'000'000'000'000'000;
inline constexpr double kMaxBeta = 50;

/// What a ladder without `chains` is spaced for.
inline constexpr double kDefaultSwapAcceptance = 0.3;

}  // namespace ielp
