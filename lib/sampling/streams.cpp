#include "lib/sampling/streams.hpp"

#include <Random123/philox.h>

#include <bit>

namespace ielp {

Generator stream(std::uint64_t seed, Purpose purpose, const ChainId& chain, std::uint64_t round,
                 std::uint64_t slice) {
  const double beta = chain.beta + 0.0;  // -0 and 0 are the same chain
  const auto place =
      static_cast<std::uint64_t>(chain.replica) << 32 | static_cast<std::uint64_t>(chain.m);
  const r123::Philox4x64::key_type key = {{seed, static_cast<std::uint64_t>(purpose)}};
  const r123::Philox4x64::ctr_type counter = {
      {std::bit_cast<std::uint64_t>(beta), place, round, slice}};
  const auto state = r123::Philox4x64()(counter, key);
  return Generator({state[0], state[1], state[2], state[3]});
}

}  // namespace ielp
