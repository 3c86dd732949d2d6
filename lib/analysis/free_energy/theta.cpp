#include "lib/analysis/free_energy/theta.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/base/error.hpp"
#include "lib/base/stats/chi_square.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// The curves of closer sizes cross at too flat an angle.
constexpr double kSizeRatio = 1.8;
constexpr std::size_t kFewestCrossings = 3;

/// Ascending, and ending with the largest.
std::vector<const ThermalChain*> spaced_sizes(std::span<const ThermalChain> chains) {
  std::vector<const ThermalChain*> sizes;
  for (std::size_t i = chains.size(); i-- > 0;) {
    const ThermalChain& chain = chains[i];
    if (sizes.empty() || chain.m() * kSizeRatio <= sizes.back()->m()) sizes.push_back(&chain);
  }
  std::ranges::reverse(sizes);
  return sizes;
}

std::optional<ThetaCrossing> crossing_of(const ThermalChain& small, const ThermalChain& large,
                                         double size_exponent) {
  const auto state = [&](const ThermalChain& chain, double beta) {
    return chain.at(beta, size_exponent).value_or(ThermalState{});
  };
  const auto lead = [&](double beta) {
    return state(large, beta).size.value - state(small, beta).size.value;
  };
  constexpr int kSteps = 64;
  const double lowest = std::max(small.lowest(), large.lowest());
  const double highest = std::min(small.highest(), large.highest());
  const auto grid = [&](int i) { return std::lerp(lowest, highest, 1.0 * i / kSteps); };
  std::vector<int> falls;
  double before = kUnknown;
  for (int i = 0; i <= kSteps && lowest < highest; ++i) {
    const double now = lead(grid(i));
    if (before > 0 && now <= 0 && small.covers(grid(i - 1), grid(i)) &&
        large.covers(grid(i - 1), grid(i))) {
      falls.push_back(i);
    }
    before = now;
  }
  if (falls.empty()) return std::nullopt;

  // Noise can make the curves cross more than once, within the error.
  double above = grid(falls[falls.size() / 2]);
  double below = grid(falls[falls.size() / 2] - 1);
  for (int halvings = 0; halvings < 16; ++halvings) {
    const double middle = std::midpoint(below, above);
    (lead(middle) > 0 ? below : above) = middle;
  }
  const ThermalState one = state(small, above);
  const ThermalState other = state(large, above);
  const double angle = one.size_slope - other.size_slope;
  TracedEstimate beta =
      sum_of(std::array<Term, 2>{{{1 / angle, other.size}, {-1 / angle, one.size}}});
  beta.value = above;
  if (angle <= 0 || std::isnan(beta.error)) return std::nullopt;
  return ThetaCrossing{small.m(), large.m(), std::sqrt(one.length * other.length), std::move(beta)};
}

struct Line {
  TracedEstimate limit;
  double amplitude = 0;
  double p_value = kUnknown;
};

/// Least squares in length^-exponent. Neighbouring crossings share a chain, which the error allows
/// for and the weights do not.
Line line_through(std::span<const ThetaCrossing> crossings, double exponent) {
  const auto weight = [](const ThetaCrossing& at) { return std::pow(at.beta.error, -2); };
  const auto x = [&](const ThetaCrossing& at) { return std::pow(at.length, -exponent); };
  double total = 0;
  double mean = 0;
  double spread = 0;
  for (const ThetaCrossing& at : crossings) total += weight(at);
  for (const ThetaCrossing& at : crossings) mean += weight(at) * x(at) / total;
  for (const ThetaCrossing& at : crossings) spread += weight(at) * std::pow(x(at) - mean, 2);
  std::vector<Term> terms;
  double amplitude = 0;
  for (const ThetaCrossing& at : crossings) {
    const double on_slope = weight(at) * (x(at) - mean) / spread;
    amplitude += on_slope * at.beta.value;
    terms.push_back({weight(at) / total - mean * on_slope, at.beta});
  }
  Line line = {sum_of(terms), amplitude};
  double chi2 = 0;
  for (const ThetaCrossing& at : crossings) {
    chi2 += weight(at) * std::pow(at.beta.value - line.limit.value - amplitude * x(at), 2);
  }
  if (crossings.size() > 2) {
    line.p_value = independent_goodness(chi2, static_cast<int>(crossings.size()) - 2).p_value;
  }
  return line;
}

