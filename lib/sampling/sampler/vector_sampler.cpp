#include "lib/sampling/sampler/vector_sampler.hpp"

#include <utility>

namespace ielp {

VectorSampler::VectorSampler(const SamplerSettings& settings, std::unique_ptr<Sampler> home,
                             Planner planner)
    : settings_(settings), home_(std::move(home)), planner_(std::move(planner)) {
  ring_.reserve(settings.m);
}

void VectorSampler::prepare(int m, std::uint64_t attempts) {
  if (planned_for_ == std::pair(m, attempts)) return;
  planned_for_ = {m, attempts};
  plan_ = planner_(m, attempts);
  between_visits_ = {};
  moves_.reset();
  if (!plan_) return;
  moves_.emplace(settings_.weight(), settings_.ensemble.dimension, m, plan_->moves,
                 settings_.instructions);
}

void VectorSampler::run(std::uint64_t attempts, int m, Generator random, Block& block,
                        const Interrupt& interrupt) {
  prepare(m, attempts);
  if (!plan_) return home_->run(attempts, m, random, block, interrupt);

  // As many samples as the hash-set moves would take, so that all rounds weigh the same. They are
  // taken in the windows, where N changes fastest.
  std::uint64_t samples = (attempts + kAttemptsPerSample - 1) / kAttemptsPerSample;
  for (std::uint64_t visits = plan_->visits; visits > 0; --visits) {
    const std::uint64_t share = samples / visits;
    samples -= share;
    ring_.assign(ring().begin(), ring().end());
    const Visit visit = moves_->visit(ring_, share, random, block, interrupt);
    if (visit == Visit::interrupted) return;
    block.moves[kVector].count(visit == Visit::made);
    home_->load(ring_);

    const Generator branch({random.bits(), random.bits(), random.bits(), random.bits()});
    // Only in a warm-up may the schedule depend on the ring. There it lets an open ring collapse.
    const bool spends_visit_at_home = visit == Visit::sat_out && block.is_warming_up;
    home_->run(spends_visit_at_home ? attempts / plan_->visits : plan_->attempts_at_home, m, branch,
               between_visits_);
    for (std::size_t move = 0; move < block.moves.size(); ++move) {
      block.moves[move] += std::exchange(between_visits_.moves[move], {});
    }
  }
}

}  // namespace ielp
