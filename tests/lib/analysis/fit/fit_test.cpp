#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/paper_fit.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::refusal;

const Curve kGlobule{.values = {6.68, 1.06, 0, 1, 0, 0.5}};

FitData noise_free(const Curve& truth, const std::vector<int>& ladder = sqrt_spaced(100, 1000, 46),
                   double error = 1e-5) {
  FitData data{{truth.dimension, truth.fugacity, Topology::any, ""},
               truth.values[kSigma] > 0 ? 1.0 : 0.0,
               {},
               {}};
  for (const int m : ladder) data.points.push_back({m, truth.rho(m), error});
  return data;
}

void expect_recovered(const Fit& fit, const Curve& truth) {
  EXPECT_TRUE(fit.converged);
  for (const Parameter p : kParameters) {
    EXPECT_NEAR(fit.value(p), truth.values[p], 1e-3)
        << kParameterNames[p] << " of " << ::testing::PrintToString(truth.values)
        << ", d = " << truth.dimension << ", K = " << truth.fugacity;
  }
}

TEST(ExactSumFit, RecoversItsParametersFromAColdStartInAnyModel) {
  std::mt19937_64 random(1);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 120; ++trial) {
    Curve truth{Formula::exact_sum, 2 + trial % 3, std::exp(between(-3, 2))};
    truth.values[kMu] = between(2.5, 12);
    truth.values[kAlpha] = between(-0.5, 3);
    PerParameter<bool> free = free_parameters(trial % 2 == 0 ? Form::globular : Form::swollen);
    if (free[kSigma]) truth.values[kSigma] = between(0.05, 2);
    if (free[kB]) truth.values[kB] = between(-1.5, 3);
    free[kKappa] = trial % 4 == 0 && truth.dimension > 2;
    if (free[kKappa]) truth.values[kKappa] = between(-2, 2);
    const FitData data = noise_free(truth, sqrt_spaced(trial % 5 == 0 ? 20 : 100, 1000, 12));
    expect_recovered(fit_curve(data, {truth.formula, truth.dimension, truth.fugacity}, free),
                     truth);
  }
}

TEST(ExactSumFit, RecoversCorrectionsToScaling) {
  PerParameter<bool> free = free_parameters(Form::swollen);
  for (const double b : {-1.0, 0.7, 8.0, 60.0}) {
    const Curve truth{.values = {4.684, 0, 0, 0.237, b, 0.5}};
    expect_recovered(fit_curve(noise_free(truth), {}, free), truth);
  }
  free[kDelta] = true;
  for (const double delta : {0.3, 0.528, 1.0}) {
    const Curve truth{.values = {4.684, 0, 0, 0.237, 1.5, delta}};
    expect_recovered(fit_curve(noise_free(truth), {}, free), truth);
  }
}

