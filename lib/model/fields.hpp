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
  using Place = std::variant<int*, double*, Topology*>;

  std::string name;
  std::string symbol;  ///< in headings
  std::function<Place(Ensemble&)> in;
  double low = 0;
  double high = 0;

  /// As in a campaign file, but for quotes and brackets.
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

/// Such as "d = 3, K = 1, topology any".
std::string describe(const Ensemble& ensemble);

}  // namespace ielp
