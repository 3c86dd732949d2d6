#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>
#include <random>

#include "io/figure/axis_scale.hpp"
#include "io/figure/extent.hpp"
#include "io/figure/gnuplot.hpp"
#include "tests/support/scratch.hpp"

namespace ielp {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using testing::Scratch;
using ::testing::StartsWith;

Figure figure_of(const PlotSeries& series) {
  return {.name = "test", .panels = {{.x = {"across"}, .y = {"up"}, .series = {series}}}};
}

TEST(Figure, WritesDataScriptSvgAndPdf) {
  const Scratch scratch;
  const PlotSeries series = {
      "measured", Mark::points, pen(0), {{1, 2, 0.5}, {NAN, 0}, {3, 4.25, 0}}};
  const std::string svg = save_figure(figure_of(series), scratch.path("it's $(new)"));
  EXPECT_THAT(scratch.read("it's $(new)/test.dat"), HasSubstr("\n1 2 0.5\n\n3 4.25 0\n"));
  EXPECT_THAT(scratch.read("it's $(new)/test.pdf"), StartsWith("%PDF"));
  EXPECT_EQ(scratch.read("it's $(new)/test.svg"), svg);
  for (const char* word : {"measured", "across", "up"}) EXPECT_THAT(svg, HasSubstr(word));
}

TEST(Figure, KeepsThePermissionsOfTheFilesThatItReplaces) {
  const Scratch scratch;
  const auto wanted = std::filesystem::perms(0640);
  const auto names = {"test.dat", "test.gp", "test.svg", "test.pdf"};
  for (const char* name : names) std::filesystem::permissions(scratch.write(name, "old"), wanted);
  save_figure(figure_of({.data = {{1, 2}}}), scratch.path());
  for (const char* name : names) {
    EXPECT_EQ(std::filesystem::status(scratch.path(name)).permissions(), wanted) << name;
  }
}

TEST(Figure, DrawsEveryMarkOnDegenerateData) {
  const Scratch scratch;
  Figure figure = {.name = "test"};
  for (const std::vector<Datum>& data : {std::vector<Datum>{},
                                         {{1, 0, 0}},
                                         {{2, NAN}},
                                         {{1, 5, NAN}, {2, 5, INFINITY}, {3, 5, 9}}}) {
    for (const bool log : {false, true}) {
      Panel panel = {.x = {"x", log}, .y = {"y", log}};
      for (int mark = 0; mark <= static_cast<int>(Mark::band); ++mark) {
        panel.series.push_back({"", static_cast<Mark>(mark), pen(mark), data});
      }
      panel.residuals = panel.series;
      figure.panels.push_back(panel);
    }
  }
  EXPECT_THAT(save_figure(figure, scratch.path()), HasSubstr("</svg>"));
}

TEST(Figure, UsersTextStaysText) {
  const Scratch scratch;
  const std::string name = "a_b `touch x` @m <i>&\n'; system('touch x') #\\";
  Figure figure = figure_of({literal(name), Mark::line, pen(0), {{1, 2}, {2, 3}}});
  figure.panels[0].title = literal(name);
  const std::string svg = save_figure(figure, scratch.path());
  EXPECT_FALSE(std::filesystem::exists(scratch.path("x")));
  EXPECT_THAT(svg, HasSubstr("a_b `touch x` @m &lt;i>&amp;"));
  EXPECT_THAT(svg, Not(HasSubstr("<i>")));
}

TEST(Figure, WithoutGnuplotSaysSoAndLeavesTheScript) {
  const Scratch scratch;
  scratch.write("test.svg", "of older data");
  const std::string path = std::getenv("PATH");
  setenv("PATH", scratch.path().c_str(), 1);
  EXPECT_THROW(save_figure(figure_of({.data = {{1, 2}}}), scratch.path()), GnuplotFailure);
  setenv("PATH", path.c_str(), 1);
  EXPECT_THAT(scratch.read("test.gp"), HasSubstr("plot data"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("test.svg")));
}

TEST(Figure, NamesASeriesOnceAndLettersThePanels) {
  const Scratch scratch;
  Figure figure = figure_of({"measured", Mark::points, pen(0), {{1, 2}}});
  EXPECT_THAT(save_figure(figure, scratch.path()), Not(HasSubstr("(a)")));
  figure.panels.resize(28, Panel(figure.panels[0]));
  const std::string svg = save_figure(figure, scratch.path());
  for (const char* word : {"(a)", "(z)", "(ab)", "measured"}) EXPECT_THAT(svg, HasSubstr(word));
  EXPECT_EQ(svg.find("measured"), svg.rfind("measured"));
}

// Lightness is what every kind of colour blindness, and a grey print, leave of a colour.
TEST(Pen, ManyOrderedSeriesDifferInLightness) {
  const auto luma = [](unsigned rgb) {
    return 0.299 * (rgb >> 16U) + 0.587 * (rgb >> 8U & 255U) + 0.114 * (rgb & 255U);
  };
  for (std::size_t count = 8; count <= 24; ++count) {
    for (std::size_t i = 1; i < count; ++i) {
      EXPECT_GT(luma(pen(i, count).rgb) - luma(pen(i - 1, count).rgb), 100.0 / count);
      EXPECT_NE(pen(i, count).symbol, pen(i - 1, count).symbol);
    }
  }
}

TEST(Extent, HoldsTotalErrorsThatDwarfTheStatisticalOnes) {
  const PlotSeries points = {.data = {{1, 0, 0.1}, {2, 0, 0.1}, {3, 0, 0.1}}};
  EXPECT_THAT(y_extent({points, {.mark = Mark::wide_bars, .data = {{1, 0, 5}}}}),
              ::testing::IsSupersetOf({-5.0, 5.0}));
}

TEST(AxisScale, HoldsTheValuesAndHasAReadableNumberOfLabels) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> exponent(-6, 6);
  for (int trial = 0; trial < 2000; ++trial) {
    const double low = std::pow(10, exponent(random));
    const double high = low * (1 + std::pow(10, exponent(random)));
    const AxisScale scale = scale_axis({.log = trial % 2 == 0}, {low, high}, trial % 4 < 2);
    ASSERT_LT(scale.min, low);
    ASSERT_GT(scale.max, high);
    double labels = scale.step > 0
                        ? std::floor(scale.max / scale.step) - std::ceil(scale.min / scale.step) + 1
                        : 0;
    for (const auto& tick : scale.ticks) labels += tick.first.empty() ? 0 : 1;
    ASSERT_GE(labels, 2) << low << " to " << high;
    ASSERT_LE(labels, 7) << low << " to " << high;
  }
}

}  // namespace
}  // namespace ielp
