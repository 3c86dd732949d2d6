#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <random>
#include <set>

#include "io/table/rho_table.hpp"
#include "lib/analysis/design/ladder_design.hpp"
#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/fit/paper_fit.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;

const Curve kDroplet{.values = {6.645, 0.93, 0, 1, 0, 0.5, 0}};
const ExactSumOptions kBestOnly{.form = {}, .best_only = true};

FitData made_up(const Curve& truth, const std::vector<int>& ladder, double error) {
  FitData data{
      {truth.dimension, 1, Topology::any, ""}, truth.values[kSigma] > 0 ? 1.0 : 0.0, {}, {}};
  for (const int m : ladder) data.points.push_back({m, truth.rho(m), error});
  return data;
}

/// How often two errors reach the truth.
class Coverage {
 public:
  void add(const FitData& data, const Curve& truth, Formula formula) {
    const Fit fit =
        formula == Formula::paper ? paper_fit(data).best() : exact_sum_fit(data, kBestOnly).best;
    const Systematics systematics = estimate_systematics(data, fit);
    for (const Parameter p : listed(fit.free)) {
      const double bias = std::abs(fit.value(p) - truth.values[p]);
      statistical_[p].push_back(bias / fit.errors[p]);
      total_[p].push_back(bias / std::hypot(fit.errors[p], systematics.errors[p]));
    }
  }

  /// Errors that were three times too large would put most fits within a fifth of one.
  void expect_honest(const std::string& name, std::initializer_list<Parameter> parameters) const {
    for (const Parameter p : parameters) {
      const double covered = testing::share_below(total_[p], 2);
      const double without = testing::share_below(statistical_[p], 2);
      fmt::print("{}, {}: of {} fits, two total errors cover {:.0f}%, two statistical {:.0f}%\n",
                 name, kParameterNames[p], total_[p].size(), 100 * covered, 100 * without);
      EXPECT_GT(covered, 0.8) << name << kParameterNames[p];
      EXPECT_LT(without, 0.8) << name << kParameterNames[p];
      EXPECT_LT(testing::share_below(total_[p], 0.2), 0.5) << name << kParameterNames[p];
    }
  }

  /// For ladders that had no say in the factor, where the manual reports whatever came out.
  void expect_as_documented(const std::string& name,
                            const std::map<Parameter, int>& percent) const {
    for (const auto& [p, documented] : percent) {
      const double covered = 100 * testing::share_below(total_[p], 2);
      const auto count = static_cast<double>(total_[p].size());
      fmt::print("{}, {}: of {} fits, two total errors cover {:.0f}%, two statistical {:.0f}%\n",
                 name, kParameterNames[p], count, covered,
                 100 * testing::share_below(statistical_[p], 2));
      // Rounding may move one fit across the line.
      EXPECT_NEAR(covered, documented, 0.5 + 100 / count) << name << kParameterNames[p];
    }
  }

 private:
  PerParameter<std::vector<double>> statistical_;
  PerParameter<std::vector<double>> total_;
};

/// Ladders of every reach and precision. `bend` adds to ln Z_N what the fit lacks.
template <class Bend>
Coverage made_up_coverage(const Curve& plain, Formula formula, Bend bend) {
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  Coverage coverage;
  for (int trial = 0; trial < 8 * 27; ++trial) {
    const int m_min = std::array{50, 100, 450}[trial % 3];
    const int m_max = m_min * std::array{10, 30, 200}[trial / 3 % 3];
    const double error = std::array{1e-5, 3e-5, 1e-4}[trial / 9 % 3];
    Curve truth = plain;
    bend(truth, [&] { return normal(random); });
    FitData data = made_up(truth, sqrt_spaced(m_min, m_max, 16), error);
    for (FitPoint& point : data.points) point.rho += error * normal(random);
    coverage.add(data, truth, formula);
  }
  return coverage;
}

TEST(SystematicsStatistics, CoverTheTermsThatADropletsFitLacks) {
  const auto bend = [](Curve& truth, auto normal) {
    truth.values[kKappa] = 2 * normal();
    truth.values[kC] = 20 * normal();
  };
  made_up_coverage(kDroplet, Formula::exact_sum, bend)
      .expect_honest("exact sum", {kMu, kSigma, kAlpha});
  made_up_coverage(kDroplet, Formula::paper, bend).expect_honest("paper", {kMu, kSigma, kAlpha});
}

