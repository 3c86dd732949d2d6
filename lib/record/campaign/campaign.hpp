#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lib/geometry/ring/polygon.hpp"
#include "lib/model/ensemble.hpp"

namespace ielp {

enum class MoveSet { tuned, paper, scalar };

struct Model : Ensemble {
  std::vector<double> betas;  ///< ascending
  Steps start = unit_square();

  bool operator==(const Model&) const = default;
};

struct Ladder {
  std::vector<int> m;  ///< ascending
  int replicas = 1;
  bool beta_swaps = false;  ///< also swap between neighbouring beta at equal M

  bool operator==(const Ladder&) const = default;
};

struct Schedule {
  std::uint64_t rounds = 0;  ///< measured rounds, after the warm-up
  std::uint64_t warmup_rounds = 0;
  std::uint64_t attempts_per_round = 0;
  MoveSet moves = MoveSet::tuned;

  bool operator==(const Schedule&) const = default;
};

/// How much of the run is kept.
struct Storage {
  int blocks = 128;               ///< most blocks of time per chain; a power of two
  int snapshots_per_block = 256;  ///< a power of two
  std::uint64_t knots_every = 0;  ///< rounds between knot namings; 0 for never
  int rings = 0;                  ///< most rings kept per chain

  bool operator==(const Storage&) const = default;
};

/// A campaign with every default filled in. It determines the result, digit for digit.
struct Campaign {
  std::uint64_t seed = 0;
  Model model;
  Ladder ladder;
  Schedule run;
  Storage store;

  std::uint64_t total_rounds() const { return run.warmup_rounds + run.rounds; }
  int chain_count() const {
    return ladder.replicas * static_cast<int>(model.betas.size() * ladder.m.size());
  }

  bool operator==(const Campaign&) const = default;
};

/// Names a chain. With the seed, it also keys the chain's random streams.
struct ChainId {
  int replica = 0;
  double beta = 0;
  int m = 0;

  auto operator<=>(const ChainId&) const = default;  // NOLINT(modernize-use-nullptr): "!= 0"
};

/// Chains are numbered by replica, then beta, then M, so each ladder is a contiguous run.
inline ChainId chain_id(const Campaign& campaign, int index) {
  const auto rungs = static_cast<int>(campaign.ladder.m.size());
  const auto betas = static_cast<int>(campaign.model.betas.size());
  return {.replica = index / rungs / betas,
          .beta = campaign.model.betas[index / rungs % betas],
          .m = campaign.ladder.m[index % rungs]};
}

}  // namespace ielp
