#pragma once

#include <span>
#include <vector>

namespace ielp {

/// Which rank owns which chains: each a contiguous run of at least one.
class Partition {
 public:
  /// Counts that differ by one at most. Refuses more ranks than chains.
  static Partition even(int chains, int ranks);
  /// The one whose most loaded rank has the least to do.
  static Partition balanced(std::span<const double> costs, int ranks);

  int ranks() const { return static_cast<int>(bounds_.size()) - 1; }
  int chains() const { return bounds_.back(); }
  int begin(int rank) const { return bounds_[rank]; }
  int end(int rank) const { return bounds_[rank + 1]; }
  int owner(int chain) const;

  int most_chains() const;
  double heaviest_load(std::span<const double> costs) const;

 private:
  explicit Partition(std::vector<int> bounds) : bounds_(std::move(bounds)) {}

  std::vector<int> bounds_;
};

/// The rank counts that leave at most a twentieth of the cores idle, ascending. Each is the fewest
/// ranks that reach its number of chains per rank.
std::vector<int> good_rank_counts(int chains);

}  // namespace ielp
