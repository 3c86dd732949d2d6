#pragma once

namespace ielp {

/// Every kind of message between two ranks.
enum class Tag : int {
  offer,      ///< what a chain's partner needs to decide a swap
  traveller,  ///< the ring of an accepted swap
  your_turn,  ///< rank 0 is ready for the next rank's chains
  chain,      ///< a whole chain, as opaque bytes
};

}  // namespace ielp