TEST(SystematicsStatistics, CoverTheLongLaddersValuesFromPartsOfRealOnes) {
  std::vector<std::string> paths;
  for (const char* name : {"small-m", "paper", "large-m", "large-m-other-beta"}) {
    paths.push_back(testing::source_path(fmt::format("docs/data/{}.csv", name)));
  }
  Coverage exact_sum;
  Coverage paper;
  for (const FitData& data : read_rho_tables(paths, {})) {
    if (default_form(data) != Form::globular) continue;
    const Curve truth = exact_sum_fit(data.within({.min = 800}), kBestOnly).best.curve;
    for (const int m_min : {20, 50, 100, 200, 300}) {
      for (const int m_max : {120, 200, 300, 500, 700, 1000, 3000, 8000}) {
        if (2 * m_max < 5 * m_min) continue;
        exact_sum.add(data.within({m_min, m_max}), truth, Formula::exact_sum);
        paper.add(data.within({m_min, m_max}), truth, Formula::paper);
      }
    }
  }
  exact_sum.expect_honest("real, exact sum", {kMu, kSigma, kAlpha});
  paper.expect_honest("real, paper", {kMu, kSigma, kAlpha});
}

/// Sharper, shorter and sparser ladders than those that set the factor, evenly spaced in ln M.
template <class Bend>
Coverage unseen_coverage(const Curve& plain, Bend bend) {
  std::mt19937_64 random(2);
  std::normal_distribution<double> normal;
  Coverage coverage;
  for (int trial = 0; trial < 8 * 18; ++trial) {
    const int m_min = std::array{70, 200, 800}[trial % 3];
    const int m_max = m_min * std::array{5, 20, 100}[trial / 3 % 3];
    const double error = std::array{2e-6, 2e-5}[trial / 9 % 2];
    Curve truth = plain;
    bend(truth, [&] { return normal(random); });
    FitData data = made_up(truth, log_spaced(m_min, m_max, 12), error);
    for (FitPoint& point : data.points) point.rho += error * normal(random);
    coverage.add(data, truth, Formula::exact_sum);
  }
  return coverage;
}

TEST(SystematicsStatistics, OnMadeUpLaddersThatDidNotSetTheFactor) {
  const auto droplet = [](Curve& truth, auto normal) {
    if (truth.dimension > 2) truth.values[kKappa] = normal();
    truth.values[kC] = 5 * normal();
    truth.values[kB] = 20 * std::abs(normal());
    truth.values[kDelta] = 1;
  };
  unseen_coverage({.values = {9.2, 1.8, 0, 1, 0, 0.5, 0}}, droplet)
      .expect_as_documented("d = 3", {{kMu, 94}, {kSigma, 93}, {kAlpha, 87}});
  unseen_coverage({.dimension = 2, .values = {4, 0.7, 0, 1, 0, 0.5, 0}}, droplet)
      .expect_as_documented("d = 2", {{kMu, 99}, {kSigma, 99}, {kAlpha, 97}});
  const auto swollen = [](Curve& truth, auto normal) {
    truth.values[kB] = 2 * std::abs(normal());
    truth.values[kDelta] = 0.5 + 0.3 * std::abs(normal());
  };
  unseen_coverage({.values = {4.684, 0, 0, 0.237, 0, 0.5, 0}}, swollen)
      .expect_as_documented("swollen", {{kMu, 98}, {kAlpha, 98}});
}

Coverage coverage_of_parts(const char* table, Formula formula) {
  ExactSumOptions with_kappa = kBestOnly;
  with_kappa.freed[kKappa] = true;
  Coverage coverage;
  for (const FitData& data : read_rho_tables({testing::source_path(table)}, {})) {
    const Curve truth = exact_sum_fit(data.within({.min = 800}), with_kappa).best.curve;
    std::set<std::pair<int, int>> seen;
    for (const int m_min : {80, 150, 280, 450}) {
      for (const int m_max : {400, 800, 1400, 2400, 4000, 8000}) {
        const FitData part = data.within({m_min, m_max});
        if (2 * m_max < 5 * m_min || part.points.size() < 6) continue;
        if (!seen.emplace(part.points.front().m, part.points.back().m).second) continue;
        coverage.add(part, truth, formula);
      }
    }
  }
  return coverage;
}

