#include "lib/analysis/runs/crystal.hpp"

#include <cmath>

#include "lib/record/series.hpp"

namespace ielp {
namespace {

/// Of the bends of a walk that only avoids turning back. Liquid globules have 0.9 or more of them.
constexpr double kMostBendsOfCrystal = 0.6;
constexpr int kReplicasToCompare = 4;
constexpr std::uint64_t kTripsToRenew = 16;

bool is_crystal(const Ensemble& ensemble, const Block& total) {
  const double length = total[kLength].mean();
  const double turns = (2 * ensemble.dimension - 2) * std::exp(-ensemble.coupling<Bends>());
  const double disordered = length * turns / (1 + turns);
  // A hairpin in a tube is straight too, but has half a contact to a site, and is not trapped.
  const double fewest_contacts = 0.3 * ensemble.dimension * length;
  return total[observable_named(Bends::kName)].mean() < kMostBendsOfCrystal * disordered &&
         total[kContacts].mean() > fewest_contacts;
}

}  // namespace

bool is_frozen_crystal(const MergedLadder& ladder, int m) {
  if (ladder.ensemble.coupling<Bends>() <= 0) return false;
  int runs = 0;
  bool has_crystal = false;
  std::uint64_t meltings = 0;
  for (const LadderRun& run : ladder.runs) {
    const ChainRecord* chain = run.find(m);
    if (chain == nullptr || chain->blocks.empty()) continue;
    ++runs;
    has_crystal |= is_crystal(ladder.ensemble, merged(chain->blocks));
    const Block foot = merged(run.chains.front().blocks);
    if (!is_crystal(ladder.ensemble, foot)) meltings += foot.round_trips;
  }
  return has_crystal && runs < kReplicasToCompare && meltings < kTripsToRenew;
}

}  // namespace ielp
