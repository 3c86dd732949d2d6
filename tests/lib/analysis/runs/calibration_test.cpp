#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/exact.hpp"
#include "tests/support/simulate.hpp"
#include "tests/support/synthetic.hpp"

// The errors of real ladders, against the scatter over many seeds.
namespace ielp {
namespace {

using testing::Calibration;
using testing::share_below;

/// The scatter is then known to 3.5%, so that 20% is well over four standard errors.
constexpr int kSeeds = 400;

/// Small enough that even Rg^2 at the largest M is resolved in a few hundredths of a second.
MergedLadder sampled(std::uint64_t seed) {
  Campaign campaign;
  campaign.seed = seed;
  campaign.model.betas = {0.4};
  campaign.ladder.m = sqrt_spaced(10, 50, 8);
  campaign.run = {.rounds = 256, .warmup_rounds = 32, .attempts_per_round = 256};
  return merge_results({testing::simulate(campaign)}).ladders.at(0);
}

void expect_calibrated(const std::map<std::string, Calibration>& quantities) {
  for (const auto& [name, calibration] : quantities) {
    fmt::print("{}: scatter / error = {:.2f}\n", name, calibration.ratio());
    EXPECT_NEAR(calibration.ratio(), 1, 0.2) << name;
    EXPECT_GT(calibration.count(), 0.98 * kSeeds) << name;
  }
}

void check_columns(const std::vector<std::vector<ChainRow>>& tables) {
  std::map<std::string, Calibration> columns;
  for (const auto& rows : tables) {
    for (const ChainRow& row : {rows.front(), rows[rows.size() / 2], rows.back()}) {
      columns[fmt::format("rho({})", row.m)].add(row.rho().value, row.rho().error);
      columns[fmt::format("contacts({})", row.m)].add(row[kContacts].value, row[kContacts].error);
      columns[fmt::format("rg2({})", row.m)].add(row[kRg2].value, row[kRg2].error);
    }
  }
  expect_calibrated(columns);
  const testing::ExactChain exact = testing::exact_chain(3, 10, 0.4, 1);
  for (const auto& [name, value] : {std::pair{"rho(10)", 1 - exact.length / 10},
                                    {"contacts(10)", exact.contacts},
                                    {"rg2(10)", exact.rg2}}) {
    const Calibration& column = columns[name];
    EXPECT_NEAR(column.mean(), value, 4.5 * column.scatter() / std::sqrt(kSeeds)) << name;
  }
}

/// No formula is exact at these M, so the noise of each seed is moved onto one that is.
void move_onto(const Curve& truth, std::vector<FitData>& seeds) {
  for (std::size_t i = 0; i < seeds.front().points.size(); ++i) {
    double mean = 0;
    for (const FitData& data : seeds) mean += data.points.at(i).rho / kSeeds;
    for (FitData& data : seeds) data.points[i].rho += truth.rho(data.points[i].m) - mean;
  }
}

void check_fits(std::vector<FitData> seeds, Formula formula) {
  const Curve truth{formula, 3, 1, {5.75, 0.6, 0, 1, 0, 0.5}};
  const PerParameter<bool> free = free_parameters(Form::globular);
  const char* name = formula == Formula::paper ? "paper" : "exact-sum";
  move_onto(truth, seeds);
  std::map<std::string, Calibration> parameters;
  std::vector<double> p_values;
  for (const FitData& data : seeds) {
    const Fit fit = fit_curve(data, truth, free);
    for (const Parameter p : listed(free)) {
      parameters[fmt::format("{} {}", name, kParameterNames[p])].add(fit.value(p), fit.errors[p]);
    }
    p_values.push_back(fit.goodness.p_value);
  }
  expect_calibrated(parameters);
  for (const double level : {0.01, 0.05, 0.5}) {
    fmt::print("{}: p < {} for {:.1f}% of seeds\n", name, level,
               100 * share_below(p_values, level));
    EXPECT_NEAR(share_below(p_values, level), level, 4.5 * std::sqrt(level * (1 - level) / kSeeds));
  }
}

TEST(CalibrationStatistics, ErrorsOfALadderMatchItsScatterOverSeeds) {
  std::vector<std::vector<ChainRow>> tables;
  std::vector<FitData> seeds;
  for (int seed = 1; seed <= kSeeds; ++seed) {
    const MergedLadder ladder = sampled(seed);
    tables.push_back(chain_table(ladder));
    seeds.push_back(fit_data(ladder));
  }
  check_columns(tables);
  check_fits(seeds, Formula::paper);
  check_fits(seeds, Formula::exact_sum);
}

}  // namespace
}  // namespace ielp
