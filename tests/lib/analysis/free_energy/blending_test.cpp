#include <gtest/gtest.h>

#include "lib/analysis/free_energy/beta_curve.hpp"
#include "lib/analysis/free_energy/thermal_curves.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/exact.hpp"

namespace ielp::testing {
namespace {

/// rho, specific heat and Rg^2 / N.
std::array<double, 3> exact_values(int m, double beta) {
  const ExactChain chain = exact_chain(3, m, beta, 1);
  double nn = 0;
  double nc = 0;
  double cc = 0;
  for (std::size_t i = 0; i < chain.classes.size(); ++i) {
    const double n = chain.classes[i].length - chain.length;
    const double c = chain.classes[i].contacts - chain.contacts;
    nn += chain.probabilities[i] * n * n;
    nc += chain.probabilities[i] * n * c;
    cc += chain.probabilities[i] * c * c;
  }
  return {1 - chain.length / m, beta * beta * (cc - nc * nc / nn) / chain.length,
          chain.rg2 / chain.length};
}

std::array<Estimate, 3> blended_values(const Dataset& dataset, double beta) {
  const FitPoint rho = blended_rho(reweightings(dataset), beta).points.at(0);
  const ThermalPoint point =
      thermal_curves(thermal_chains(dataset), std::array{beta}).at(0).points.at(0);
  return {Estimate{rho.rho, rho.error, rho.flag}, point.specific_heat, point.rg2_per_site};
}

TEST(Blending, NothingStepsWhereALadderJoinsOrTheNearestChanges) {
  Campaign other = campaign_of(3, 0.5, {27, 35, 44, 54, 65, 80}, 1024);
  other.seed = 2;
  other.ladder.replicas = 3;
  const Dataset dataset = merge_results(
      {simulate(campaign_of(3, 0.4, {20, 27, 35, 44, 54, 65}, 2048)), simulate(other)});
  const std::vector<Reweighting> sources = reweightings(dataset);
  ASSERT_LT(sources[1].lowest(), 0.45);
  ASSERT_GT(sources[0].highest(), 0.45);
  constexpr double kHair = 1e-7;
  const auto mu = [](std::span<const Reweighting> ladders, double beta) {
    return reweighted_fit(ladders, beta, Formula::exact_sum, Form::globular).parameters[kMu];
  };
  for (const double beta : {sources[1].lowest(), 0.45, sources[0].highest()}) {
    const Estimate before = mu(sources, beta - kHair);
    EXPECT_NEAR(mu(sources, beta + kHair).value, before.value, 1e-3 * before.error) << beta;
  }
  const Estimate first_alone = mu({&sources[0], 1}, 0.45);
  EXPECT_GT(std::abs(mu({&sources[1], 1}, 0.45).value - first_alone.value),
            1e-2 * first_alone.error);
  EXPECT_EQ(blended_rho(sources, 0.45).points.size(), 7);

  // Second differences show a step as itself, and a smooth curve as next to nothing.
  const ThermalChain chain = thermal_chains(dataset, {65, 65}).at(0);
  constexpr double kStep = 1e-3;
  std::vector<Estimate> sizes;
  for (int i = 1; chain.lowest() + i * kStep < chain.highest(); ++i) {
    sizes.push_back(chain.at(chain.lowest() + i * kStep).value().size);
  }
  for (std::size_t i = 2; i < sizes.size(); ++i) {
    EXPECT_NEAR(sizes[i].value - 2 * sizes[i - 1].value + sizes[i - 2].value, 0,
                0.02 * sizes[i].error);
  }
}

TEST(Blending, SharedSlicesAreNotTakenForIndependent) {
  Campaign campaign = campaign_of(3, 0.3, {17}, 1024);
  Dataset dataset = merge_results({simulate(campaign)});
  const std::array<Estimate, 3> once = blended_values(dataset, 0.35);
  dataset.ladders.push_back(dataset.ladders[0]);
  const std::array<Estimate, 3> twice = blended_values(dataset, 0.35);
  dataset.ladders[1].runs[0].replica = 1;
  const std::array<Estimate, 3> apart = blended_values(dataset, 0.35);
  for (std::size_t i = 0; i < once.size(); ++i) {
    EXPECT_NEAR(twice[i].error / once[i].error, 1, 1e-9);
    EXPECT_NEAR(apart[i].error / once[i].error, std::sqrt(0.5), 0.1);
  }
}

TEST(BlendingStatistics, MatchesEnumerationAcrossTheReach) {
  Campaign campaign = campaign_of(3, 0, {17}, 16384);
  campaign.model.betas = {0.2, 0.4, 0.6};
  const Dataset dataset = merge_results({simulate(campaign)});
  for (const double beta : {0.05, 0.3, 0.4, 0.55, 0.8}) {
    const std::array<Estimate, 3> values = blended_values(dataset, beta);
    for (std::size_t i = 0; i < values.size(); ++i) {
      EXPECT_LT(std::abs(pull(values[i], exact_values(17, beta)[i])), kTolerance) << beta << i;
      EXPECT_GT(std::abs(pull(values[i], exact_values(17, beta + 0.15)[i])), kTolerance) << i;
    }
  }
}

TEST(BlendingStatistics, ErrorsAreCalibratedWithSwapsBetweenLadders) {
  constexpr int kSeeds = 200;
  Campaign campaign = campaign_of(3, 0, {15}, 2048);
  campaign.model.betas = {0.2, 0.3, 0.45};
  campaign.ladder.beta_swaps = true;
  campaign.run.attempts_per_round = 40;
  const std::array<double, 3> exact = exact_values(15, 0.35);
  std::array<std::vector<double>, 3> pulls;
  for (campaign.seed = 1; campaign.seed <= kSeeds; ++campaign.seed) {
    const std::array<Estimate, 3> values =
        blended_values(merge_results({simulate(campaign)}), 0.35);
    for (std::size_t i = 0; i < values.size(); ++i) pulls[i].push_back(pull(values[i], exact[i]));
  }
  for (std::size_t i = 0; i < pulls.size(); ++i) {
    EXPECT_NEAR(rms(pulls[i]), 1, kTolerance / std::sqrt(2 * kSeeds)) << i;
    RecordProperty("rms_" + std::to_string(i), std::to_string(rms(pulls[i])));
  }
}

}  // namespace
}  // namespace ielp::testing
