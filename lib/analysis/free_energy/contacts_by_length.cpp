#include "lib/analysis/free_energy/contacts_by_length.hpp"

#include <cmath>

namespace ielp {
namespace {

/// Of the contacts of snapshots, each with its weight.
struct ContactSums {
  double count = 0;
  double sum = 0;
  double square_sum = 0;

  void add(const ContactSums& other) {
    count += other.count;
    sum += other.sum;
    square_sum += other.square_sum;
  }
  void add(double value, double weight) { add({weight, weight * value, weight * value * value}); }
};

ContactMoments moments_of(std::span<const ContactSums> slices, int length,
                          const Resampling& resampling) {
  if (length == kShortestRing) return {{0, 0, Flag::ok}, {0, 0, Flag::ok}};
  ContactSums all;
  for (const ContactSums& slice : slices) all.add(slice);
  const double mean = all.sum / all.count;
  const auto squares = [mean](const ContactSums& part) {
    return part.square_sum - 2 * mean * part.sum + mean * mean * part.count;
  };
  const double variance = squares(all) / all.count;

  std::vector<double> of_mean;
  std::vector<double> of_variance;
  for (const ContactSums& slice : slices) {
    of_mean.push_back((slice.sum - mean * slice.count) / all.count / length);
    of_variance.push_back((squares(slice) - variance * slice.count) / all.count / length);
  }
  ContactMoments moments = {estimate_over(mean / length, resampling, of_mean),
                            estimate_over(variance / length, resampling, of_variance)};
  // Bessel's correction for correlated samples: the scatter about the sample's own mean lacks the
  // variance of that mean.
  if (moments.mean.flag == Flag::ok) {
    moments.variance.value += length * std::pow(moments.mean.error, 2);
  }
  return moments;
}

}  // namespace

std::map<int, ContactMoments> contacts_by_length(std::span<const SlicedChain> chains,
                                                 const Resampling& resampling) {
  const std::size_t slices = resampling.slices().size();
  std::vector<std::vector<ContactSums>>
      sums;  // by N / 2, then slice; empty for a length never seen
  for (const SlicedChain& chain : chains) {
    sums.resize(chain.m / 2 + 1);
    for (std::size_t slice = 0; slice < slices; ++slice) {
      for (const WeightedBlock& block : chain.blocks[slice]) {
        for (const Snapshot& snapshot : block.snapshots) {
          std::vector<ContactSums>& of_length = sums.at(snapshot.length / 2);
          of_length.resize(slices);
          of_length[slice].add(snapshot.contacts, block.weight);
        }
      }
    }
  }

  std::map<int, ContactMoments> by_length;
  for (int half = 0; half < std::ssize(sums); ++half) {
    std::vector<double> counts;
    for (const ContactSums& slice : sums[half]) counts.push_back(slice.count);
    if (counts.empty() || !recurs(counts)) continue;
    by_length[2 * half] = moments_of(sums[half], 2 * half, resampling);
  }
  return by_length;
}

}  // namespace ielp
