#pragma once

#include <string>
#include <vector>

#include "io/report/exhibits.hpp"

// What the report's figures share.
namespace ielp {

// Worded so that neither can be taken for data from the paper.
inline constexpr const char* kExactSumLabel = "fit of the exact sum";
inline constexpr const char* kFormulaLabel = "fit of the paper's formula";

std::string beta_label(double beta);

/// "M = 100", with the symbol in italics.
std::string equation(const std::string& symbol, double value);

struct Measured {
  double x = 0;
  Estimate y;
};

/// Adds points with error bars. Those that are flagged or have no error are hollow.
void add_measured(Panel& panel, const std::string& label, Pen pen,
                  const std::vector<Measured>& points);

/// Adds `panel` if it has anything to draw.
void add_panel(Figure& figure, Panel panel);

/// A panel with the ring's length on a logarithmic axis.
Panel against_length(const Axis& y);

}  // namespace ielp
