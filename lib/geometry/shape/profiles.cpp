#include "lib/geometry/shape/profiles.hpp"

#include <bit>
#include <cmath>
#include <numbers>

#include "lib/geometry/shape/sorted_sites.hpp"

namespace ielp {
namespace {

/// Counts up by 1 to twice `per_octave`, and doubles its stride at each power of two from there.
int next_mark(int mark, unsigned per_octave) {
  return mark + static_cast<int>(std::max(std::bit_floor<unsigned>(mark) / per_octave, 1U));
}

constexpr unsigned kSeparationsPerOctave = 4;
/// Shells stay one site thick beyond the radius of the largest globule.
constexpr unsigned kShellsPerOctave = 64;

std::vector<int> contacts_by_separation(std::span<const Step> ring) {
  const auto length = static_cast<int>(ring.size());
  const std::vector<NumberedSite> sites = sorted_sites(ring);
  std::vector<int> contacts(length / 2 + 1);
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    auto other = sites.begin();
    for (NumberedSite neighbour : sites) {
      ++neighbour.point[axis];
      while (other != sites.end() && other->point < neighbour.point) ++other;
      if (other == sites.end() || other->point != neighbour.point) continue;
      const int apart = std::abs(other->number - neighbour.number);
      ++contacts[std::min(apart, length - apart)];
    }
  }
  return contacts;
}

double ball_volume(double radius, int dimension) {
  return std::pow(std::numbers::pi * radius * radius, dimension / 2.0) /
         std::tgamma(dimension / 2.0 + 1);
}

/// Element r counts the sites from radius r up to r + 1.
std::vector<int> sites_by_radius(std::span<const Step> ring) {
  const std::vector<Point> points = vertices(ring);
  const auto length = static_cast<double>(ring.size());
  std::array<double, kMaxDimension> sum{};
  for (const Point& point : points) {
    for (int axis = 0; axis < kMaxDimension; ++axis) sum[axis] += point[axis];
  }
  std::vector<int> sites;
  for (const Point& point : points) {
    // Scaled to whole numbers, so that rounding does not move a site off a shell's boundary.
    double square = 0;
    for (int axis = 0; axis < kMaxDimension; ++axis) {
      square += std::pow(point[axis] * length - sum[axis], 2);
    }
    const auto radius = static_cast<std::size_t>(std::sqrt(square) / length);
    if (radius >= sites.size()) sites.resize(radius + 1);
    ++sites[radius];
  }
  return sites;
}

std::int64_t squared_distance(const Point& one, const Point& other) {
  std::int64_t square = 0;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    const std::int64_t offset = one[axis] - other[axis];
    square += offset * offset;
  }
  return square;
}

}  // namespace

Profile contact_profile(std::span<const Step> ring) {
  const std::vector<int> contacts = contacts_by_separation(ring);
  const auto half = static_cast<int>(ring.size() / 2);
  Profile profile;
  for (int mark = 1; 2 * mark + 1 <= half; mark = next_mark(mark, kSeparationsPerOctave)) {
    ProfileBin bin = {2 * mark + 1, 2 * next_mark(mark, kSeparationsPerOctave) - 1, 0, 0};
    for (int separation = bin.from; separation <= std::min(bin.to, half); separation += 2) {
      bin.value += contacts[separation];
      bin.weight += separation == half ? half : 2 * half;
    }
    bin.value /= bin.weight;
    profile.push_back(bin);
  }
  return profile;
}

Profile density_profile(std::span<const Step> ring, int dimension) {
  const std::vector<int> sites = sites_by_radius(ring);
  const auto end = static_cast<int>(sites.size());
  Profile profile;
  for (int from = 0; from < end; from = profile.back().to) {
    ProfileBin bin = {from, next_mark(from, kShellsPerOctave)};
    for (int radius = from; radius < std::min(bin.to, end); ++radius) bin.value += sites[radius];
    bin.value /= ball_volume(bin.to, dimension) - ball_volume(from, dimension);
    profile.push_back(bin);
  }
  return profile;
}

Profile distance_profile(std::span<const Step> ring) {
  const std::vector<Point> points = vertices(ring);
  const auto length = static_cast<int>(ring.size());
  Profile profile;
  for (int apart = 1; 2 * apart <= length; apart = next_mark(apart, kSeparationsPerOctave)) {
    std::int64_t sum = 0;
    for (int i = 0; i < length; ++i) {
      sum += squared_distance(points[i], points[i < apart ? i - apart + length : i - apart]);
    }
    profile.push_back({apart, apart, static_cast<double>(sum) / length});
  }
  return profile;
}

}  // namespace ielp