TEST(ExactSumFit, NoiseNeverCarriesBIntoTheFarValley) {
  const Curve truth{.values = {4.684, 0, 0, 0.237, 0, 0.5}};
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 30; ++trial) {
    FitData data = noise_free(truth, sqrt_spaced(100, 100'000, 20), 1e-4);
    for (FitPoint& point : data.points) point.rho += std::normal_distribution(0.0, 1e-4)(random);
    EXPECT_LT(fit_curve(data, {}, free_parameters(Form::swollen)).value(kB), 300) << trial;
  }
}

TEST(ExactSumFit, ReachesAMillionMonomers) {
  const Curve truth{.values = {6.68, 1.06, -0.8, 1.7, 0, 0.5}};
  ExactSumOptions options;
  options.freed[kKappa] = true;
  const FitData data = noise_free(truth, sqrt_spaced(100, 1'000'000, 60), 1e-7);
  expect_recovered(exact_sum_fit(data, options).best, truth);
}

TEST(ExactSumFit, HoldsFixedParametersAndScansSmallM) {
  ExactSumOptions options;
  options.fixed[kSigma] = 1.0;
  const ExactSumFit fit = exact_sum_fit(noise_free(kGlobule), options);
  EXPECT_EQ(fit.best.value(kSigma), 1.0);
  EXPECT_EQ(fit.best.errors[kSigma], 0);
  EXPECT_EQ(fit.best.goodness.dof, 44);
  EXPECT_THAT(fit.warnings, Contains(HasSubstr("does not describe the data")));
  ASSERT_EQ(fit.scan.size(), 6);
  for (std::size_t i = 1; i < fit.scan.size(); ++i) {
    EXPECT_GT(fit.scan[i].m_min(), fit.scan[i - 1].m_min());
    EXPECT_LT(fit.scan[i].goodness.chi2, fit.scan[i - 1].goodness.chi2);
  }
}

TEST(ExactSumFit, AnErrorIsTheStepThatRaisesChiSquareByOne) {
  const FitData data = noise_free(kGlobule);
  ExactSumOptions options;
  options.freed[kKappa] = true;
  const Fit free = exact_sum_fit(data, options).best;
  options.fixed[kAlpha] = 1 + free.errors[kAlpha];
  const Fit stepped = exact_sum_fit(data, options).best;
  EXPECT_NEAR(stepped.goodness.chi2, 1, 0.01);
  EXPECT_NEAR(stepped.value(kKappa) / free.errors[kKappa], free.correlations[kAlpha][kKappa], 0.01);
}

TEST(ExactSumFit, WarnsWhenKappaAndAlphaCannotBeSeparated) {
  const FitData data = noise_free(kGlobule, sqrt_spaced(100, 1000, 46), 3e-5);
  EXPECT_THAT(exact_sum_fit(data).warnings, Not(Contains(HasSubstr("cannot separate"))));
  ExactSumOptions options;
  options.freed[kKappa] = true;
  EXPECT_THAT(exact_sum_fit(data, options).warnings,
              Contains(HasSubstr("kappa from alpha (correlation -0.99")));
}

TEST(ExactSumFit, ACurvatureTermFakesNoBreachOfHyperscaling) {
  Curve truth = kGlobule;
  truth.values[kKappa] = 1;
  const auto tests = exact_sum_fit(noise_free(truth)).hyperscaling;
  ASSERT_EQ(tests.size(), 2);
  EXPECT_FALSE(tests[0].with_kappa());
  const Fit& free = tests[0].alpha_free;
  EXPECT_GT(std::abs(free.value(kAlpha) - 1), 5 * free.errors[kAlpha]);
  EXPECT_DOUBLE_EQ(tests[0].total_error, exact_sum_fit(noise_free(truth)).total_error(kAlpha));
  EXPECT_NEAR(tests[0].p_value, std::erfc(std::abs(tests[0].distance) / std::sqrt(2)), 1e-12);
  EXPECT_GT(tests[0].p_value, 0.05);
  EXPECT_EQ(tests[0].alpha_fixed.value(kAlpha), 1);
  EXPECT_NEAR(tests[1].distance, 0, 1e-3);
  expect_recovered(tests[1].alpha_fixed, truth);
}

TEST(ExactSumFit, FindsATrueBreachOfHyperscaling) {
  Curve truth = kGlobule;
  truth.values[kAlpha] = 2;
  FitData data = noise_free(truth);
  for (FitPoint& point : data.points) point.error = 1e-8;
  EXPECT_LT(exact_sum_fit(data).hyperscaling.at(0).p_value, 1e-6);
}

TEST(ExactSumFit, IsNotOkWithoutErrors) {
  ExactSumOptions options;
  options.fixed[kB] = 1e-300;
  options.freed[kDelta] = true;  // which then has no effect
  const Fit fit = exact_sum_fit(noise_free(kGlobule), options).best;
  ASSERT_FALSE(std::isfinite(fit.errors[kDelta]));
  EXPECT_NE(fit.flag, Flag::ok);
}

TEST(ExactSumFit, RefusesParametersThatHaveNoEffect) {
  const auto freeing = [](const Curve& truth, Parameter p) {
    ExactSumOptions options;
    options.freed[p] = true;
    return refusal([&] { exact_sum_fit(noise_free(truth), options); });
  };
  EXPECT_THAT(freeing(kGlobule, kDelta), HasSubstr("while B = 0"));
  EXPECT_THAT(freeing({.dimension = 2, .values = kGlobule.values}, kKappa), HasSubstr("constant"));
}

TEST(ExactSumFit, RecoversADropletsNextTermUnlessBRepeatsIt) {
  const Curve truth{.values = {6.68, 1.06, -0.8, 1.7, 0, 0.5, 12}};
  ExactSumOptions options;
  options.freed[kKappa] = options.freed[kC] = true;
  const FitData data = noise_free(truth, sqrt_spaced(100, 100'000, 30));
  expect_recovered(exact_sum_fit(data, options).best, truth);
  options.freed[kB] = true;
  options.fixed[kDelta] = 1.0 / 3;
  EXPECT_THAT(refusal([&] { exact_sum_fit(data, options); }), HasSubstr("same power"));
}

TEST(ExactSumFit, RefusesFixedValuesThatLeaveNoRings) {
  ExactSumOptions options;
  options.fixed[kB] = -100;
  EXPECT_THAT(refusal([&] { exact_sum_fit(noise_free(kGlobule), options); }),
              HasSubstr("no distribution of N at M = 100"));
}

TEST(PaperFit, RecoversItsOwnFormulaInThePapersWindows) {
  for (const Curve& truth : {Curve{Formula::paper, 3, 1, {6.68, 1.06, 0, 2.1, 0, 0.5}},
                             Curve{Formula::paper, 2, 0.7, {2.638, 0, 0, 0.5, -3, 0.5}}}) {
    const FitData data = noise_free(truth);
    const PaperFit fit = paper_fit(data);
    for (int i = 0; i < 3; ++i) {
      expect_recovered(fit.windows[i], truth);
      EXPECT_EQ(fit.windows[i].m_min(), data.points[5 * i].m);
      EXPECT_EQ(fit.windows[i].m_max(), data.points[35 + 5 * i].m);
    }
  }
}

TEST(PaperFit, KeepsItsKnownBias) {
  const PaperFit fit = paper_fit(noise_free(kGlobule));
  EXPECT_NEAR(fit.best().value(kAlpha), 0.21, 0.02);
  EXPECT_GT(fit.spread(kAlpha), 0);
  EXPECT_EQ(fit.error(kAlpha), std::hypot(fit.best().errors[kAlpha], fit.spread(kAlpha)));
  EXPECT_FALSE(paper_fit(noise_free(kGlobule), Form::swollen).best().free[kSigma]);
}

TEST(PaperFit, ScalesItsWindowsAndSaysWhyFewPointsWillNotDo) {
  const auto fitted = [](int chains) {
    return paper_fit(noise_free(kGlobule, sqrt_spaced(100, 1000, chains)));
  };
  EXPECT_EQ(fitted(92).best().residuals.size(), 72);
  EXPECT_EQ(fitted(5).best().residuals.size(), 4);
  EXPECT_THAT(fitted(4).warnings, Contains(HasSubstr("windows coincide")));
  EXPECT_THAT(refusal([&] { fitted(3); }), HasSubstr("at least 4 different M, and there are 3"));
  EXPECT_THAT(refusal([] { paper_fit(noise_free(kGlobule, {100})); }), HasSubstr("there is 1"));
}

TEST(Fit, LeavesOutAStuckChainAndFlagsADriftingOne) {
  Result result = testing::SyntheticRun{.m = sqrt_spaced(100, 1000, 12)}.result();
  const ExactSumFit sound = exact_sum_fit(fit_data(merge_results({result}).ladders[0]));
  EXPECT_EQ(sound.best.flag, Flag::ok);
  for (Block& block : result.chains[5].blocks) block[kLength] = {1, 300, 90'000};
  result.chains[11].blocks[0][kLength].sum -= 100;
  const ExactSumFit fit = exact_sum_fit(fit_data(merge_results({result}).ladders[0]));
  EXPECT_EQ(fit.best.residuals.size(), 11);
  EXPECT_EQ(fit.best.flag, Flag::drifting);
  EXPECT_NEAR(fit.best.value(kMu), 6.68, 4.5 * fit.best.errors[kMu]);
  EXPECT_THAT(fit.warnings, Contains(HasSubstr("leaves out M = ")));
  EXPECT_THAT(fit.warnings, Contains(HasSubstr("unresolved")));
}

TEST(Fit, IsFlaggedByReplicasThatAreFrozenInDifferentShapes) {
  Result result = testing::SyntheticRun{.m = sqrt_spaced(100, 1000, 12), .replicas = 2}.result();
  for (ChainRecord& chain : result.chains) {
    if (chain.id.m != 1000 || chain.id.replica != 1) continue;
    for (Block& block : chain.blocks) block[kRg2].sum += 10;
  }
  const FitData data = fit_data(merge_results({result}).ladders[0]);
  EXPECT_EQ(exact_sum_fit(data).best.flag, Flag::disagreeing);
  EXPECT_EQ(paper_fit(data).best().flag, Flag::disagreeing);
  EXPECT_EQ(exact_sum_fit(data.within({.max = 999})).best.flag, Flag::ok);
}

TEST(Reference, AppliesOnlyToThePapersModel) {
  EXPECT_EQ(published_fit({}, 0.5).value()[kSigma].printed, "1.06(5)");
  EXPECT_FALSE(published_fit({}, 0.51));
  EXPECT_FALSE(published_fit({2, 1, Topology::any, ""}, 0.5));
  EXPECT_FALSE(published_fit({3, 0.5, Topology::any, ""}, 0.5));
  EXPECT_FALSE(published_fit({3, 1, Topology::fixed, "0_1"}, 0.5));
}

TEST(Reference, HyperscalingFollowsThePhase) {
  EXPECT_NEAR(expected_alpha({3}, 0, Form::swollen), 0.237209, 1e-6);
  EXPECT_EQ(expected_alpha({3}, 0.269, Form::swollen), 0.5);
  EXPECT_EQ(expected_alpha({3}, 0.5, Form::globular), 1);
  EXPECT_EQ(expected_alpha({2}, 0, Form::swollen), 0.5);
  EXPECT_NEAR(expected_alpha({2}, 0.6665, Form::swollen), 6.0 / 7, 1e-15);
}

}  // namespace
}  // namespace ielp
