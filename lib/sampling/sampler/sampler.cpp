#include "lib/sampling/sampler/sampler.hpp"

#include "lib/record/campaign/phase.hpp"
#include "lib/sampling/sampler/knot_sampler.hpp"
#include "lib/sampling/sampler/paper_sampler.hpp"
#include "lib/sampling/sampler/tuned_sampler.hpp"
#include "lib/sampling/sampler/vector_sampler.hpp"

namespace ielp {
namespace {

template <int D, bool kInteracting>
std::unique_ptr<Sampler> make_tuned(const SamplerSettings& settings) {
  auto tuned = std::make_unique<TunedSampler<D, kInteracting>>(settings, tuned_rates(settings));
  const std::optional<PivotPlan> plan = plan_pivots(settings);
  if (!plan) return tuned;
  return std::make_unique<KnotSampler<kInteracting>>(settings, std::move(tuned), *plan);
}

template <int D>
std::unique_ptr<Sampler> make_in(const SamplerSettings& settings) {
  if (settings.moves == MoveSet::paper) return std::make_unique<PaperSampler<D>>(settings);
  return settings.beta == 0 ? make_tuned<D, false>(settings) : make_tuned<D, true>(settings);
}

template <int D>
std::size_t bytes_in(const SamplerSettings& settings) {
  if (settings.moves == MoveSet::paper) return PaperSampler<D>::bytes_for(settings.m);
  return TunedSampler<D, true>::bytes_for(settings) +
         (plan_pivots(settings) ? KnotSampler<true>::bytes_for(settings.m) : 0);
}

}  // namespace

std::unique_ptr<Sampler> make_sampler(const SamplerSettings& settings) {
  const int dimension = settings.ensemble.dimension;
  if (dimension == 4) return make_in<4>(settings);
  auto home = dimension == 2 ? make_in<2>(settings) : make_in<3>(settings);
  if (settings.moves != MoveSet::tuned || !is_globular(dimension, settings.beta)) return home;
  return std::make_unique<VectorSampler>(settings, std::move(home),
                                         std::bind_front(plan_vector_moves, settings));
}

std::size_t sampler_bytes(const SamplerSettings& settings) {
  if (settings.ensemble.dimension == 2) return bytes_in<2>(settings);
  return settings.ensemble.dimension == 3 ? bytes_in<3>(settings) : bytes_in<4>(settings);
}

}  // namespace ielp
