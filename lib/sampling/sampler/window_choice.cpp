#include "lib/sampling/sampler/window_choice.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace ielp {
namespace {

/// One way to cut an axis.
struct Cut {
  int lanes = 1;
  int brick = 1;
  double loss = 1;  ///< the factor on the cost, for the planes that it lacks
};

/// For each brick, the numbers of lanes that are nearly enough and those that are ample.
std::vector<Cut> cuts_for(int dimension, const WantedPlanes& wanted) {
  // A plane is worth its own cost where the loss falls as fast as the side grows.
  const double at_wanted = wanted.tolerance / (wanted.planes + 2);
  std::vector<Cut> cuts;
  for (int lanes = 1; lanes <= kLanes / 4; ++lanes) {
    const auto most = static_cast<int>((wanted.planes + 2 + 2 * wanted.tolerance) / lanes) + 1;
    for (int brick = kSmallestBrick; brick <= largest_brick(dimension); ++brick) {
      const double lack = (wanted.planes + 2 - lanes * brick) / wanted.tolerance;
      if (lack <= 2) cuts.push_back({lanes, brick, 1 + at_wanted * std::exp(lack)});
      if (brick >= most) break;
    }
    if (lanes * kSmallestBrick > 2 * (wanted.planes + 2)) break;
  }
  return cuts;
}

}  // namespace

// Measured with AVX2. The unit is a hash-set attempt at beta = 0.5.
double sweep_cost(int dimension, const WindowShape& shape) {
  constexpr double kPerFace = 0.6;
  double per_step = dimension == 2 ? 1.1 : 1.4;
  for (int axis = 0; axis < dimension; ++axis) {
    per_step += (axis == dimension - 1 ? 2 : 0.5) * kPerFace / shape.brick[axis];
  }
  return orientations(dimension) * shape.cell_count() * per_step;
}

std::optional<WindowShape> choose_window(int dimension, const std::array<WantedPlanes, 3>& wanted) {
  std::array<std::vector<Cut>, 3> cuts = {{{}, {}, {Cut{}}}};
  for (int axis = 0; axis < dimension; ++axis) cuts[axis] = cuts_for(dimension, wanted[axis]);
  std::optional<WindowShape> best;
  double least = std::numeric_limits<double>::infinity();
  for (const Cut& x : cuts[0]) {
    for (const Cut& y : cuts[1]) {
      for (const Cut& z : cuts[2]) {
        if (x.lanes * y.lanes * z.lanes > kLanes) break;
        const WindowShape shape = {{x.brick, y.brick, z.brick}, {x.lanes, y.lanes, z.lanes}};
        const double cost = sweep_cost(dimension, shape) * x.loss * y.loss * z.loss;
        // Equal windows differ by rounding, which must not choose between them.
        if (cost > least * (1 - 1e-9)) continue;
        least = cost;
        best = shape;
      }
    }
  }
  return best;
}

}  // namespace ielp
