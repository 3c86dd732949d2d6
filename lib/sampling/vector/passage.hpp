#pragma once

#include <span>
#include <vector>

#include "lib/base/instructions.hpp"
#include "lib/base/random/generator.hpp"
#include "lib/sampling/vector/window.hpp"

namespace ielp {

/// A ring's way into the window and out again. The stretches that lie outside the interior, its
/// *arcs*, cannot change, and wait here. The window holds the rest, but knows neither where the
/// ring starts nor which way it runs.
template <int D>
class RingPassage {
 public:
  static std::size_t bytes_for(int site_count) { return site_count * (1 + sizeof(std::uint32_t)); }

  /// Into an empty window, with the ring's first site at `first`. Returns the number of sites in
  /// the interior. If there are none, nothing else may follow.
  int put_in(Window<D>& window, std::span<const Step> ring, Point first);

  /// Numbers the sites along the ring, which has `length` steps. Returns how many steps that took,
  /// with each arc as one.
  int number_sites(const Window<D>& window, int length, Instructions cap);
  int number_of(Address site) const { return static_cast<int>(numbers_[site]); }

  /// The ring from a uniformly drawn site and direction, as the hash-set moves' cursor needs it.
  void take_out(const Window<D>& window, int length, Generator& random, Instructions cap,
                Steps& ring);

 private:
  /// A site just outside the interior. It has only one neighbour there.
  struct ArcEnd {
    Address site = 0;
    unsigned inwards = 0;  ///< the step to that neighbour
    int offset = 0;        ///< in `arc_steps_`
  };

  int walked_length(int length) const {
    return length - static_cast<int>(arc_steps_.size() - ends_.size() / 2);
  }
  template <class Visit>
  void follow(const Window<D>& window, int steps, Visit visit);

  std::vector<ArcEnd> ends_;  ///< of arc k: 2 k and 2 k + 1
  Steps arc_steps_;
  /// The XOR of the two steps that leave a site, so that the way in gives the way on.
  std::vector<std::uint8_t> turns_;
  std::vector<std::uint32_t> numbers_;
  Steps walked_;
  std::vector<std::pair<int, unsigned>> arcs_met_;  ///< the number of the step, and the first end
};

}  // namespace ielp
