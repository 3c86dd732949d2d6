#include <algorithm>
#include <cmath>
#include <map>

#include "io/report/drawing.hpp"

namespace ielp {
namespace {

/// At most about 30 rows, evenly spread in ln N. Of neighbours, the best sampled one is kept.
std::vector<LengthRow> spread_rows(std::span<const Piece> pieces) {
  if (pieces.empty()) return {};
  const double first = pieces.front().rows.front().length;
  const double bin_width = std::log((pieces.back().rows.back().length + 1) / first) / 30;
  std::map<int, LengthRow> best;
  for (const Piece& piece : pieces) {
    for (const LengthRow& row : piece.rows) {
      LengthRow& kept = best[static_cast<int>(std::log(row.length / first) / bin_width)];
      if (std::isnan(kept.ln_ratio.error) || row.ln_ratio.error < kept.ln_ratio.error) kept = row;
    }
  }
  std::vector<LengthRow> rows;
  rows.reserve(best.size());
  for (const auto& bin : best) rows.push_back(bin.second);
  return rows;
}

template <class Value>
Panel by_length(const Findings& findings, const std::string& label, Value&& value) {
  Panel panel = against_length({label});
  for (const LadderFindings& found : findings.ladders) {
    std::vector<Measured> points;
    for (const LengthRow& row : spread_rows(found.free_energy.pieces)) {
      points.push_back({1.0 * row.length, value(row, found.beta())});
    }
    add_measured(panel, beta_label(found.beta()), found.pen, points);
  }
  return panel;
}

/// ln Z_N - N ln mu over the piece with the most lengths.
std::vector<Measured> beyond_bulk(const LadderFindings& found) {
  if (!found.exact_sum || found.free_energy.pieces.empty()) return {};
  const Piece& piece = *std::ranges::max_element(found.free_energy.pieces, {},
                                                 [](const Piece& one) { return one.rows.size(); });
  if (piece.rows.back().length < 2 * piece.rows.front().length) return {};  // only a slope shows
  const double ln_mu = std::log(found.exact_sum->best.value(kMu));
  std::vector<Measured> points;
  for (LengthRow row : spread_rows({&piece, 1})) {
    row.ln_z.value -= ln_mu * (row.length - (piece.absolute ? 0 : piece.reference));
    points.push_back({1.0 * row.length, row.ln_z});
  }
  return points;
}

}  // namespace

Exhibit free_energy_by_length(const Findings& findings) {
  const std::string z = italic("Z") + "_{" + italic("N");
  Panel excess = against_length({"ln " + z + "} − " + italic("N") + " ln " + italic("μ")});
  for (const LadderFindings& found : findings.ladders) {
    add_measured(excess, beta_label(found.beta()), found.pen, beyond_bulk(found));
  }
  Figure figure = {"free-energy"};
  add_panel(figure, excess);
  add_panel(figure, by_length(findings, "½ ln(" + z + "} / " + z + "−2})",
                              [](const LengthRow& row, double) {
                                const auto& [value, error, flag] = row.ln_ratio;
                                return Estimate{value / 2, error / 2, flag};
                              }));
  return {
      "Free energy at fixed length",
      "From the joined histograms, at a selection of lengths. The growth per step tends to "
      "ln&nbsp;<i>μ</i> and needs no constant. Where there is a fit, "
      "ln&nbsp;<i>Z<sub>N</sub></i> is shown without its bulk term, for the longest stretch "
      "that has no gap. It is absolute if that stretch reaches <i>N</i>&nbsp;=&nbsp;4, and "
      "otherwise relative: set to zero near its start. Its bars leave out the error of <i>μ</i>.",
      figure};
}

Exhibit contacts_and_heat(const Findings& findings) {
  Figure figure = {"contacts"};
  add_panel(figure, by_length(findings, "contacts per site",
                              [](const LengthRow& row, double) { return row.contacts.mean; }));
  if (findings.ladders.size() > 1 || findings.ladders.front().beta() != 0) {
    add_panel(figure,
              by_length(findings, "specific heat per site", [](const LengthRow& row, double beta) {
                return row.contacts.specific_heat(beta);
              }));
  }
  return {
      "Contacts and specific heat",
      "⟨<i>c</i>⟩/<i>N</i> and <i>β</i>²(⟨<i>c</i>²⟩ − ⟨<i>c</i>⟩²)/<i>N</i> among the rings of "
      "exactly <i>N</i> steps, at a selection of lengths.",
      figure};
}

}  // namespace ielp
