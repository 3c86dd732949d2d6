#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "tests/support/exact.hpp"

namespace ielp::testing {

/// Every polygon of up to `longest` steps, once, with every observable. Ten steps take a second.
inline std::vector<Polygons> enumerated_polygons(int dimension, int longest) {
  std::vector<Polygons> all;
  Steps steps;
  std::vector<Point> sites = {Point{}};  // the origin is the ring's least site
  const auto record = [&] {
    Polygons row = {static_cast<int>(steps.size()), static_cast<int>(count_contacts(steps)),
                    bounds_of(steps).spans(), 1};
    for (Observable each = 0; each < kObservables.size(); ++each) {
      const ObservableRow& observable = kObservables[each];
      if (observable.of == nullptr || dimension < observable.least_dimension) continue;
      row.values[each] = observable.of(steps);
    }
    all.push_back(row);
  };
  const auto extend = [&](const auto& self) -> void {
    for (int index = 0; index < 2 * dimension; ++index) {
      const auto step = static_cast<Step>(index);
      Point site = sites.back();
      site[axis_of(step)] += sign_of(step);
      int way_home = 0;
      for (const int coordinate : site) way_home += std::abs(coordinate);
      if (std::ssize(steps) + 1 + way_home > longest || site < Point{}) continue;
      steps.push_back(step);
      if (way_home == 0) {
        if (steps.front() < opposite(steps.back())) record();  // one of the two directions
      } else if (std::ranges::find(sites, site) == sites.end()) {
        sites.push_back(site);
        self(self);
        sites.pop_back();
      }
      steps.pop_back();
    }
  };
  extend(extend);
  return all;
}

}  // namespace ielp::testing
