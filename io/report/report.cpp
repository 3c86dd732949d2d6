#include "io/report/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "io/campaign/keys.hpp"
#include "io/figure/gnuplot.hpp"
#include "io/file/staged_file.hpp"
#include "io/free_energy/tables.hpp"
#include "io/report/exhibits.hpp"
#include "io/report/html.hpp"
#include "io/report/verdict.hpp"
#include "io/table/chain_csv.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

constexpr std::array kExhibits = {
    length_histograms, swollen_density,       globular_density,  tube_density,
    bulk_and_surface,  entropic_exponent,     swap_acceptance,   warm_up_traces,
    ring_size,         further_observables,   ring_pictures,     mean_shapes,
    shape_profiles,    free_energy_by_length, contacts_and_heat, collapse_curves,
    theta_crossings,   unknot_probability,    knot_spectrum};

std::string link(const std::string& target, const std::string& label) {
  return fmt::format("<a href=\"{}\">{}</a>\n", target, label);
}

std::string describe_model(const Dataset& dataset) {
  constexpr std::array kLattices = {"Square", "Cubic", "Four-dimensional"};
  const Ensemble& ensemble = dataset.ensemble;
  std::vector<double> betas;
  for (const MergedLadder& ladder : dataset.ladders) betas.push_back(ladder.beta);
  std::string later;
  for (const Field& field : ensemble_fields()) {
    if (field.since == 0 || field.agrees(ensemble, {})) continue;
    later += fmt::format(", {} {}", field.symbol, field.text(ensemble));
  }
  return fmt::format("{} lattice, {}, K = {}{}, β = {}", kLattices.at(ensemble.dimension - 2),
                     ensemble.topology == Topology::any
                         ? "any topology"
                         : "knot fixed at " + escape_html(ensemble.knot),
                     ensemble.fugacity, later, fmt::join(betas, ", "));
}

/// The picture, or why there is none. Adds that cause to `failures`, once.
std::string draw(const Exhibit& exhibit, const std::filesystem::path& folder,
                 std::vector<std::string>& failures) {
  try {
    return fmt::format("<img alt=\"{}\" src=\"{}\">\n", exhibit.heading,
                       svg_data_url(save_figure(exhibit.figure, folder)));
  } catch (const GnuplotFailure& cause) {
    if (!std::ranges::count(failures, cause.what())) failures.emplace_back(cause.what());
    return "<p class=\"bad\">" + escape_html(cause.what()) + "</p>\n";
  }
}

std::string section(const Exhibit& exhibit, const std::string& picture,
                    const std::filesystem::path& folder) {
  const std::string& name = exhibit.figure.name;
  std::string files;
  for (const auto& [extension, label] :
       {std::pair{".svg", "SVG"}, {".pdf", "PDF"}, {".dat", "data"}, {".gp", "gnuplot script"}}) {
    if (exists(folder / (name + extension))) files += "· " + link(name + extension, label);
  }
  return fmt::format(
      "<h2 id=\"{}\">{}</h2>\n<figure>\n{}<figcaption>{}\n<span class=\"files\">{}</span>"
      "</figcaption>\n</figure>\n",
      name, exhibit.heading, picture, exhibit.caption, files);
}

std::string runs_table(const Dataset& dataset) {
  std::vector<std::vector<std::string>> rows = {{"file", "<i>M</i>", "chains", "rounds", "attempts",
                                                 "moves", "seed", "core-hours", "version"}};
  for (const auto& [name, info] : dataset.sources) {
    const Campaign& campaign = info.campaign;
    rows.push_back({escape_html(name),
                    fmt::format("{}–{}", campaign.ladder.m.front(), campaign.ladder.m.back()),
                    std::to_string(campaign.chain_count()), std::to_string(info.progress.rounds),
                    std::to_string(campaign.run.attempts_per_round),
                    std::string(kMoveSetNames[static_cast<std::size_t>(campaign.run.moves)]),
                    std::to_string(campaign.seed), fmt::format("{:.3g}", info.core_seconds / 3600),
                    escape_html(info.version + " " + info.commit)});
  }
  return html_table(rows);
}

/// Returns links to the files.
std::string write_tables(const Findings& findings, const std::filesystem::path& folder) {
  std::vector<ChainRow> rows;
  std::vector<FreeEnergy> free_energies;
  std::vector<ReweightedFit> curve;
  for (const LadderFindings& found : findings.ladders) {
    rows.insert(rows.end(), found.rows.begin(), found.rows.end());
    free_energies.push_back(found.free_energy);
  }
  for (const std::vector<ReweightedFit>& stretch : findings.curve) {
    curve.insert(curve.end(), stretch.begin(), stretch.end());
  }
  std::string links;
  const auto save = [&](const std::string& name, auto write, const auto&... contents) {
    std::ostringstream text;
    write(text, contents...);
    write_file(folder / name, text.str());
    links += "· " + link(name, name);
  };
  save("table.csv", write_chain_csv, findings.dataset->ensemble, rows);
  save("free-energy.csv", write_free_energy_csv, free_energies);
  save("reweighted.csv", write_curve_csv, curve);
  return "<p class=\"files\">All the numbers " + links + "</p>\n";
}

}  // namespace

std::vector<std::string> write_report(const Findings& findings,
                                      const std::filesystem::path& folder) {
  make_folder(folder);
  std::vector<std::string> failures;
  std::string contents;
  std::string sections;
  for (const auto make_exhibit : kExhibits) {
    const Exhibit exhibit = make_exhibit(findings);
    if (exhibit.figure.panels.empty()) continue;
    contents += link("#" + exhibit.figure.name, exhibit.heading);
    sections += section(exhibit, draw(exhibit, folder, failures), folder);
  }
  const std::string model = describe_model(*findings.dataset);
  const std::string body = fmt::format(
      "<h1>Free energy of ring polymers</h1>\n<p>{}</p>\n{}<nav>\n{}{}</nav>\n"
      "<p class=\"quiet\">Bars are one standard error, and are often smaller than the symbol. A "
      "hollow symbol is an unresolved value: its error is widened, or unknown if it has no "
      "bar.</p>\n"
      "{}<h2 id=\"runs\">Runs</h2>\n{}{}",
      model, verdict(findings), contents, link("#runs", "Runs"), sections,
      runs_table(*findings.dataset), write_tables(findings, folder));
  write_file(folder / "index.html", html_page("ielp report: " + model, body));
  return failures;
}

}  // namespace ielp
