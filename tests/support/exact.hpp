#pragma once

#include <map>
#include <optional>
#include <vector>

#include "lib/model/ensemble.hpp"
#include "lib/model/observables.hpp"

// Exact enumeration. Plain rings: d = 2 to N = 22, d = 3 to N = 16, d = 4 to N = 12.
// With stiffness or a box, which take an `Ensemble`: d = 2 to N = 20, d = 3 to N = 14.
namespace ielp::testing {

/// The polygons, up to translation, of one length and number of contacts.
struct PolygonClass {
  int length = 0;
  int contacts = 0;
  double polygons = 0;  ///< in an `Ensemble`, each at the weight of its terms and places
  double mean_rg2 = 0;
};

std::vector<PolygonClass> polygon_classes(int dimension);

/// The exact distribution of one chain.
struct ExactChain {
  std::vector<PolygonClass> classes;
  std::vector<double> probabilities;  ///< of each class
  double length = 0;
  double contacts = 0;
  double rg2 = 0;                        ///< NaN where it is not known
  std::map<Observable, double> means{};  ///< of those other observables that are known
};

ExactChain exact_chain(int dimension, int m, double beta, double fugacity);

inline Ensemble stiff_in_box(int dimension, double stiffness, Point planes = {},
                             double fugacity = 1, Topology topology = Topology::any) {
  Ensemble ensemble = {
      .dimension = dimension, .fugacity = fugacity, .topology = topology, .box = {planes}};
  ensemble.couplings[kNumberOf<Bends>] = stiffness;
  return ensemble;
}

/// Polygons that agree in all that is known of them.
struct Polygons {
  int length = 0;
  int contacts = 0;
  Point spans{};
  double count = 0;
  std::map<Observable, double> values{};  ///< of the other observables
};

/// By bends and spans. Rg^2 is not known.
std::vector<Polygons> tabulated_polygons(int dimension);

/// A chain of those polygons, or its rings of `only_length`.
ExactChain exact_chain(const std::vector<Polygons>& all, const Ensemble& ensemble, int m,
                       double beta, std::optional<int> only_length = {});
/// Of the tabulated ones, which are all unknots.
ExactChain exact_chain(const Ensemble& ensemble, int m, double beta);

/// Without the elastic factor. Minus infinity if no such ring fits the box.
double exact_ln_z(const Ensemble& ensemble, int length, double beta);

}  // namespace ielp::testing
