#include "lib/sampling/vector/sweeper.hpp"

#include "lib/sampling/vector/halo.hpp"

namespace ielp {
namespace {

/// Drawing takes time, and stale demons slow the energy down. The sum is least near here.
constexpr int kStepsPerDraw = 32;

double bend_energy(const Weight& weight) { return weight.couplings()[kNumberOf<Bends>]; }

}  // namespace

/// The plaquettes of one orientation.
template <int D, int U, int V, bool kBends>
class Sweeper::Pass {
 public:
  Pass(Sweeper& sweeper, Window<D>& window, Generator& random, SampleClock& clock)
      : sweeper_(sweeper), random_(random), clock_(clock), halo_(window), brick_(window.brick()) {}

  template <int kAxis = 0>
  [[gnu::always_inline]] void run(Cell<D> first) {
    if constexpr (kAxis == D - 1) refresh_demons();
    for (int layer = 0; layer < brick_[kAxis]; ++layer) {
      const Cell<D> cell = first.along(kAxis, layer);
      halo_.template fetch<kAxis>(cell, layer);
      if constexpr (kAxis == D - 1) {
        step(cell);
      } else {
        run<kAxis + 1>(cell);
      }
    }
    halo_.template put_back<kAxis>(first.along(kAxis, brick_[kAxis] - 1));
    if constexpr (kAxis == D - 1) clock_.tick(sweeper_.length());
  }

 private:
  [[gnu::always_inline]] void refresh_demons() {
    if (sweeper_.steps_since_draw_ >= kStepsPerDraw) {
      sweeper_.steps_since_draw_ %= kStepsPerDraw;
      sweeper_.demons_.redraw();
      if constexpr (kBends) sweeper_.bend_demons_.redraw();
    }
    sweeper_.demons_.move_on();
    if constexpr (kBends) sweeper_.bend_demons_.move_on();
    sweeper_.steps_since_draw_ += brick_[D - 1];
  }

  [[gnu::always_inline]] void step(Cell<D> corner) {
    PlaquetteMove<D, U, V> move(corner);
    move.ask(sweeper_.demons_, sweeper_.fees_);
    if constexpr (kBends) move.ask(sweeper_.bend_demons_, sweeper_.likes_bends_);
    const LogWeight* proposed =
        sweeper_.log_weight_ + count(move.moves & move.grows) - count(move.moves & move.shrinks);
    if (sweeper_.metropolis_.passes(*proposed - *sweeper_.log_weight_, random_)) [[likely]] {
      sweeper_.log_weight_ = proposed;
    } else {
      move.moves &= move.flips;
    }
    move.pay(sweeper_.demons_);
    if constexpr (kBends) move.pay(sweeper_.bend_demons_);
    move.apply();
  }

  Sweeper& sweeper_;
  Generator& random_;
  SampleClock& clock_;
  Halo<D, U, V, kBends> halo_;
  Point brick_;
};

Sweeper::Sweeper(const Weight& weight, int dimension, int m, int price, int anchors)
    : demons_(weight.beta() / units_per_contact(dimension)),
      bend_demons_(std::abs(bend_energy(weight))),
      fees_(dimension, price),
      likes_bends_(every_lane(bend_energy(weight) < 0)),
      has_bends_(bend_energy(weight) != 0),
      // Two more steps are two more bends, less the straight sites that the demons count.
      weight_(weight, m, anchors,
              price * weight.beta() / units_per_contact(dimension) - 2 * bend_energy(weight)) {}

void Sweeper::start(int length, Generator& random) {
  demons_.draw_all(random);
  if (has_bends_) bend_demons_.draw_all(random);
  log_weight_ = weight_.log_weight(length);
  metropolis_.start(random);
  steps_since_draw_ = 0;
}

template <int D>
void Sweeper::sweep(Window<D>& window, Generator& random, SampleClock& clock, Instructions cap) {
  const auto pass = [&]<int U, int V>() {
    const Cell<D> first = window.cell({});
    if (has_bends_) {
      run_compiled_for(cap, [&] { Pass<D, U, V, true>(*this, window, random, clock).run(first); });
    } else {
      run_compiled_for(cap, [&] { Pass<D, U, V, false>(*this, window, random, clock).run(first); });
    }
  };
  pass.template operator()<0, 1>();
  if constexpr (D > 2) {
    pass.template operator()<0, 2>();
    pass.template operator()<1, 2>();
  }
}

template void Sweeper::sweep(Window<2>&, Generator&, SampleClock&, Instructions);
template void Sweeper::sweep(Window<3>&, Generator&, SampleClock&, Instructions);

}  // namespace ielp
