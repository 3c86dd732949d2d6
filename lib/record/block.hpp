#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lib/model/observables.hpp"
#include "lib/record/histogram.hpp"
#include "lib/record/tally.hpp"

namespace ielp {

/// Sums over the samples of one observable.
struct Moments {
  std::uint64_t count = 0;
  double sum = 0;
  double square_sum = 0;

  void add(double value) { *this += {1, value, value * value}; }
  double mean() const { return sum / static_cast<double>(count); }

  Moments& operator+=(const Moments& other) {
    count += other.count;
    sum += other.sum;
    square_sum += other.square_sum;
    return *this;
  }
  bool operator==(const Moments&) const = default;
};

/// The ring at the end of one round's moves.
struct Snapshot {
  std::int32_t length = 0;
  std::int32_t contacts = 0;
  float rg2 = 0;

  bool operator==(const Snapshot&) const = default;
};

/// What a knot's name rests on. The values are stored.
enum class NameBasis : std::uint8_t {
  alexander,  ///< the Alexander polynomial alone, in a file of format 1
  homfly,     ///< the HOMFLY-PT polynomial, which a knot outside the table might share
  certain,    ///< that and a diagram too small for such a knot
};

/// How often rings of one knot type and length were seen.
struct KnotCount {
  std::string knot;
  std::int32_t length = 0;
  std::uint64_t count = 0;
  std::uint64_t contacts_sum = 0;
  NameBasis basis = NameBasis::certain;

  bool operator==(const KnotCount&) const = default;
};

/// What one chain measured over a run of consecutive rounds.
struct Block {
  std::uint64_t rounds = 0;
  PerObservable<Moments> moments{};  ///< N is sampled many times a round, and the rest once
  LengthHistogram histogram;         ///< of the samples of N
  MoveTallies moves{};
  std::uint64_t round_trips = 0;    ///< counted by the chain with the smallest M
  std::vector<Snapshot> snapshots;  ///< evenly spaced, at the same rounds in every chain
  std::vector<KnotCount> knots;     ///< ordered by knot, length and basis
  bool is_warming_up = false;       ///< only while the moves of a warm-up round fill it

  Moments& operator[](Observable observable) { return moments[observable]; }
  const Moments& operator[](Observable observable) const { return moments[observable]; }
  void sample_length(int steps) {
    moments[kLength].add(steps);
    if (!is_warming_up) histogram.add(steps);
  }

  /// Appends the rounds that follow this block.
  void merge(const Block& later);

  bool operator==(const Block&) const = default;
};

}  // namespace ielp
