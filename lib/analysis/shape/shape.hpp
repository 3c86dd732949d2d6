#pragma once

#include <cstdint>
#include <vector>

#include "lib/analysis/shape/ring_sample.hpp"

// The mean shape of a sample of rings. For a dataset, take each of its `kept_ring_samples`.
namespace ielp {

struct MeanShape {
  double beta = kUnknown;
  int m = 0;
  std::size_t rings = 0;
  Estimate length;
  Estimate asphericity;
  /// Exactly 0 in two dimensions, and unknown in four.
  Estimate writhe;
  Estimate writhe2;
  Estimate absolute_writhe;
  std::string handed{};  ///< as in `RingSample`

  /// The worst among the values that exist.
  Flag flag() const;
};

MeanShape mean_shape(const RingSample& sample);

/// See lib/geometry/shape/profiles.hpp.
enum class ShapeCurveKind : std::uint8_t { contacts, density, distance };

struct ShapePoint {
  int from = 0;  ///< the bin's ends, in separation or radius
  int to = 0;
  Estimate mean;
  std::size_t rings = 0;

  double middle() const { return (from + to) / 2.0; }
};

struct ShapeCurve {
  double beta = kUnknown;
  int m = 0;
  std::vector<ShapePoint> points;
};

/// Ends at the last separation that at least half of the rings have, or at the last occupied shell.
ShapeCurve shape_curve(const RingSample& sample, ShapeCurveKind kind);

}  // namespace ielp
