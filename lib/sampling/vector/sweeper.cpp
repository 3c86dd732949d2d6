#include "lib/sampling/vector/sweeper.hpp"

#include "lib/sampling/vector/halo.hpp"

namespace ielp {
namespace {

/// Drawing takes time, and stale demons slow the energy down. The sum is least near here.
constexpr int kStepsPerDraw = 32;

}  // namespace

/// The plaquettes of one orientation.
template <int U, int V>
class Sweeper::Pass {
 public:
  Pass(Sweeper& sweeper, Torus& torus, Walls& walls)
      : sweeper_(sweeper), torus_(torus), walls_(walls), halo_(torus), brick_(torus.brick()) {}

  [[gnu::always_inline]] void run(Generator& random, SampleClock& clock) {
    for (int x = 0; x < brick_[0]; ++x) {
      const Cell slab = torus_.cell({x, 0, 0});
      halo_.template fetch<0>(slab, x);
      for (int y = 0; y < brick_[1]; ++y) {
        const Cell column = slab + Triple{0, y, 0};
        refresh_demons();
        halo_.template fetch<1>(column, y);
        for (int z = 0; z < brick_[2]; ++z) {
          halo_.template fetch<2>(column + Triple{0, 0, z}, z);
          step(column + Triple{0, 0, z}, {x, y, z}, random);
        }
        halo_.template put_back<2>(column + Triple{0, 0, brick_[2] - 1}, brick_[2] - 1);
        halo_.template put_back<1>(column, y);
        clock.tick(sweeper_.length());
      }
      halo_.template put_back<0>(slab, x);
    }
  }

 private:
  [[gnu::always_inline]] void refresh_demons() {
    if (sweeper_.steps_since_draw_ >= kStepsPerDraw) {
      sweeper_.steps_since_draw_ %= kStepsPerDraw;
      sweeper_.demons_.redraw();
    }
    sweeper_.demons_.move_on();
    sweeper_.steps_since_draw_ += brick_[2];
  }

  [[gnu::always_inline]] void step(Cell corner, const Triple& at, Generator& random) {
    PlaquetteMove<U, V> move(corner);
    move.ask_demons(sweeper_.demons_, sweeper_.tariff_);

    const LogWeight* proposed =
        sweeper_.log_weight_ + count(move.moves & move.grows) - count(move.moves & move.shrinks);
    if (!sweeper_.metropolis_.passes(*proposed - *sweeper_.log_weight_, random)) [[unlikely]] {
      move.moves &= move.flips;
      proposed = sweeper_.log_weight_;
    }

    const Lanes by_a_wall = walls_.touched_from(U, at[U]) | walls_.touched_from(V, at[V]);
    move.apply(sweeper_.demons_);
    if (any(move.moves & by_a_wall)) [[unlikely]] {
      if (!walls_allow(at)) {
        move.apply(sweeper_.demons_);
        return;
      }
    }
    sweeper_.log_weight_ = proposed;
  }

  [[gnu::noinline]] bool walls_allow(Triple at) {
    halo_.template put_back<2>(torus_.cell(at), at[2]);
    halo_.template put_back<1>(torus_.cell({at[0], at[1], 0}), at[1]);
    halo_.template put_back<0>(torus_.cell({at[0], 0, 0}), at[0]);
    return walls_.give_way(torus_);
  }

  Sweeper& sweeper_;
  Torus& torus_;
  Walls& walls_;
  Halo<U, V> halo_;
  Triple brick_;
};

Sweeper::Sweeper(const Weight& weight, int m, int price)
    : demons_(weight.beta()),
      tariff_(price),
      weight_(weight, m, price * weight.beta() / kUnitsPerContact) {}

void Sweeper::start(int length, Generator& random) {
  demons_.draw_all(random);
  log_weight_ = weight_.log_weight(length);
  metropolis_.start(random);
  steps_since_draw_ = 0;
}

void Sweeper::sweep(Torus& torus, Walls& walls, Generator& random, SampleClock& clock,
                    Instructions cap) {
  run_compiled_for(cap, [&] { Pass<0, 1>(*this, torus, walls).run(random, clock); });
  run_compiled_for(cap, [&] { Pass<0, 2>(*this, torus, walls).run(random, clock); });
  run_compiled_for(cap, [&] { Pass<1, 2>(*this, torus, walls).run(random, clock); });
}

}  // namespace ielp
