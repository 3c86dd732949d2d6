#include "io/report/verdict.hpp"

#include <gmock/gmock.h>

#include "io/report/exhibits.hpp"

namespace ielp {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// A globule whose exact-sum fit gives mu = 5 with the errors 0.03 and 0.04.
class BothErrors : public ::testing::Test {
 protected:
  BothErrors() {
    ladder.beta = 0.45;
    findings.dataset = &dataset;
    LadderFindings& found = findings.ladders.emplace_back();
    found.ladder = &ladder;
    Fit fit;
    fit.free[kMu] = true;
    fit.curve.values[kMu] = 5;
    fit.errors[kMu] = 0.03;
    fit.flag = Flag::ok;
    fit.residuals.emplace_back().m = 100;
    found.paper.emplace().windows.fill(fit);
    found.exact_sum.emplace().best = fit;
    found.exact_sum->scan = {fit};
    systematics().errors[kMu] = 0.04;
  }

  Systematics& systematics() { return findings.ladders[0].exact_sum->systematics; }

  Dataset dataset;
  MergedLadder ladder;
  Findings findings;
};

TEST_F(BothErrors, TheValueCarriesTheTotal) {
  EXPECT_THAT(verdict(findings),
              HasSubstr("5.000(50)<small>stat. 0.03</small><small>syst. 0.04</small>"));
  const std::vector<PlotSeries> series = bulk_and_surface(findings).figure.panels.at(0).series;
  EXPECT_DOUBLE_EQ(series.back().data.at(0).error, 0.03 / 5);
  EXPECT_EQ(series[series.size() - 2].mark, Mark::wide_bars);
  EXPECT_DOUBLE_EQ(series[series.size() - 2].data.at(0).error, 0.05 / 5);
}

TEST_F(BothErrors, AnUnknownSystematicErrorLeavesNoErrorToQuote) {
  systematics().errors[kMu] = kUnknown;
  EXPECT_THAT(verdict(findings), HasSubstr("5(?)<small>stat. 0.03</small><small>syst. unknown"));
}

TEST_F(BothErrors, AShortLadderIsNamedBeforeAnyValue) {
  const auto mark = [&] { return bulk_and_surface(findings).figure.panels[0].series.back().mark; };
  EXPECT_THAT(verdict(findings), Not(HasSubstr("ladder is too short")));
  EXPECT_EQ(mark(), Mark::points);
  systematics().ladder_too_short = true;
  const std::string page = verdict(findings);
  EXPECT_LT(page.find("ladder is too short at <i>β</i> = 0.45"), page.find("<table"));
  EXPECT_EQ(mark(), Mark::open_points);
}

TEST_F(BothErrors, TheThetaPointHasThemToo) {
  ThetaPoint& theta = findings.theta.emplace();
  theta.crossings.emplace_back().length = 100;
  theta.beta = {0.27, 0.003, Flag::ok};
  theta.systematic_error = 0.004;
  EXPECT_THAT(verdict(findings), HasSubstr("0.2700(50)<small>stat. 0.003<"));
  EXPECT_DOUBLE_EQ(theta_crossings(findings).figure.panels.at(0).series.at(1).data[0].error, 0.005);
}

}  // namespace
}  // namespace ielp
