#pragma once

#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "io/rings/ring_spool.hpp"
#include "lib/analysis/shape/shape.hpp"

// What `ielp shape` prints.
namespace ielp {

void write_mean_shape_csv(std::ostream& out, std::span<const MeanShape> shapes);

/// The curve of ring files has no columns for beta and M.
void write_shape_curve_csv(std::ostream& out, std::span<const ShapeCurve> curves,
                           ShapeCurveKind kind);

/// A row for each ring. `names` has an element for each list.
void write_ring_shape_csv(std::ostream& out, const RingSpool& rings,
                          std::span<const std::string> names, int dimension);

}  // namespace ielp
