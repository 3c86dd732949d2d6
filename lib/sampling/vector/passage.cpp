#include "lib/sampling/vector/passage.hpp"

#include <algorithm>
#include <cstring>

#include "lib/geometry/ring/path.hpp"

namespace ielp {
namespace {

/// A site, and the step by which the walk leaves it.
struct Walker {
  Address site = 0;
  unsigned step = 0;
};

/// Writes the turn of every site, and returns a walker on the ring.
Walker write_turns(const Torus& torus, std::uint8_t* turns) {
  Walker start;
  bool found = false;
  torus.for_each_cell([&](const Triple& at, Address first) {
    Cell cell = torus.cell(at);
    const Lanes minus_y = torus.beside<1, -1>(at, 1);
    const Lanes minus_z = torus.beside<2, -1>(at, 2);
    const Lanes ones = torus.beside<0, -1>(at, 0) ^ minus_y ^ minus_z;
    const Lanes twos = cell[1] ^ minus_y;
    const Lanes fours = cell[2] ^ minus_z;
#pragma GCC unroll 8
    for (int bit = 0; bit < 8; ++bit) {
      const Lanes bytes = (ones >> bit & kLowBitOfEachByte) |
                          (twos >> bit & kLowBitOfEachByte) << 1 |
                          (fours >> bit & kLowBitOfEachByte) << 2;
      std::memcpy(turns + first + Torus::lane_of(0, bit), &bytes, sizeof bytes);
    }
    for (int choice = 0; !found && choice < 3 * 4; ++choice) {
      const std::uint64_t bonds = cell[choice / 4][choice % 4];
      found = bonds != 0;
      if (found) {
        start = {first + Torus::lane_of(choice % 4, std::countr_zero(bonds)),
                 index_of(step_along(choice / 4, 1))};
      }
    }
  });
  return start;
}

}  // namespace

Triple extent_of(std::span<const Step> ring) {
  using Vector = std::int32_t __attribute__((vector_size(16)));
  static constexpr Vector kUnit[] = {{1}, {-1}, {0, 1}, {0, -1}, {0, 0, 1}, {0, 0, -1}};
  Vector site{};
  Vector lowest{};
  Vector highest{};
  for (const Step step : ring) {
    site += kUnit[index_of(step)];
    // A step passes the bound by one at most, and a comparison that holds is -1.
    lowest += site < lowest;
    highest -= site > highest;
  }
  const Vector planes = highest - lowest + 1;
  return {planes[0], planes[1], planes[2]};
}

void put_on(Torus& torus, std::span<const Step> ring, Address start) {
  torus.clear();
  Address site = start;
  for (const Step step : ring) {
    const Address next = torus.neighbour(site, index_of(step));
    const Address backwards = -Address{sign_of(step) < 0};  // a branch would be mispredicted
    torus.toggle(kOccupied, site);
    torus.toggle(axis_of(step), site ^ ((site ^ next) & backwards));
    site = next;
  }
}

void Walk::make_room(const Torus& torus) {
  if (std::ssize(turns_) >= torus.site_count()) return;
  *this = {};  // first, so that the old and the new are never held together
  turns_.resize(torus.site_count());
  numbers_.resize(torus.site_count());
}

/// Calls `visit(number, site, step from it)`. Each load waits for the one before, so two walkers
/// go round in opposite directions and meet half way.
template <class Visit>
void Walk::follow(const Torus& torus, int length, Visit visit) {
  const std::uint8_t* const turns = turns_.data();
  Walker forwards = write_turns(torus, turns_.data());
  Walker backwards = {forwards.site, turns[forwards.site] ^ forwards.step};
  for (int number = 0; number < length / 2; ++number) {
    visit(number, forwards.site, forwards.step);
    forwards.site = torus.neighbour(forwards.site, forwards.step);
    forwards.step = turns[forwards.site] ^ (forwards.step ^ 1);

    backwards.site = torus.neighbour(backwards.site, backwards.step);
    visit(length - 1 - number, backwards.site, backwards.step ^ 1);
    backwards.step = turns[backwards.site] ^ (backwards.step ^ 1);
  }
}

void Walk::number_sites(const Torus& torus, int length, Instructions cap) {
  make_room(torus);
  run_compiled_for(cap, [&] {
    follow(torus, length, [numbers = numbers_.data()](int number, Address site, unsigned) {
      numbers[site] = number;
    });
  });
}

void Walk::take_off(const Torus& torus, int length, Generator& random, Instructions cap,
                    Steps& ring) {
  make_room(torus);
  ring.resize(length);
  run_compiled_for(cap, [&] {
    follow(torus, length, [steps = ring.data()](int number, Address, unsigned step) {
      steps[number] = static_cast<Step>(step);
    });
  });
  std::rotate(ring.begin(), ring.begin() + random.below(length), ring.end());
  if (random.below(2) == 0) reverse_steps(ring, Signs::opposite);
}

}  // namespace ielp
