#include "io/report/shape_findings.hpp"

#include <algorithm>

#include "io/report/spread.hpp"

namespace ielp {
namespace {

constexpr std::size_t kMostSizes = 10;
constexpr std::size_t kStepsPerSample = 500'000;
constexpr std::size_t kFewestRings = 64;

/// Which rings stay depends on their place in time alone, so no mean is biased.
RingSample thinned(RingSample sample) {
  const std::size_t wanted = std::max(kFewestRings, kStepsPerSample / sample.m);
  const std::size_t stride = std::max<std::size_t>(1, sample.size() / wanted);
  std::size_t place = 0;
  for (auto& run : sample.runs) {
    for (RingSample::Rings& block : run) {
      RingSample::Rings kept;
      for (const auto& ring : block) {
        if (place++ % stride == 0) kept.push_back(ring);
      }
      block = std::move(kept);
    }
  }
  return sample;
}

}  // namespace

ShapeFindings examine_shape(std::span<const RingSample> samples, double beta) {
  std::vector<const RingSample*> sizes;
  for (const RingSample& sample : samples) {
    if (sample.beta == beta) sizes.push_back(&sample);
  }
  ShapeFindings found;
  if (sizes.empty()) return found;
  for (const RingSample* sample : spread_in_m(sizes, kMostSizes, &RingSample::m)) {
    found.means.push_back(mean_shape(thinned(*sample)));
  }
  const RingSample largest = thinned(*sizes.back());
  for (std::size_t kind = 0; kind < found.curves.size(); ++kind) {
    found.curves[kind] = shape_curve(largest, static_cast<ShapeCurveKind>(kind));
  }
  return found;
}

}  // namespace ielp
