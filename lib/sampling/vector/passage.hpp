#pragma once

#include <span>
#include <vector>

#include "lib/base/instructions.hpp"
#include "lib/base/random/generator.hpp"
#include "lib/geometry/space/step.hpp"
#include "lib/sampling/vector/torus.hpp"

// A ring's way onto the torus and off it again.
namespace ielp {

/// The number of planes that the ring occupies along each axis.
Triple extent_of(std::span<const Step> ring);

/// Replaces what the torus holds by a ring that fits, with its first site at `start`.
void put_on(Torus& torus, std::span<const Step> ring, Address start);

/// Follows the ring on the torus, which knows neither where it starts nor which way it runs.
class Walk {
 public:
  static std::size_t bytes_for(int site_count) { return site_count * (1 + sizeof(std::uint32_t)); }

  /// Numbers the sites along the ring, which has `length` steps.
  void number_sites(const Torus& torus, int length, Instructions cap);
  int number_of(Address site) const { return static_cast<int>(numbers_[site]); }

  /// The ring from a uniformly drawn site and direction, as the hash-set moves' cursor needs it.
  void take_off(const Torus& torus, int length, Generator& random, Instructions cap, Steps& ring);

 private:
  void make_room(const Torus& torus);
  template <class Visit>
  void follow(const Torus& torus, int length, Visit visit);

  /// The XOR of the two steps that leave a site, so that the way in gives the way on.
  std::vector<std::uint8_t> turns_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace ielp
