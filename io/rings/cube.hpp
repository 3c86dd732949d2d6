#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/rings/placed_ring.hpp"
#include "lib/geometry/ring/polygon.hpp"

// CUBE, the binary format of BFACF programs: a header and three bits a step for each ring.
namespace ielp {

bool is_cube(std::string_view bytes);

std::vector<PlacedRing> parse_cube(std::string_view bytes, const std::string& name);

std::string cube_record(std::span<const Step> ring, const Point& first_vertex);

}  // namespace ielp
