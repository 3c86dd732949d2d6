#pragma once

#include <array>
#include <vector>

#include "lib/analysis/shape/shape.hpp"

namespace ielp {

/// The shape of the kept rings at one beta.
struct ShapeFindings {
  std::vector<MeanShape> means;        ///< at a selection of M; empty without kept rings
  std::array<ShapeCurve, 3> curves{};  ///< at the largest M, by `ShapeCurveKind`
};

/// From those of `samples` that have `beta`. Long rings are thinned out, to keep the report quick.
ShapeFindings examine_shape(std::span<const RingSample> samples, double beta);

}  // namespace ielp
