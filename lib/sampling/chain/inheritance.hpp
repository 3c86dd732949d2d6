#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lib/record/result.hpp"

// How a new campaign starts from the rings of an earlier result.
namespace ielp {

/// Refuses an earlier result of another model, naming the key.
void require_same_model(const Model& model, const Result& earlier);

/// A seed for streams that are not those of the earlier run, nor of another campaign that starts
/// from it. Results are merged by their seeds, so all of them count.
std::uint64_t inherited_seed(const Campaign& campaign, const RunInfo& earlier);

/// The share of its warm-up that a run has yet to make: 0 once its rings are in equilibrium.
double warmup_missing(const RunInfo& info, std::uint64_t rounds_done);

/// The ring that each chain starts from. The earlier result must outlive it.
class Inheritance {
 public:
  /// `tau` gives an earlier chain's longest autocorrelation time in its rounds, or NaN.
  Inheritance(const Campaign& campaign, const Result& earlier,
              const std::function<double(const ChainRecord&)>& tau);

  /// Chain number `index` before its first round.
  ChainRecord starting_record(const Campaign& campaign, int index) const;
  std::uint64_t warmup_rounds_needed() const;
  /// Those that no earlier ring suits, and that begin with `model.start`.
  int chains_without_ring() const;

 private:
  struct Start {
    const Steps* ring = nullptr;
    int m = 0;
  };

  std::vector<Start> starts_;
  double warmup_ = 0;
};

}  // namespace ielp
