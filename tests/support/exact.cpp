#include "tests/support/exact.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>

#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

double log_binomial(int m, int length) {
  return std::lgamma(m) - std::lgamma(length) - std::lgamma(m - length + 1);
}

/// Of the terms and the places. It is written out again here, so as to check lib/model.
double shape_weight(const Polygons& row, const Ensemble& ensemble) {
  double weight = row.count;
  for (int axis = 0; axis < ensemble.dimension; ++axis) {
    const int planes = ensemble.box.planes[axis];
    if (planes > 0) weight *= std::max(0, planes - row.spans[axis] + 1);
  }
  for_each_term([&](auto term, std::size_t number) {
    const double coupling = ensemble.couplings[number];
    if (coupling != 0) weight *= std::exp(-coupling * row.values.at(observable_named(term.kName)));
  });
  return weight;
}

void require_reach(const std::vector<Polygons>& all, int length) {
  if (all.empty() || length > std::ranges::max(all, {}, &Polygons::length).length + 1) {
    throw std::invalid_argument("no exact enumeration reaches this length");
  }
}

}  // namespace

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
    exact.classes.push_back(row);
    exact.probabilities.push_back(row.polygons * std::pow(fugacity, row.length) *
                                  std::exp(beta * row.contacts + log_binomial(m, row.length)));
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

std::vector<Polygons> tabulated_polygons(int dimension) {
  std::ifstream file(source_path("tests/data/polygons-by-bends.csv"));
  std::vector<Polygons> all;
  for (std::string line; std::getline(file, line);) {
    int row_dimension = 0;
    int bends = 0;
    Polygons row = {.spans = {1, 1, 1, 1}};
    const int fields =
        std::sscanf(line.c_str(), "%d,%d,%d,%d,%d,%d,%d,%lf", &row_dimension, &row.length,
                    &row.contacts, &bends, &row.spans[0], &row.spans[1], &row.spans[2], &row.count);
    if (fields != 8 || row_dimension != dimension) continue;
    // The spans are listed longest first, and each of their orders has an equal share.
    const std::ptrdiff_t first = std::ssize(all);
    do {
      row.values = {{observable_named("bends"), bends}};
      for (int axis = 0; axis < dimension; ++axis) {
        row.values[observable_named(std::string("span_") + "xyz"[axis])] = row.spans[axis];
      }
      all.push_back(row);
    } while (std::prev_permutation(row.spans.begin(), row.spans.begin() + dimension));
    const std::span orders = std::span(all).subspan(first);
    for (Polygons& order : orders) order.count /= static_cast<double>(orders.size());
  }
  return all;
}

ExactChain exact_chain(const std::vector<Polygons>& all, const Ensemble& ensemble, int m,
                       double beta, std::optional<int> only_length) {
  require_reach(all, m);
  ExactChain exact;
  std::map<std::pair<int, int>, std::size_t> class_numbers;
  double total = 0;
  for (const Polygons& row : all) {
    const double polygons = shape_weight(row, ensemble);
    if (polygons == 0 || row.length > m || row.length != only_length.value_or(row.length)) continue;
    const double weight = polygons * std::pow(ensemble.fugacity, row.length) *
                          std::exp(beta * row.contacts + log_binomial(m, row.length));
    const auto [entry, is_new] =
        class_numbers.try_emplace({row.length, row.contacts}, exact.classes.size());
    if (is_new) {
      exact.classes.push_back({row.length, row.contacts});
      exact.probabilities.push_back(0);
    }
    exact.classes[entry->second].polygons += polygons;
    exact.probabilities[entry->second] += weight;
    exact.length += weight * row.length;
    exact.contacts += weight * row.contacts;
    for (const auto& [observable, value] : row.values) exact.means[observable] += weight * value;
    total += weight;
  }
  for (double& probability : exact.probabilities) probability /= total;
  for (auto& [observable, mean] : exact.means) mean /= total;
  exact.length /= total;
  exact.contacts /= total;
  const auto rg2 = exact.means.extract(kRg2);
  exact.rg2 = rg2 ? rg2.mapped() : std::numeric_limits<double>::quiet_NaN();
  return exact;
}

ExactChain exact_chain(const Ensemble& ensemble, int m, double beta) {
  return exact_chain(tabulated_polygons(ensemble.dimension), ensemble, m, beta);
}

double exact_ln_z(const Ensemble& ensemble, int length, double beta) {
  const std::vector<Polygons> all = tabulated_polygons(ensemble.dimension);
  require_reach(all, length);
  double sum = 0;
  for (const Polygons& row : all) {
    if (row.length == length) sum += shape_weight(row, ensemble) * std::exp(beta * row.contacts);
  }
  return std::log(sum);
}

}  // namespace ielp::testing
