#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "lib/geometry/ring/polygon.hpp"
#include "lib/model/terms/terms.hpp"

namespace ielp {

/// Which of an observable's own flags pass to its chain.
enum class Flags : std::uint8_t {
  all,
  trends,  ///< drifting and disagreeing: a wall may hold it constant
  none,
};

/// What a chain measures. Blocks, the result file, errors, flags and tables loop over these rows.
struct ObservableRow {
  std::string_view name;
  /// Of the ring at the end of every round. Null for what the sampler counts as it goes.
  double (*of)(std::span<const Step> ring) = nullptr;
  int since = 0;  ///< the minor version that brought it, which orders the columns
  Flags flags = Flags::all;
  int least_dimension = kMinDimension;
};

template <int kAxis>
double span_along(std::span<const Step> ring) {
  return bounds_of(ring).spans()[kAxis];
}

inline constexpr std::array kOwnObservables = {
    ObservableRow{"length"},
    ObservableRow{"contacts"},
    ObservableRow{"rg2", squared_gyration_radius},
    ObservableRow{"span_x", span_along<0>, 2, Flags::none},
    ObservableRow{"span_y", span_along<1>, 2, Flags::none},
    ObservableRow{"span_z", span_along<2>, 2, Flags::none, 3},
    ObservableRow{"span_w", span_along<3>, 2, Flags::none, 4},
};

/// Those, and the value of each term of the energy.
inline constexpr auto kObservables = [] {
  std::array<ObservableRow, kOwnObservables.size() + kTermCount> rows{};
  for (std::size_t row = 0; row < kOwnObservables.size(); ++row) rows[row] = kOwnObservables[row];
  for_each_term([&]<class Term>(Term, std::size_t number) {
    rows[kOwnObservables.size() + number] = {
        Term::kName, [](std::span<const Step> ring) -> double { return Term::value(ring); },
        Term::kSince, Flags::trends};
  });
  return rows;
}();

/// The number of a row.
using Observable = std::size_t;
constexpr Observable observable_named(std::string_view name) {
  Observable found = 0;
  while (kObservables.at(found).name != name) ++found;
  return found;
}
inline constexpr Observable kLength = observable_named("length");
inline constexpr Observable kContacts = observable_named("contacts");
inline constexpr Observable kRg2 = observable_named("rg2");

template <class T>
using PerObservable = std::array<T, kObservables.size()>;

}  // namespace ielp
