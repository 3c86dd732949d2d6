#include "tests/support/synthetic.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ielp::testing {

std::vector<double> autoregressive(std::mt19937_64& random, std::size_t count, double tau) {
  const double memory = (2 * tau - 1) / (2 * tau + 1);
  std::normal_distribution<double> normal;
  std::vector<double> series{normal(random)};
  while (series.size() < count) {
    series.push_back(memory * series.back() + std::sqrt(1 - memory * memory) * normal(random));
  }
  return series;
}

Result SyntheticRun::result() const {
  Result made;
  made.name = "seed" + std::to_string(seed) + ".h5";
  Campaign& campaign = made.info.campaign;
  campaign.seed = seed;
  campaign.model.betas = {beta};
  campaign.model.dimension = truth.dimension;
  campaign.model.fugacity = truth.fugacity;
  campaign.ladder = {m, replicas};
  campaign.run = {.rounds = blocks, .attempts_per_round = 1};
  made.info.progress.rounds = blocks;

  std::mt19937_64 random(seed);
  std::vector<double> offsets(blocks);
  for (int index = 0; index < campaign.chain_count(); ++index) {
    ChainRecord& chain = made.chains.emplace_back();
    chain.id = chain_id(campaign, index);
    chain.ring = unit_square();
    const double mean = chain.id.m * (1 - truth.rho(chain.id.m));
    const double tie = chain.id.m == m.front() ? 0 : neighbour_tie;
    const std::vector<double> fresh = autoregressive(random, blocks, tau);
    chain.blocks.resize(blocks);
    for (std::size_t i = 0; i < blocks; ++i) {
      offsets[i] = tie * offsets[i] + std::sqrt(1 - tie * tie) * fresh[i];
      Block& block = chain.blocks[i];
      block.rounds = 1;
      const double excess = i < noisy_blocks ? excess_variance : 1;
      block[kLength].add(mean + noise * std::sqrt(excess * chain.id.m) * offsets[i]);
      block[kLength].square_sum += within_block * noise * noise * chain.id.m;
      block[kContacts] = block[kRg2] = block[kLength];
    }
  }
  return made;
}

void Calibration::add(double value, double error) {
  if (std::isnan(error)) return;
  values_.push_back(value);
  variance_sum_ += error * error;
}

double Calibration::mean() const {
  return std::accumulate(values_.begin(), values_.end(), 0.0) / count();
}

double Calibration::scatter() const {
  const double centre = mean();
  double sum = 0;
  for (const double value : values_) sum += (value - centre) * (value - centre);
  return std::sqrt(sum / (count() - 1));
}

double Calibration::ratio() const { return scatter() / std::sqrt(variance_sum_ / count()); }

double share_below(std::span<const double> values, double limit) {
  const auto below = std::ranges::count_if(values, [&](double value) { return value < limit; });
  return static_cast<double>(below) / static_cast<double>(values.size());
}

}  // namespace ielp::testing
