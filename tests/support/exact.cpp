#include "tests/support/exact.hpp"

#include <cmath>
#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "tests/support/scratch.hpp"

namespace ielp::testing {

std::vector<PolygonClass> polygon_classes(int dimension) {
  std::ifstream file(source_path("tests/data/polygons-by-contacts.csv"));
  std::vector<PolygonClass> classes;
  for (std::string line; std::getline(file, line);) {
    int row_dimension = 0;
    PolygonClass row;
    const int fields = std::sscanf(line.c_str(), "%d,%d,%d,%lf,%lf", &row_dimension, &row.length,
                                   &row.contacts, &row.polygons, &row.mean_rg2);
    if (fields != 5 || row_dimension != dimension) continue;
    row.mean_rg2 /= row.polygons * row.length * row.length;
    classes.push_back(row);
  }
  return classes;
}

ExactChain exact_chain(int dimension, int m, double beta, double fugacity) {
  const std::vector<PolygonClass> classes = polygon_classes(dimension);
  if (classes.empty() || m > classes.back().length + 1) {
    throw std::invalid_argument("no exact enumeration reaches this M");
  }
  ExactChain exact;
  double total = 0;
  for (const PolygonClass& row : classes) {
    if (row.length > m) continue;
    const double log_binomial =
        std::lgamma(m) - std::lgamma(row.length) - std::lgamma(m - row.length + 1);
    exact.classes.push_back(row);
    exact.probabilities.push_back(row.polygons * std::pow(fugacity, row.length) *
                                  std::exp(beta * row.contacts + log_binomial));
    total += exact.probabilities.back();
  }
  for (std::size_t i = 0; i < exact.classes.size(); ++i) {
    const double probability = exact.probabilities[i] /= total;
    exact.length += probability * exact.classes[i].length;
    exact.contacts += probability * exact.classes[i].contacts;
    exact.rg2 += probability * exact.classes[i].mean_rg2;
  }
  return exact;
}

}  // namespace ielp::testing
