// The time of a local attempt, with the non-local ones that go with it, and of the work between.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <map>
#include <string>
#include <tuple>

#include "lib/model/fields.hpp"
#include "lib/sampling/sampler/sampler.hpp"
#include "lib/sampling/streams.hpp"

namespace ielp {
namespace {

Generator next_stream() {
  static std::uint64_t round = 0;
  return stream(1, Purpose::moves, {}, round++);
}

/// Grown gradually, once for each model, M and beta, to where its local structure has settled.
const Steps& settled_ring(const SamplerSettings& settings) {
  static std::map<std::tuple<std::string, int, double>, Steps> rings;
  Steps& ring = rings[{describe(settings.ensemble), settings.m, settings.beta}];
  if (!ring.empty()) return ring;

  constexpr int kSweeps = 1000;
  const auto sampler = make_sampler({settings.m, settings.beta, settings.ensemble});
  sampler->load(unit_square());
  for (int sweep = 1; sweep <= kSweeps; ++sweep) {
    const int m = std::clamp(2 * sweep * settings.m / kSweeps, kShortestRing, settings.m);
    Block ignored;
    sampler->run(m, m, next_stream(), ignored);
  }
  ring.assign(sampler->ring().begin(), sampler->ring().end());
  return ring;
}

std::unique_ptr<Sampler> settled_sampler(const SamplerSettings& settings) {
  auto sampler = make_sampler(settings);
  sampler->load(settled_ring(settings));
  return sampler;
}

void attempts(benchmark::State& state, const SamplerSettings& settings) {
  constexpr int kAttempts = 100'000;
  const auto sampler = settled_sampler(settings);
  Block block;
  while (state.KeepRunningBatch(kAttempts))
    sampler->run(kAttempts, settings.m, next_stream(), block);
  const auto changes = block.moves[kGrow].accepted + block.moves[kShrink].accepted;
  state.counters["length_changes"] = {static_cast<double>(changes), benchmark::Counter::kIsRate};
}

void receive_ring(benchmark::State& state, const SamplerSettings& settings) {
  const auto sampler = settled_sampler(settings);
  const auto bytes = pack(sampler->ring());
  while (state.KeepRunning()) sampler->load(unpack(bytes));
}

void measure(benchmark::State& state, const SamplerSettings& settings) {
  const auto sampler = settled_sampler(settings);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(sampler->contacts());
    for (const ObservableRow& row : kObservables) {
      if (row.of != nullptr) benchmark::DoNotOptimize(row.of(sampler->ring()));
    }
  }
}

const SamplerSettings kSwollen = {.m = 1000, .beta = 0};
const SamplerSettings kGlobule = {.m = 1000, .beta = 0.5, .moves = MoveSet::scalar};

/// With half a kT for each unit of every term.
SamplerSettings with_terms(SamplerSettings settings) {
  settings.ensemble.couplings.fill(0.5);
  return settings;
}

SamplerSettings in_slit(SamplerSettings settings) {
  settings.ensemble.box = {{0, 0, 6}};
  return settings;
}

BENCHMARK_CAPTURE(attempts, swollen, kSwollen);
BENCHMARK_CAPTURE(attempts, swollen_with_terms, with_terms(kSwollen));
BENCHMARK_CAPTURE(attempts, swollen_in_slit, in_slit(kSwollen));
BENCHMARK_CAPTURE(attempts, swollen_m100000, SamplerSettings{.m = 100'000, .beta = 0});
BENCHMARK_CAPTURE(attempts, swollen_local_only,
                  SamplerSettings{.m = 970,
                                  .ensemble = {.topology = Topology::fixed, .knot = "unknown"}});
BENCHMARK_CAPTURE(attempts, swollen_paper, SamplerSettings{.m = 1000, .moves = MoveSet::paper});
BENCHMARK_CAPTURE(attempts, theta, SamplerSettings{.m = 1000, .beta = 0.269});
BENCHMARK_CAPTURE(attempts, globule, kGlobule);
BENCHMARK_CAPTURE(attempts, globule_with_terms, with_terms(kGlobule));
BENCHMARK_CAPTURE(attempts, globule_in_slit, in_slit(kGlobule));
BENCHMARK_CAPTURE(attempts, globule_m100000,
                  SamplerSettings{.m = 100'000, .beta = 0.5, .moves = MoveSet::scalar});
BENCHMARK_CAPTURE(attempts, square_lattice, SamplerSettings{.m = 1000, .ensemble = {2}});
BENCHMARK_CAPTURE(attempts, four_dimensions,
                  SamplerSettings{.m = 1000, .beta = 0.2, .ensemble = {4}});
BENCHMARK_CAPTURE(receive_ring, swollen, kSwollen);
BENCHMARK_CAPTURE(receive_ring, globule, kGlobule);
BENCHMARK_CAPTURE(measure, swollen, kSwollen);
BENCHMARK_CAPTURE(measure, globule, kGlobule);

}  // namespace
}  // namespace ielp
