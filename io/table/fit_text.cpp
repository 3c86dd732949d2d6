#include "io/table/fit_text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <span>

#include "io/table/plain_text.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

using Row = std::vector<std::string>;

std::string name_of(Parameter p) { return std::string(kParameterNames[p]); }
std::string measured(const Fit& fit, Parameter p) {
  return with_error(fit.value(p), fit.errors[p]);
}
std::string two_digits(double x) { return std::isnan(x) ? "?" : fmt::format("{:.2g}", x); }

std::string heading(const FitData& data, std::string_view model, Form form, const Fit& fit) {
  return fmt::format(
      "beta = {}: {} fit, {} form ({})\n\n"
      "  {} points from M = {} to {}{}\n",
      data.beta, model, form_name(form), describe(data.ensemble), fit.residuals.size(), fit.m_min(),
      fit.m_max(),
      fit.flag == Flag::ok ? "" : fmt::format(", UNRESOLVED ({})", flag_name(fit.flag)));
}

std::string goodness_line(const Goodness& goodness) {
  const std::string correlated =
      goodness.expected_chi2 == goodness.dof
          ? ""
          : fmt::format(" ({:.1f} expected of these correlated points)", goodness.expected_chi2);
  return fmt::format("  chi^2 = {:.1f} for {} degrees of freedom{}, p = {}\n\n", goodness.chi2,
                     goodness.dof, correlated, two_digits(goodness.p_value));
}

/// Adds a column to a table that has a heading, then a row for each of `parameters`.
void add_published(std::vector<Row>& rows, const FitData& data,
                   std::span<const Parameter> parameters) {
  const auto published = published_fit(data.ensemble, data.beta);
  if (!published) return;
  rows.front().emplace_back("paper (Baiesi and Orlandini)");
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    rows[i + 1].emplace_back((*published)[parameters[i]].printed);
  }
}

std::string by_range(std::span<const Fit> fits) {
  const std::vector<Parameter> free = listed(fits.front().free);
  std::vector<Row> rows{{"M"}};
  for (const Parameter p : free) rows.back().push_back(name_of(p));
  rows.back().insert(rows.back().end(), {"chi^2/dof", "p"});
  for (const Fit& fit : fits) {
    Row& row = rows.emplace_back(Row{fmt::format("{}-{}", fit.m_min(), fit.m_max())});
    for (const Parameter p : free) row.push_back(measured(fit, p));
    row.push_back(fmt::format("{:.1f}/{}", fit.goodness.chi2, fit.goodness.dof));
    row.push_back(two_digits(fit.goodness.p_value));
  }
  return aligned(rows);
}

/// Adds two columns to a table that has a heading, then a row for each free parameter.
template <class WholeFit>
void add_systematics(std::vector<Row>& rows, const WholeFit& whole, const Fit& fit) {
  rows.front().insert(rows.front().end(), {"systematic", "value(total error)"});
  auto row = rows.begin();
  for (const Parameter p : listed(fit.free)) {
    (++row)->push_back(two_digits(whole.systematics.errors[p]));
    row->push_back(with_error(fit.value(p), whole.total_error(p)));
  }
}

std::string short_ladder_line(const Systematics& systematics) {
  if (!systematics.ladder_too_short) return "";
  return "  THE LADDER IS TOO SHORT for this fit: quote the total error, and add larger M.\n";
}

std::string parameter_table(const FitData& data, const ExactSumFit& whole) {
  const Fit& fit = whole.best;
  const std::vector<Parameter> free = listed(fit.free);
  std::vector<Row> rows{{"", "value(statistical)"}};
  for (const Parameter p : free) rows.push_back({name_of(p), measured(fit, p)});
  add_systematics(rows, whole, fit);
  add_published(rows, data, free);
  std::string fixed;
  for (const Parameter p : kParameters) {
    if (fit.free[p]) continue;
    fixed += fmt::format("{} {} = {}", fixed.empty() ? "  Fixed:" : ",", name_of(p), fit.value(p));
  }
  return (free.empty() ? "" : aligned(rows)) + fixed + "\n";
}

std::string correlation_table(const Fit& fit) {
  std::vector<Row> rows{{""}};
  for (const Parameter a : listed(fit.free)) {
    rows.front().push_back(" " + name_of(a));
    Row& row = rows.emplace_back(Row{name_of(a)});
    for (const Parameter b : listed(fit.free)) {
      if (b <= a) row.push_back(fmt::format("{: .4f}", fit.correlations[a][b]));
    }
  }
  return rows.size() > 2 ? "\n  Correlations\n" + aligned(rows) : "";
}

std::string hyperscaling_table(std::span<const HyperscalingTest> tests, Form form) {
  if (tests.empty()) return "";
  const bool is_tube = form == Form::tube;
  std::vector<Row> rows{{"alpha", "kappa", "mu", "sigma", "chi^2/dof", "p",
                         is_tube ? "alpha - expected" : "alpha - (2 - d nu)"}};
  for (const HyperscalingTest& test : tests) {
    for (const Fit* fit : {&test.alpha_free, &test.alpha_fixed}) {
      rows.push_back({measured(*fit, kAlpha), measured(*fit, kKappa), measured(*fit, kMu),
                      measured(*fit, kSigma),
                      fmt::format("{:.1f}/{}", fit->goodness.chi2, fit->goodness.dof),
                      two_digits(fit->goodness.p_value)});
      if (fit != &test.alpha_free || std::isnan(test.distance)) continue;
      rows.back().push_back(fmt::format("{:+.1f} total errors of {}, p = {}", test.distance,
                                        two_digits(test.total_error), two_digits(test.p_value)));
    }
  }
  return fmt::format(
      "\n  {}: alpha free, then fixed at {}{:.6g}. Brackets hold only statistical errors.\n{}",
      is_tube ? "The form of a tube" : "Hyperscaling",
      is_tube ? "" : "2 - d nu = ", tests.front().alpha_fixed.value(kAlpha), aligned(rows));
}

}  // namespace

std::string fit_text(const FitData& data, const PaperFit& fit) {
  const Fit& best = fit.best();
  const std::vector<Parameter> free = listed(best.free);
  std::vector<Row> rows{{"", "value(error)", "statistical", "window spread"}};
  for (const Parameter p : free) {
    rows.push_back({name_of(p), with_error(best.value(p), fit.error(p)), two_digits(best.errors[p]),
                    two_digits(fit.spread(p))});
  }
  add_systematics(rows, fit, best);
  add_published(rows, data, free);
  return heading(data, "the paper's", fit.form, best) + goodness_line(best.goodness) +
         aligned(rows) + short_ladder_line(fit.systematics) +
         "\n  The three windows; the last is the estimate\n" + by_range(fit.windows);
}

std::string fit_text(const FitData& data, const ExactSumFit& fit) {
  return heading(data, "exact-sum", fit.form, fit.best) + goodness_line(fit.best.goodness) +
         parameter_table(data, fit) + short_ladder_line(fit.systematics) +
         correlation_table(fit.best) + "\n  As small M is dropped\n" + by_range(fit.scan) +
         hyperscaling_table(fit.hyperscaling, fit.form);
}

}  // namespace ielp