// The curves part at an angle that grows as N^crossover. Their logarithmic corrections therefore
// move the crossings as N^-crossover, and their corrections in 1 / N as N^-(crossover + 1). Few
// data can tell the two apart, so the line takes the power midway, and the two bound its bias.
void extrapolate(ThetaPoint& theta, double crossover) {
  constexpr double kPoorLine = 0.05;
  std::span<const ThetaCrossing> fitted = theta.crossings;
  while (fitted.size() > kFewestCrossings && line_through(fitted, crossover).p_value < kPoorLine) {
    fitted = fitted.subspan(1);
  }
  theta.smallest_fitted_m = fitted.front().small_m;
  theta.exponent = crossover + 0.5;
  const Line line = line_through(fitted, theta.exponent);
  theta.beta = line.limit;
  theta.amplitude = line.amplitude;
  const auto shift = [&](std::span<const ThetaCrossing> crossings, double exponent) {
    return std::abs(line_through(crossings, exponent).limit.value - theta.beta.value);
  };
  theta.systematic_error =
      std::hypot(std::max(shift(fitted, crossover), shift(fitted, crossover + 1)),
                 shift(fitted.subspan(1), theta.exponent));
}

void require_known_scaling(const Ensemble& ensemble) {
  const int open_axes = ensemble.box.open_axes(ensemble.dimension);
  if (open_axes < 2) {
    refuse("a theta point needs two open axes, and the box {} has {}",
           box_text(ensemble.box, ensemble.dimension), open_axes);
  }
  if (open_axes == 4) {
    refuse("in 4 dimensions Rg^2 / N hardly grows in a swollen ring, so it gives no theta point");
  }
  if (ensemble.topology == Topology::fixed) {
    refuse(
        "a fixed knot swells or shrinks the ring by itself, so the theta point needs "
        "model.topology = \"any\"");
  }
}

}  // namespace

ThetaPoint find_theta(std::span<const ThermalChain> chains, const Ensemble& ensemble) {
  require_known_scaling(ensemble);
  const bool planar = ensemble.box.open_axes(ensemble.dimension) == 2;
  ThetaPoint theta;

  const std::vector<const ThermalChain*> sizes = spaced_sizes(chains);
  for (std::size_t i = 1; i < sizes.size(); ++i) {
    if (auto crossing = crossing_of(*sizes[i - 1], *sizes[i], planar ? 8.0 / 7 : 1)) {
      theta.crossings.push_back(*std::move(crossing));
    } else {
      theta.warnings.push_back(fmt::format("M = {} and {} do not cross within their reach",
                                           sizes[i - 1]->m(), sizes[i]->m()));
    }
  }
  if (theta.crossings.size() < kFewestCrossings) {
    refuse(
        "the theta point needs {} crossings, and these results give {}{}{}. Run at least {} values "
        "of M, each twice the last, at several beta {}",
        kFewestCrossings, theta.crossings.size(), theta.warnings.empty() ? "" : ": ",
        fmt::join(theta.warnings, "; "), kFewestCrossings + 1,
        ensemble.is_plain() ? fmt::format("from {} up", theta_point(ensemble.dimension))
                            : "on both sides of the collapse");
  }
  if (!ensemble.box.is_open()) {
    theta.warnings.emplace_back(
        "the crossings take the exponents of the open axes, which hold only for rings that are "
        "much wider than the box");
  }

  extrapolate(theta, planar ? 3.0 / 7 : 0.5);
  return theta;
}

}  // namespace ielp