TEST(SystematicsStatistics, OnRealLaddersThatDidNotSetTheFactor) {
  coverage_of_parts("docs/data/globules.csv", Formula::exact_sum)
      .expect_as_documented("globules, exact sum", {{kMu, 92}, {kSigma, 100}, {kAlpha, 100}});
  coverage_of_parts("docs/data/globules.csv", Formula::paper)
      .expect_as_documented("globules, paper", {{kMu, 92}, {kSigma, 100}, {kAlpha, 100}});
  coverage_of_parts("docs/data/globules-sharp.csv", Formula::exact_sum)
      .expect_as_documented("sharp, exact sum", {{kMu, 95}, {kSigma, 95}, {kAlpha, 93}});
  coverage_of_parts("docs/data/globules-sharp.csv", Formula::paper)
      .expect_as_documented("sharp, paper", {{kMu, 100}, {kSigma, 100}, {kAlpha, 100}});
}

TEST(Systematics, ShrinkAsTheLadderGrowsUntilItIsLongEnough) {
  Curve truth = kDroplet;
  truth.values[kKappa] = -1;
  double before = HUGE_VAL;
  for (const int m_max : {1000, 3000, 20'000, 100'000}) {
    const ExactSumFit fit = exact_sum_fit(made_up(truth, sqrt_spaced(450, m_max, 24), 3e-5));
    EXPECT_LT(fit.systematics.errors[kMu], before);
    before = fit.systematics.errors[kMu];
    EXPECT_EQ(fit.systematics.errors[kKappa], 0);
    if (m_max == 1000) {
      EXPECT_TRUE(fit.systematics.ladder_too_short);
      EXPECT_THAT(fit.warnings, Contains(HasSubstr("ladder is too short")));
    } else if (m_max >= 20'000) {
      EXPECT_THAT(fit.warnings, Not(Contains(HasSubstr("ladder is too short"))));
    }
  }
  EXPECT_LT(before, 0.01);
}

TEST(Systematics, AgreeWithFullRefitsThatFreeTheNextTerm) {
  struct Case {
    int dimension;
    Parameter freed;
    Parameter next;
  };
  for (const auto& [dimension, freed, next] :
       {Case{3, kMu, kKappa}, {3, kKappa, kC}, {2, kMu, kC}, {4, kMu, kKappa}}) {
    Curve truth = kDroplet;
    truth.dimension = dimension;
    truth.values[next] = 1;
    const FitData data = made_up(truth, sqrt_spaced(100, 5000, 16), 1e-6);
    ExactSumOptions options;
    options.freed[freed] = true;
    const ExactSumFit fit = exact_sum_fit(data, options);
    // A quarter of the way from 100 to 5000, in ln M.
    const Fit large_m = exact_sum_fit(data.within({.min = 266}), options).best;
    options.freed[next] = true;
    const Fit wider = exact_sum_fit(data, options).best;
    EXPECT_NEAR(wider.value(next), 1, 1e-3);
    for (const Parameter p : listed(fit.best.free)) {
      const double added =
          std::sqrt(std::pow(wider.errors[p], 2) - std::pow(fit.best.errors[p], 2));
      const double expected = 0.7 * std::hypot(wider.value(p) - fit.best.value(p), added,
                                               large_m.value(p) - fit.best.value(p));
      EXPECT_NEAR(fit.systematics.errors[p] / expected, 1, 0.02) << dimension << kParameterNames[p];
    }
  }
}

TEST(Systematics, CoverAWrongCorrectionExponentAndThePapersFormula) {
  const Curve swollen{.values = {4.684, 0, 0, 0.237, 1.5, 0.8}};
  const ExactSumFit fit = exact_sum_fit(made_up(swollen, sqrt_spaced(50, 5000, 16), 1e-8));
  const PaperFit paper = paper_fit(made_up(kDroplet, sqrt_spaced(100, 1000, 46), 1e-8));
  for (const Parameter p : {kMu, kAlpha}) {
    const double bias = std::abs(fit.best.value(p) - swollen.values[p]);
    EXPECT_GT(bias, 2 * fit.best.errors[p]);
    EXPECT_LT(bias, 2 * fit.total_error(p));
    EXPECT_LT(std::abs(paper.best().value(p) - kDroplet.values[p]), 2 * paper.total_error(p));
  }
  EXPECT_GT(std::abs(paper.best().value(kAlpha) - 1), 2 * paper.error(kAlpha));
}

TEST(Systematics, CanBeSkippedWithoutChangingTheFit) {
  const FitData data = made_up(kDroplet, sqrt_spaced(100, 1000, 12), 1e-4);
  const ExactSumFit quick = exact_sum_fit(data, kBestOnly);
  EXPECT_EQ(quick.best.errors, exact_sum_fit(data).best.errors);
  EXPECT_TRUE(quick.scan.empty() && quick.hyperscaling.empty());
}

}  // namespace
}  // namespace ielp
