#include "lib/record/block.hpp"

#include <algorithm>
#include <tuple>

namespace ielp {
namespace {

void add_knots(std::vector<KnotCount>& knots, const KnotCount& seen) {
  const auto before = [](const KnotCount& a, const KnotCount& b) {
    return std::tie(a.knot, a.length, a.basis) < std::tie(b.knot, b.length, b.basis);
  };
  const auto place = std::lower_bound(knots.begin(), knots.end(), seen, before);
  if (place == knots.end() || before(seen, *place)) {
    knots.insert(place, seen);
    return;
  }
  place->count += seen.count;
  place->contacts_sum += seen.contacts_sum;
}

}  // namespace

void Block::merge(const Block& later) {
  rounds += later.rounds;
  for (Observable each = 0; each < moments.size(); ++each) moments[each] += later[each];
  histogram.merge(later.histogram);
  for (std::size_t move = 0; move < moves.size(); ++move) moves[move] += later.moves[move];
  round_trips += later.round_trips;
  snapshots.insert(snapshots.end(), later.snapshots.begin(), later.snapshots.end());
  for (const KnotCount& seen : later.knots) add_knots(knots, seen);
}

}  // namespace ielp
