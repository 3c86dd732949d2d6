#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/rings/placed_ring.hpp"
#include "io/text/text_stream.hpp"
#include "lib/geometry/ring/polygon.hpp"

// CUBE, the binary format of BFACF programs: a header and three bits a step for each ring.
namespace ielp {

bool is_cube(std::string_view bytes);

void parse_cube(ByteStream& stream, const PlacedRingSink& take);

std::string cube_record(std::span<const Step> ring, const Point& first_vertex);

}  // namespace ielp
