#include "lib/base/stats/grading.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "lib/base/stats/autocorrelation.hpp"
#include "lib/base/stats/convergence.hpp"
#include "lib/base/stats/noise_level.hpp"
#include "lib/base/stats/noisy_start.hpp"

namespace ielp {
namespace {

/// Fewer blocks often pass for independent when they are not.
constexpr double kFewestToSeeSlowModes = 32;

/// Grades that count as equally noisy.
struct Group {
  std::vector<std::size_t> grades;
  NoiseLevel level;      ///< with the slow modes: it sets the weight, but is itself noisy
  NoiseLevel quick;      ///< between neighbouring blocks
  double stretches = 0;  ///< independent ones
  double blocks = 0;
  double weight = 0;

  void absorb(const Group& other) {
    grades.insert(grades.end(), other.grades.begin(), other.grades.end());
    // By effort, so that brief runs, which miss the slow modes, have little say.
    const double share = weight / (weight + other.weight);
    const auto count = [share](double ours, double theirs) {
      return 1 / (share * share / ours + (1 - share) * (1 - share) / theirs);
    };
    level = {share * level.noise + (1 - share) * other.level.noise,
             count(level.degrees_of_freedom, other.level.degrees_of_freedom)};
    quick = joined(quick, other.quick);
    stretches = count(stretches, other.stretches);
    blocks += other.blocks;
    weight += other.weight;
  }
};

std::vector<Series> blocks_of(std::size_t grade, std::span<const Series> runs,
                              const Grading& grading) {
  std::vector<Series> parts;
  for (std::size_t run = 0; run < runs.size(); ++run) {
    Series part;
    for (std::size_t i = 0; i < runs[run].size(); ++i) {
      if (grading.grades[run][i] == grade && runs[run][i].weight > 0) part.push_back(runs[run][i]);
    }
    if (!part.empty()) parts.push_back(std::move(part));
  }
  return parts;
}

/// Only neighbours that differ add freedom, as rare events tell little. NaN if none do.
NoiseLevel quick_noise(std::span<const Series> parts) {
  double sum = 0;
  double pairs = 0;
  double differing = 0;
  for (const Series& part : parts) {
    for (std::size_t i = 1; i < part.size(); ++i, ++pairs) {
      sum += noise_between(part[i - 1], part[i]);
      differing += part[i - 1].mean != part[i].mean ? 1 : 0;
    }
  }
  return {differing > 0 ? sum / pairs : kUnknown, kFreedomPerDifference * differing};
}

/// Nothing if the blocks cannot tell their noise. A drift is not noise, and must not lose its flag
/// by losing its weight.
std::optional<Group> measure(std::size_t grade, std::span<const Series> parts) {
  const NoiseLevel quick = quick_noise(parts);
  if (std::isnan(quick.noise)) return {};
  const BlockMean all = pooled(parts);
  const Fluctuation noise = fluctuation_of_mean(parts);
  if (estimate_from(all.mean, noise).flag == Flag::stuck) return {};
  Group group{.grades = {grade},
              .level = {noise.variance * all.weight,
                        std::min(noise.degrees_of_freedom, noise.independent_stretches)},
              .quick = quick,
              .stretches = noise.independent_stretches,
              .weight = all.weight};
  for (const Series& part : parts) group.blocks += static_cast<double>(part.size());
  const bool drifts = group.blocks >= kFewestToSeeSlowModes &&
                      std::abs(drift(parts).standard_errors) > kSignificant;
  return drifts ? std::nullopt : std::optional(group);
}

/// A series can look quiet merely because it is too brief for the slow modes. So its blocks must
/// be about as long as the other's, or else many and independent.
double evidence_of_better_sampler(const Group& quiet, const Group& noisy) {
  const bool as_long = quiet.weight / quiet.blocks >= 0.9 * noisy.weight / noisy.blocks;
  const bool enough = quiet.blocks >= kFewestToSeeSlowModes && quiet.stretches >= kEnoughStretches;
  if (!as_long)
    return enough ? evidence_of_more_noise(noisy.level, {quiet.level.noise, quiet.stretches}) : 0;
  return std::max(evidence_of_more_noise(noisy.quick, quiet.quick),
                  enough ? evidence_of_more_noise(noisy.level, quiet.level) : 0);
}

/// Joins neighbours in noise, the most alike first, until all that are left clearly differ.
void join_alike(std::vector<Group>& groups) {
  std::ranges::stable_sort(groups, {}, [](const Group& group) { return group.level.noise; });
  while (groups.size() > 1) {
    std::vector<double> evidence;
    for (std::size_t i = 0; i + 1 < groups.size(); ++i) {
      evidence.push_back(evidence_of_better_sampler(groups[i], groups[i + 1]));
    }
    const auto weakest = std::ranges::min_element(evidence);
    if (*weakest > kClearEvidence) return;
    const auto quiet = groups.begin() + (weakest - evidence.begin());
    quiet->absorb(quiet[1]);
    groups.erase(quiet + 1);
  }
}

}  // namespace

Grading grade(std::span<const Series> runs, std::span<const int> origins) {
  Grading grading;
  for (std::size_t first = 0, end = 0; first < runs.size(); first = end) {
    while (end < runs.size() && origins[end] == origins[first]) ++end;
    std::vector<Series> replicas(runs.begin() + first, runs.begin() + end);
    std::erase_if(replicas, [](const Series& run) { return run.empty(); });
    const std::size_t noisy = noisy_start(replicas);
    const std::size_t next = grading.precision.size();
    for (const Series& run : runs.subspan(first, end - first)) {
      std::vector<std::size_t>& grades = grading.grades.emplace_back(run.size(), next);
      std::fill_n(grades.begin(), std::min(noisy, run.size()), next + 1);
    }
    grading.precision.resize(next + (noisy > 0 ? 2 : 1), 1);
  }
  return regrade(runs, std::move(grading));
}

Grading regrade(std::span<const Series> runs, Grading grading) {
  if (grading.precision.size() <= 1) return grading;
  std::vector<Group> groups;
  for (std::size_t old = 0; old < grading.precision.size(); ++old) {
    if (auto group = measure(old, blocks_of(old, runs, grading)))
      groups.push_back(std::move(*group));
  }
  join_alike(groups);

  // What could not be measured counts as the noisiest.
  std::vector<std::size_t> renamed(grading.precision.size(),
                                   groups.empty() ? 0 : groups.size() - 1);
  grading.precision.assign(std::max<std::size_t>(groups.size(), 1), 1);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    // Too little weight for noisy blocks costs next to nothing, and too much raises false flags.
    if (i > 0) grading.precision[i] = groups.front().level.noise / groups[i].level.upper_bound();
    for (const std::size_t old : groups[i].grades) renamed[old] = i;
  }
  for (std::vector<std::size_t>& grades : grading.grades) {
    for (std::size_t& one : grades) one = renamed[one];
  }
  return grading;
}

std::vector<Series> weighted(std::span<const Series> runs, const Grading& grading) {
  std::vector<Series> all(runs.size());
  for (std::size_t run = 0; run < runs.size(); ++run) {
    for (std::size_t i = 0; i < runs[run].size(); ++i) {
      if (runs[run][i].weight == 0) continue;
      all[run].emplace_back(runs[run][i]).weight *= grading.at(run, i);
    }
  }
  return all;
}

}  // namespace ielp
