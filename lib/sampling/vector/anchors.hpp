#pragma once

#include <span>
#include <vector>

#include "lib/base/random/generator.hpp"
#include "lib/model/box.hpp"
#include "lib/sampling/vector/window.hpp"

namespace ielp {

/// Sites of the ring that say where its window lies.
///
/// The window should be centred on the drop, but a choice that looks at the ring would bias it. So
/// k sites are drawn uniformly, the window is centred on their mean, and they stay occupied. The
/// ring with its anchors has N^-k of the ring's weight, which the test on N allows for. Across a
/// box that fits the interior, the window is tied to the box instead.
template <int D>
class Anchors {
 public:
  /// Draws `count` of them, and the ring's place in the box. The interior has that many `planes`.
  void draw(std::span<const Step> ring, int count, const Box& box, const Point& planes,
            Generator& random);

  /// Where the ring starts in the window.
  const Point& first() const { return first_; }
  /// The part of those planes that is in the box.
  const Bounds& interior() const { return interior_; }

  /// Stops the plaquettes that touch them.
  void pin(Window<D>& window) const { set_pins(window, true); }

  /// An anchor that stayed at the surface would tell on N. So pairs of them move to other occupied
  /// sites, in opposite directions, which keeps their mean.
  void drift(Window<D>& window, Generator& random);

 private:
  bool is_inside(const Point& site) const;
  void set_pins(Window<D>& window, bool pinned) const;

  std::vector<int> places_;  ///< along the ring
  std::vector<Point> sites_;
  Point first_{};
  Bounds interior_;
};

}  // namespace ielp
