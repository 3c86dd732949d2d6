#pragma once

#include <span>
#include <vector>

#include "lib/geometry/space/step.hpp"

// Curves of one ring. Their bins do not depend on the ring, so rings of any lengths can be pooled
// bin by bin. A profile ends where the ring does.
namespace ielp {

struct ProfileBin {
  int from = 0;
  int to = 0;
  double value = 0;
  double weight = 1;  ///< of this ring, when rings are pooled
};

using Profile = std::vector<ProfileBin>;

/// The share of the pairs of sites that are in contact, among those whose shorter way along the
/// ring has `from` to `to` steps. Only odd separations from 3 count, as no others can touch. The
/// weight is the number of pairs.
Profile contact_profile(std::span<const Step> ring);

/// Sites per volume in the shell from radius `from` up to `to` about the centre of mass.
Profile density_profile(std::span<const Step> ring, int dimension);

/// The mean squared distance of sites that are `from` = `to` steps apart along the ring.
Profile distance_profile(std::span<const Step> ring);

}  // namespace ielp
