#include "mpi/partition.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "lib/base/error.hpp"

namespace ielp {
namespace {

/// Fills each rank up to `limit`, leaving a chain for every later rank. The last takes the rest.
std::vector<int> fill(std::span<const double> costs, int ranks, double limit) {
  const auto chains = static_cast<int>(costs.size());
  std::vector<int> bounds = {0};
  for (int later = ranks - 1, next = 0; later > 0; --later) {
    double load = costs[next++];
    while (next < chains - later && load + costs[next] <= limit) load += costs[next++];
    bounds.push_back(next);
  }
  bounds.push_back(chains);
  return bounds;
}

}  // namespace

Partition Partition::even(int chains, int ranks) {
  if (ranks > chains) {
    refuse(
        "{} ranks are more than the {} chain{} of this campaign. Use at most {}, or give the "
        "others work by raising ladder.replicas.",
        ranks, chains, chains == 1 ? "" : "s", chains);
  }
  std::vector<int> bounds;
  for (std::int64_t rank = 0; rank <= ranks; ++rank) {
    bounds.push_back(static_cast<int>(rank * chains / ranks));
  }
  return Partition(std::move(bounds));
}

Partition Partition::balanced(std::span<const double> costs, int ranks) {
  double too_low = 0;
  double enough = 2 * std::accumulate(costs.begin(), costs.end(), 0.0);
  for (int halving = 0; halving < 50; ++halving) {
    const double limit = (too_low + enough) / 2;
    const bool fits = Partition(fill(costs, ranks, limit)).heaviest_load(costs) <= limit;
    (fits ? enough : too_low) = limit;
  }
  return Partition(fill(costs, ranks, enough));
}

int Partition::owner(int chain) const {
  return static_cast<int>(std::ranges::upper_bound(bounds_, chain) - bounds_.begin()) - 1;
}

int Partition::most_chains() const {
  int most = 0;
  for (int rank = 0; rank < ranks(); ++rank) most = std::max(most, end(rank) - begin(rank));
  return most;
}

double Partition::heaviest_load(std::span<const double> costs) const {
  double most = 0;
  for (int rank = 0; rank < ranks(); ++rank) {
    most = std::max(most,
                    std::accumulate(costs.begin() + begin(rank), costs.begin() + end(rank), 0.0));
  }
  return most;
}

std::vector<int> good_rank_counts(int chains) {
  std::vector<int> counts;
  for (int ranks = 1, before = 0; ranks <= chains; ++ranks) {
    const int each = (chains + ranks - 1) / ranks;
    if (each != before && chains >= 0.95 * each * ranks) counts.push_back(ranks);
    before = each;
  }
  return counts;
}

}  // namespace ielp
