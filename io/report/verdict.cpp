#include "io/report/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "io/report/html.hpp"
#include "io/table/fit_text.hpp"
#include "io/table/plain_text.hpp"
#include "lib/analysis/fit/reference.hpp"

namespace ielp {
namespace {

using Row = std::vector<std::string>;

constexpr std::array kShown = {kMu, kSigma, kAlpha};

std::string flag_note(Flag flag) {
  return flag == Flag::ok ? "" : fmt::format(" <b>unresolved ({})</b>", flag_name(flag));
}

/// The total error stands with the value, so that the smaller one is not quoted by mistake.
std::string parameter_cell(const Quoted& quoted) {
  if (std::isnan(quoted.estimate.value)) return "";
  const auto part = [](double error) {
    return std::isfinite(error) ? fmt::format("{:.2g}", error) : "unknown";
  };
  return fmt::format("{}<small>stat. {}</small><small>syst. {}</small>",
                     with_error(quoted.estimate.value, quoted.total_error()),
                     part(quoted.estimate.error), part(quoted.systematic));
}

template <class Quote>
Row fit_row(const std::string& beta, const std::string& name, const Fit& fit, Quote&& quote,
            const std::string& hyperscaling) {
  Row row = {beta, name};
  for (const Parameter p : kShown) row.push_back(parameter_cell(quote(p)));
  row.push_back(hyperscaling);
  const double p_value = fit.goodness.p_value;
  row.push_back(fmt::format("{}–{}", fit.m_min(), fit.m_max()) +
                (quote(kMu).ladder_too_short ? "<br><b>too short</b>" : ""));
  row.push_back((std::isnan(p_value) ? "?" : fmt::format("{:.2g}", p_value)) +
                (p_value < kPoorFit ? " <b>poor fit</b>" : "") + flag_note(fit.flag));
  return row;
}

void add_rows(std::vector<Row>& rows, const LadderFindings& found) {
  const double alpha = expected_alpha(found.ladder->ensemble, found.beta(), found.exact_sum->form);
  rows.push_back(fit_row(
      fmt::format("{}", found.beta()), "exact sum", found.exact_sum->best,
      [&](Parameter p) { return found.by_exact_sum(p); },
      std::isnan(alpha) ? "" : fmt::format("{:.3g}", alpha)));
  rows.push_back(fit_row(
      "", "paper's formula", found.paper->best(), [&](Parameter p) { return found.by_paper(p); },
      ""));
  if (const auto published = published_fit(found.ladder->ensemble, found.beta())) {
    Row& row = rows.emplace_back(Row{"", "<span class=\"quiet\">published</span>"});
    for (const Parameter p : kShown) {
      row.push_back(fmt::format("<span class=\"quiet\">{}</span>", (*published)[p].printed));
    }
    row.resize(rows.front().size());
  }
}

std::string fitted_table(const Findings& findings) {
  const bool is_tube = findings.ladders.front().form == Form::tube;
  std::vector<Row> rows = {{"<i>β</i>", "fit", "<i>μ</i>", "<i>σ</i>", "<i>α</i>",
                            is_tube ? "<i>α</i> held at" : "2 − <i>dν</i>", "<i>M</i>",
                            "<i>p</i>-value"}};
  std::string details;
  for (const LadderFindings& found : findings.ladders) {
    if (!found.paper) continue;
    add_rows(rows, found);
    details += fit_text(found.points, *found.exact_sum) + "\n" +
               fit_text(found.points, *found.paper) + "\n";
  }
  if (details.empty()) return "<p>Nothing could be fitted. The notes below say why.</p>\n";
  return html_table(rows) +
         "<p class=\"quiet\"><i>Z<sub>N</sub></i> ~ <i>μ<sup>N</sup></i> "
         "exp(−<i>σN</i><sup>(<i>d</i>−1)/<i>d</i></sup>) <i>N</i><sup><i>α</i>−3</sup>, where "
         "<i>d</i> counts the open axes. Brackets "
         "hold the total error: the statistical and the systematic one, added in quadrature. "
         "Both fits are to the data of this report. The paper's formula (Baiesi and Orlandini, "
         "arXiv:1405.5403) counts the spread of three windows of <i>M</i> as systematic too, and "
         "is biased in <i>α</i> for globules.</p>\n"
         "<details><summary>The fits in full: correlations, ranges of <i>M</i>, tests of <i>α</i>"
         "</summary><pre>" +
         escape_html(details) + "</pre></details>\n";
}

std::string theta_table(const Findings& findings) {
  if (!findings.theta) return "";
  const ThetaPoint& theta = *findings.theta;
  return html_table(
      {{"<i>β</i> of the theta point", "crossings", "<i>M</i>"},
       {parameter_cell({theta.beta, theta.systematic_error}),
        std::to_string(theta.crossings.size()) + flag_note(theta.beta.flag),
        fmt::format("{}–{}", theta.smallest_fitted_m, theta.crossings.back().large_m)}});
}

std::string decay_table(const Findings& findings) {
  std::vector<Row> rows = {{"<i>β</i>", "decay length of the unknot", "<i>N</i>"}};
  for (const LadderFindings& found : findings.ladders) {
    if (found.knots.empty()) continue;
    Row& row = rows.emplace_back(Row{fmt::format("{}", found.beta()), "too few knots to tell", ""});
    if (!found.decay) continue;
    const Estimate& length = found.decay->length;
    row[1] = with_error(length.value, length.error) + flag_note(length.flag);
    row[2] = fmt::format("{}–{}", found.decay->shortest, found.decay->longest);
  }
  return rows.size() > 1 ? html_table(rows) : "";
}

std::string box(const char* kind, const std::string& heading,
                const std::vector<std::string>& items) {
  return fmt::format("<div class=\"{}\"><b>{}</b>\n{}</div>\n", kind, heading,
                     items.empty() ? "" : html_list(items));
}

std::string short_ladder_box(const Findings& findings) {
  std::vector<double> betas;
  for (const LadderFindings& found : findings.ladders) {
    if (found.paper && found.exact_sum->systematics.ladder_too_short) betas.push_back(found.beta());
  }
  if (betas.empty()) return "";
  return box("bad",
             fmt::format("The ladder is too short at <i>β</i> = {}. Terms that the fits lack "
                         "still matter there. Add larger <i>M</i> before you quote these values.",
                         fmt::join(betas, ", ")),
             {});
}

std::string health_box(const Findings& findings) {
  std::vector<std::string> warnings;
  for (const auto& [name, info] : findings.dataset->sources) {
    if (info.finished()) continue;
    warnings.push_back(fmt::format("{} is unfinished: {} of {} rounds, warm-up included.", name,
                                   info.progress.rounds, info.campaign.total_rounds()));
  }
  warnings.insert(warnings.end(), findings.health.begin(), findings.health.end());
  if (!warnings.empty()) return box("bad", "Health warnings", warnings);
  return box("good", "No health warnings: no chain is too short, stuck or drifting.", {});
}

}  // namespace

std::string verdict(const Findings& findings) {
  return "<h2 id=\"verdict\">Verdict</h2>\n" + short_ladder_box(findings) + fitted_table(findings) +
         theta_table(findings) + health_box(findings) +
         (findings.cautions.empty()
              ? ""
              : box("caution",
                    "Notes on the analysis (the options are those of <code>ielp fit</code>)",
                    findings.cautions)) +
         decay_table(findings);
}

}  // namespace ielp
