#pragma once

#include <vector>

// Exact enumeration: d = 2 to N = 22, d = 3 to N = 16, d = 4 to N = 12.
namespace ielp::testing {

/// The polygons, up to translation, of one length and number of contacts.
struct PolygonClass {
  int length = 0;
  int contacts = 0;
  double polygons = 0;
  double mean_rg2 = 0;
};

std::vector<PolygonClass> polygon_classes(int dimension);

/// The exact distribution of one chain.
struct ExactChain {
  std::vector<PolygonClass> classes;
  std::vector<double> probabilities;  ///< of each class
  double length = 0;
  double contacts = 0;
  double rg2 = 0;
};

ExactChain exact_chain(int dimension, int m, double beta, double fugacity);

}  // namespace ielp::testing
