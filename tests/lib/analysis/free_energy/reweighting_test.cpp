#include <gmock/gmock.h>

#include "lib/analysis/free_energy/beta_curve.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/exact.hpp"
#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

using ::testing::HasSubstr;

double pull_of(const FitPoint& point, double beta) {
  return (point.rho - (1 - exact_chain(3, point.m, beta, 1).length / point.m)) / point.error;
}

TEST(Reweighting, ReachOfGaussianContactsIsKnown) {
  constexpr double kWidth = 20;
  ContactCounts contacts({});
  for (int c = -300; c <= 300; ++c) contacts.counts.push_back(std::exp(-0.5 * c * c / 400));
  // The effective share is exp(-(shift * width)^2).
  EXPECT_NEAR(contacts.reach(1, 1e6), std::sqrt(-std::log(kSmallestEffectiveShare)) / kWidth, 1e-6);
  EXPECT_NEAR(contacts.reach(-1, 2 * kFewestEffectiveSamples), std::sqrt(std::log(2)) / kWidth,
              1e-6);
  EXPECT_EQ(contacts.reach(1, kFewestEffectiveSamples - 1), 0);
}

TEST(Reweighting, RefusesWhatTheSamplesDoNotSupport) {
  const Dataset dataset = merge_results({simulate(campaign_of(3, 0.3, {20, 60}, 1024))});
  const std::vector<Reweighting> sources = reweightings(dataset);
  const Reweighting& source = sources.front();
  EXPECT_THAT(refusal([&] { source.at(source.highest() + 1e-6); }), HasSubstr("limited by M = 60"));
  EXPECT_THAT(refusal([&] { source_for(sources, -0.19); }), HasSubstr("do not support"));
  EXPECT_GT(reweightings(dataset, {.max = 20}).front().highest(), source.highest());
  const std::vector<double> betas = supported_betas(sources);
  EXPECT_GE(betas.size(), 5);
  for (const double beta : betas)
    EXPECT_GE(source.effective_samples(beta), kFewestEffectiveSamples);

  const MergedLadder brief = ladder_of(campaign_of(3, 0.3, {20, 60}, 40));
  EXPECT_FALSE(Reweighting(brief).reaches(0.301));
}

TEST(Reweighting, IsContinuousAtTheLaddersOwnBeta) {
  const MergedLadder ladder = ladder_of(campaign_of(3, 0.3, {16}, 2048));
  const FitPoint measured = fit_data(ladder).points.at(0);
  const FitPoint beside = Reweighting(ladder).at(0.3 + 1e-9).points.at(0);
  EXPECT_NEAR(beside.rho, measured.rho, 1e-9);
  EXPECT_NEAR(beside.error, measured.error, 1e-9);
}

TEST(ReweightingStatistics, MatchesExactValuesAcrossItsReach) {
  const MergedLadder ladder = ladder_of(campaign_of(3, 0.3, {10, 13, 17}, 32768));
  const Reweighting source(ladder);
  for (const double beta : {source.lowest(), 0.2, 0.4, source.highest()}) {
    for (const FitPoint& point : source.at(beta).points) {
      EXPECT_LT(std::abs(pull_of(point, beta)), kTolerance) << beta << " " << point.m;
      EXPECT_GT(std::abs(pull_of(point, 0.3)), kTolerance) << "without the weights";
    }
  }
}

TEST(ReweightingStatistics, FitAgreesWithARunAtThatBeta) {
  Campaign campaign = campaign_of(3, 0.4, {20, 27, 35, 44, 54, 65}, 8192);
  campaign.model.betas = {0.4, 0.5};
  const Dataset dataset = merge_results({simulate(campaign)});
  const std::vector<Reweighting> sources = reweightings(dataset);
  EXPECT_EQ(source_for(sources, 0.46).beta(), 0.5);
  const ReweightedFit moved = reweighted_fit(sources[0], 0.5, Formula::exact_sum);
  const ReweightedFit direct = reweighted_fit(sources[1], 0.5, Formula::exact_sum);
  for (const Parameter p : {kMu, kSigma, kAlpha}) {
    EXPECT_NEAR(moved.parameters[p].value, direct.parameters[p].value,
                kTolerance * std::hypot(moved.parameters[p].error, direct.parameters[p].error));
  }
}

}  // namespace
}  // namespace ielp::testing
