#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lib/model/ensemble.hpp"

namespace ielp {

/// A member of the ensemble: a key under [model], a column and a JSON field. Its default is that
/// of `Ensemble`.
struct Field {
  using Place = std::variant<int*, double*, Topology*, Box*>;

  std::string name;
  std::string symbol;  ///< in headings
  std::function<Place(Ensemble&)> in;
  double low = 0;
  double high = 0;
  int since = 0;  ///< the minor version that brought it, which orders the columns

  /// For messages.
  std::string text(Ensemble ensemble) const;
  /// Whether two ensembles agree in it, but for rounding.
  bool agrees(Ensemble one, Ensemble other) const;
  /// Calls `use` with the value for a column: a number or a string.
  template <class Use>
  void show(Ensemble ensemble, Use use) const {
    const Place place = in(ensemble);
    if (const auto* whole = std::get_if<int*>(&place)) return use(**whole);
    if (const auto* real = std::get_if<double*>(&place)) return use(**real);
    use(std::holds_alternative<Topology*>(place) ? ensemble.topology_name() : text(ensemble));
  }
};

const std::vector<Field>& ensemble_fields();

/// The first in which two ensembles differ, or null. It does not compare their knots.
const Field* differing_field(const Ensemble& one, const Ensemble& other);

/// Such as "d = 3, K = 1, topology any, box 0x0x8". Later fields appear only where they are used.
std::string describe(const Ensemble& ensemble);

}  // namespace ielp
