#include "tests/support/distribution.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

namespace ielp::testing {
namespace {

double deviation(std::span<const Block> blocks, const std::function<double(const Block&)>& measure,
                 double exact, double least_error) {
  Moments differences;
  for (const Block& block : blocks) differences.add(measure(block) - exact);
  const auto count = static_cast<double>(differences.count);
  const double variance = differences.square_sum / count - std::pow(differences.mean(), 2);
  const double error = std::sqrt(std::max(0.0, variance) / (count - 1));
  return std::abs(differences.mean()) / std::max(error, least_error);
}

double share(const Block& block, const PolygonClass& wanted) {
  const auto matches = std::ranges::count_if(block.snapshots, [&](const Snapshot& ring) {
    return ring.length == wanted.length && ring.contacts == wanted.contacts;
  });
  return static_cast<double>(matches) / static_cast<double>(block.snapshots.size());
}

}  // namespace

double worst_deviation(std::span<const Block> blocks, const ExactChain& exact) {
  constexpr double kRounding = 1e-9;
  const auto of_mean = [&](Observable observable, double mean, double least_error) {
    const auto measure = [&](const Block& block) { return block[observable].mean(); };
    return deviation(blocks, measure, mean, least_error);
  };
  double worst = std::max(of_mean(kLength, exact.length, kRounding),
                          of_mean(kContacts, exact.contacts, kRounding));
  if (!std::isnan(exact.rg2)) worst = std::max(worst, of_mean(kRg2, exact.rg2, kRounding));
  for (const auto& [observable, mean] : exact.means) {
    const auto measured = static_cast<double>(blocks.size() * blocks.front()[observable].count);
    // A wall may hold a span so nearly constant that no sample differs.
    if (measured > 0) worst = std::max(worst, of_mean(observable, mean, 1 / measured));
  }

  const auto samples = static_cast<double>(blocks.size() * blocks.front().snapshots.size());
  double explained = 0;
  for (std::size_t i = 0; i < exact.classes.size(); ++i) {
    const auto measure = [&](const Block& block) {
      const double found = share(block, exact.classes[i]);
      explained += found / static_cast<double>(blocks.size());
      return found;
    };
    // A rare class has too few hits to show its own error, and counts are skewed near zero.
    const double poisson_error = (std::sqrt(exact.probabilities[i] * samples) + 1) / samples;
    worst = std::max(worst, deviation(blocks, measure, exact.probabilities[i], poisson_error));
  }
  return explained > 1 - kRounding ? worst : std::numeric_limits<double>::infinity();
}

}  // namespace ielp::testing
