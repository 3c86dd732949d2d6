#pragma once

#include <array>
#include <span>
#include <string_view>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {

/// What a chain measures. Blocks, the result file, errors, flags and tables loop over these rows.
struct ObservableRow {
  std::string_view name;
  /// Of the ring at the end of every round. Null for what the sampler counts as it goes.
  double (*of)(std::span<const Step> ring) = nullptr;
};

inline constexpr std::array kObservables = {
    ObservableRow{"length"},
    ObservableRow{"contacts"},
    ObservableRow{"rg2", squared_gyration_radius},
};

/// The number of a row.
using Observable = std::size_t;
inline constexpr Observable kLength = 0;
inline constexpr Observable kContacts = 1;
inline constexpr Observable kRg2 = 2;

template <class T>
using PerObservable = std::array<T, kObservables.size()>;

}  // namespace ielp
