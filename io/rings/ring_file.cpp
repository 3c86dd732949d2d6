#include "io/rings/ring_file.hpp"

#include <bit>

#include "io/rings/cube.hpp"
#include "io/rings/text_rings.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::size_t kLargestFile = 256 << 20;

std::vector<PlacedRing> parse(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("\x1F\x8B")) refuse("{} is compressed: unpack it with gunzip", name);
  if (bytes.starts_with(kResultFileMark)) {
    refuse("{} is a result file, not a ring file: export its rings with 'ielp rings'", name);
  }
  std::vector<PlacedRing> found =
      is_cube(bytes) ? parse_cube(bytes, name) : parse_text_rings(decode_text(bytes, name), name);
  if (found.empty()) {
    refuse("{} holds no ring: expected lines of x y z, NEWSUD words or CUBE records", name);
  }
  return found;
}

}  // namespace

std::vector<Steps> parse_rings(std::string_view bytes, const std::string& name) {
  std::vector<Steps> rings;
  for (PlacedRing& ring : parse(bytes, name)) rings.push_back(std::move(ring.steps));
  return rings;
}

std::vector<Steps> read_rings(const std::filesystem::path& path) {
  return parse_rings(read_bytes(path, kLargestFile), path.string());
}

Steps read_start_ring(const std::filesystem::path& path, int dimension) {
  const std::vector<PlacedRing> rings = parse(read_bytes(path, kLargestFile), path.string());
  if (rings.size() > 1) {
    refuse("{}: a second ring begins here ({} in all), but a start must be one ring",
           rings[1].place, rings.size());
  }
  Steps ring = rings.front().steps;
  unsigned axes = 0;
  for (const Step step : ring) axes |= 1U << axis_of(step);
  if (axes >> dimension == 0) return ring;
  if (std::popcount(axes) > dimension) {
    refuse("the ring in {} spans {} dimensions, but the lattice has {}", path.string(),
           std::popcount(axes), dimension);
  }
  for (Step& step : ring) {
    step = step_along(std::popcount(axes & ((1U << axis_of(step)) - 1)), sign_of(step));
  }
  return ring;
}

}  // namespace ielp
