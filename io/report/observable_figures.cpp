#include <algorithm>

#include "io/report/drawing.hpp"

namespace ielp {

Exhibit further_observables(const Findings& findings) {
  Figure figure = {"observables"};
  for (Observable observable = 0; observable < kObservables.size(); ++observable) {
    const ObservableRow& described = kObservables[observable];
    // The first version's observables have figures of their own.
    if (described.since == 0) continue;
    if (described.least_dimension > findings.dataset->ensemble.dimension) continue;
    std::string name(described.name);
    std::ranges::replace(name, '_', ' ');
    Panel panel = {.x = {"⟨" + italic("N") + "⟩", true}, .y = {name}};
    for (const LadderFindings& found : findings.ladders) {
      std::vector<Measured> points;
      for (const ChainRow& row : found.rows) {
        points.push_back({row[kLength].value, row[observable]});
      }
      add_measured(panel, beta_label(found.beta()), found.pen, points);
    }
    add_panel(figure, panel);
  }
  return {"Further observables",
          "Means of each chain against its mean length, named as in <code>ielp table</code>. A "
          "span is the number of lattice planes that a ring occupies along an axis.",
          figure};
}

}  // namespace ielp
