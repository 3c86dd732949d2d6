#pragma once

#include <optional>
#include <span>

#include "lib/record/result.hpp"

namespace ielp {

/// Runs of a fixed knot merge with those of its mirror image, which would cancel the writhe. So
/// this mirrors the rings of some results until all have one hand, + before -. It returns a start
/// of that hand, or none where the hands of two starts cannot be compared.
std::optional<Steps> turn_to_one_hand(std::span<Result> results);

}  // namespace ielp
