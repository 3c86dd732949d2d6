#include "lib/sampling/streams.hpp"

#include <bit>

#include "lib/base/random/philox.hpp"

namespace ielp {

Generator stream(std::uint64_t seed, Purpose purpose, const ChainId& chain, std::uint64_t round,
                 std::uint64_t slice) {
  const double beta = chain.beta + 0.0;  // -0 and 0 are the same chain
  const auto place =
      static_cast<std::uint64_t>(chain.replica) << 32 | static_cast<std::uint64_t>(chain.m);
  return Generator(philox({std::bit_cast<std::uint64_t>(beta), place, round, slice},
                          {seed, static_cast<std::uint64_t>(purpose)}));
}

}  // namespace ielp
