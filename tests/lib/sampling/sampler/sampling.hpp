#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <vector>

#include "lib/model/fields.hpp"
#include "lib/sampling/sampler/sampler.hpp"
#include "lib/sampling/streams.hpp"

namespace ielp::testing {

inline Generator numbered_stream(std::uint64_t number) {
  return stream(1, Purpose::moves, {}, number);
}

inline std::unique_ptr<Sampler> started(const SamplerSettings& settings) {
  auto sampler = make_sampler(settings);
  const Ensemble& ensemble = settings.ensemble;
  sampler->load(rotated_to_fit(unit_square(), ensemble.box, ensemble.dimension).value());
  return sampler;
}

inline Steps ring_of(const Sampler& sampler) {
  return {sampler.ring().begin(), sampler.ring().end()};
}

inline void take_snapshot(std::span<const Step> ring, int contacts, Block& block) {
  block[kContacts].add(contacts);
  for (Observable each = 0; each < kObservables.size(); ++each) {
    if (kObservables[each].of != nullptr) block[each].add(kObservables[each].of(ring));
  }
  block.snapshots.push_back({static_cast<int>(ring.size()), contacts, 0});
}

/// 64 blocks of that many calls of `sample`, after one block of warm-up.
inline std::vector<Block> sample_blocks(int samples, const std::function<void(Block&)>& sample) {
  std::vector<Block> blocks(65);
  for (Block& block : blocks) {
    for (int done = 0; done < samples; ++done) sample(block);
  }
  blocks.erase(blocks.begin());
  return blocks;
}

inline std::string name_of(MoveSet moves) {
  return moves == MoveSet::tuned ? "tuned" : moves == MoveSet::scalar ? "scalar" : "paper";
}

inline std::string describe(const SamplerSettings& settings) {
  return fmt::format("{}, M = {}, beta = {}, {} moves", ielp::describe(settings.ensemble),
                     settings.m, settings.beta, name_of(settings.moves));
}

}  // namespace ielp::testing
