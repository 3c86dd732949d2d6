#include "lib/geometry/knot/simplify.hpp"

#include <algorithm>
#include <utility>

#include "lib/geometry/knot/rerouting.hpp"

namespace ielp {

std::vector<GaussCode> simplify(const GaussCode& diagram, int patience) {
  // Digits of pi. The choices only break ties, and must not draw on a chain's streams.
  Generator random(
      {0x243F6A8885A308D3, 0x13198A2E03707344, 0xA4093822299F31D0, 0x082EFA98EC4E6C89});
  std::int64_t work = kMostSimplifyingWork;
  std::vector<GaussCode> pending = split_into_summands(diagram);
  std::vector<GaussCode> done;
  for (int idle = 0; !pending.empty();) {
    GaussCode summand = std::move(pending.back());
    pending.pop_back();
    // An alternating diagram that does not split has the fewest crossings possible.
    if (is_alternating(summand) || idle == patience || work <= 0) {
      done.push_back(std::move(summand));
      idle = 0;
      continue;
    }
    Rerouting rerouting(summand);
    rerouting.reroute_strands(random, work);
    std::vector<GaussCode> parts = split_into_summands(rerouting.diagram());
    // The largest part goes on at once, and inherits the count unless it is clearly smaller.
    if (!parts.empty())
      std::swap(parts.back(), *std::ranges::max_element(parts, {}, count_crossings));
    const bool is_idle = !parts.empty() && 100 * parts.back().size() > 99 * summand.size();
    idle = is_idle ? idle + 1 : 0;
    for (GaussCode& part : parts) pending.push_back(std::move(part));
  }
  return done;
}

}  // namespace ielp
