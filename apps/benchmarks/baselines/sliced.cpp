// A speed baseline: the vector moves for cubic globules, untuned and in one file. It is kept as it
// is, so that cost ratios stay comparable.
//
//   baseline-sliced M BETA SECONDS [SEED] [SIDE] [SWEEPS_PER_REBRIDGE]   (0 sweeps keep the unknot)
//
// It samples only rings that fit its torus, and says how often that rule stopped a step.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <utility>
#include <vector>

using u64 = std::uint64_t;
using Lanes = u64 __attribute__((vector_size(32)));  // bit X + 8 Y of element Z is brick (X, Y, Z)
using Site = std::array<int, 3>;
#define INLINE [[gnu::always_inline]] inline

template <int N>
INLINE Lanes rotl(Lanes v) {
  return v << N | v >> (64 - N);
}
INLINE Lanes pick(Lanes when, Lanes yes, Lanes no) { return no ^ (when & (yes ^ no)); }
INLINE Lanes all(bool bit) { return Lanes{} - u64{bit}; }
INLINE bool any(Lanes v) { return v[0] | v[1] | v[2] | v[3]; }
INLINE int count(Lanes v) {
  return std::popcount(v[0]) + std::popcount(v[1]) + std::popcount(v[2]) + std::popcount(v[3]);
}

// Gives each lane the bit of the brick (X, Y, Z) further on.
template <int X, int Y, int Z = 0>
INLINE Lanes from(Lanes v) {
  constexpr u64 low = 0x0101010101010101, high = low << 7;
  if constexpr (X > 0) v = (v >> 1 & ~high) | (v << 7 & high);
  if constexpr (X < 0) v = (v << 1 & ~low) | (v >> 7 & low);
  if constexpr (Y != 0) v = rotl<(Y > 0 ? 56 : 8)>(v);
  if constexpr (Z > 0) v = Lanes{v[1], v[2], v[3], v[0]};
  if constexpr (Z < 0) v = Lanes{v[3], v[0], v[1], v[2]};
  return v;
}

// Adds three bits: returns the sum and leaves the carry in `carry`.
INLINE Lanes add(Lanes a, Lanes b, Lanes& carry) {
  const Lanes odd = a ^ b, sum = odd ^ carry;
  carry = (a & b) | (odd & carry);
  return sum;
}

template <class Word>
struct Xoshiro {
  Word s[4];
  INLINE Word operator()() {
    const Word sum = s[0] + s[3], out = (sum << 23 | sum >> 41) + s[0], t = s[1] << 17;
    s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3], s[2] ^= t,
        s[3] = s[3] << 45 | s[3] >> 19;
    return out;
  }
};

struct Cell {
  Lanes plane[4];  // the bonds towards +x, +y and +z, then the occupied sites
};
constexpr int occupied = 3;
constexpr int demon_bits = 6;  // in units of beta / 4

struct Globule {
  int b, c, side;  // a brick is b x b x c sites, and the torus 8 x 8 x 4 bricks
  double beta;
  std::vector<Cell> cells;  // columns along z, each with one ghost below and two above
  std::vector<Lanes> wall[3];
  int n = 4, m = 0;
  std::vector<double> residual;  // the weight of N that the demons do not pay for
  Lanes demon[demon_bits], price[3][demon_bits + 1];
  u64 demon_odds[demon_bits];
  Xoshiro<Lanes> wide;
  Xoshiro<u64> random;
  u64 steps = 0, sum_n = 0, refused = 0, stopped = 0;

  Cell* column(int i, int j) { return &cells[(i * b + j) * (c + 3) + 1]; }

  Globule(int side_, double beta_, u64 seed)
      : b(side_ / 8), c(2 * b), side(side_), beta(beta_), cells(b * b * (c + 3)) {
    std::mt19937_64 seeds(seed);
    for (int w = 0; w < 4; ++w)
      wide.s[w] = Lanes{seeds(), seeds(), seeds(), seeds()}, random.s[w] = seeds();
    for (int t = 0; t < demon_bits; ++t)
      demon_odds[t] = u64(std::ldexp(1 / (1 + std::exp(beta / 4 * (1 << t))), 64));
    for (int axis = 0; axis < 3; ++axis)
      for (int x = 0; x < side; ++x) {
        const int size = axis < 2 ? b : c, stride[] = {b * (c + 3), c + 3, 1}, lane[] = {1, 8, 64};
        address[axis].push_back((x % size * stride[axis] + (axis == 2)) * 1024 +
                                x / size * lane[axis]);
      }
    for (Site s : {Site{0, 0, 2}, {1, 0, 2}, {0, 1, 2}, {1, 1, 2}}) toggle(occupied, s);
    toggle_plaquette({0, 0, 2}, 0, 1);
    find_walls();
  }

  // ---- Single sites, for everything outside the hot loop

  std::vector<int> address[3];
  int bit_of(int plane, Site s) const {
    return address[0][s[0]] + address[1][s[1]] + address[2][s[2]] + 256 * plane;
  }
  bool test(int plane, Site s) const {
    const int bit = bit_of(plane, s);
    return reinterpret_cast<const unsigned char*>(cells.data())[bit >> 3] >> (bit & 7) & 1;
  }
  void toggle(int plane, Site s) {
    const int bit = bit_of(plane, s);
    reinterpret_cast<unsigned char*>(cells.data())[bit >> 3] ^= 1 << (bit & 7);
  }
  Site moved(Site s, int axis, int by) const {
    const int x = s[axis] + by;
    s[axis] = x < 0 ? side - 1 : x == side ? 0 : x;
    return s;
  }
  void toggle_plaquette(Site s, int u, int v) {
    toggle(u, s), toggle(v, s), toggle(u, moved(s, v, 1)), toggle(v, moved(s, u, 1));
  }
  void refresh_ghosts() {
    for (int ij = 0; ij < b * b; ++ij)
      for (int p = 0; p < 4; ++p) {
        Cell* z = column(0, ij);
        z[-1].plane[p] = from<0, 0, -1>(z[c - 1].plane[p]);
        for (int k : {0, 1}) z[c + k].plane[p] = from<0, 0, 1>(z[k].plane[p]);
      }
  }

  // A ring fits if each axis has an empty plane. Remembers the middle of each widest gap.
  bool find_walls() {
    std::vector<Lanes> used[3] = {std::vector<Lanes>(b), std::vector<Lanes>(b),
                                  std::vector<Lanes>(c)};
    for (int i = 0; i < b; ++i)
      for (int j = 0; j < b; ++j)
        for (int k = 0; k < c; ++k) {
          const Lanes sites = column(i, j)[k].plane[occupied];
          used[0][i] |= sites, used[1][j] |= sites, used[2][k] |= sites;
        }
    const auto lanes_of = [&](int axis, int x) {
      Lanes lanes{};
      if (axis == 2)
        lanes[x / c] = ~u64{};
      else
        lanes += axis == 0 ? u64{0x0101010101010101} << x / b : u64{0xff} << 8 * (x / b);
      return lanes;
    };
    int middle[3];
    for (int axis = 0; axis < 3; ++axis) {
      int widest = 0;
      for (int x = 0, gap = 0; x < 2 * side; ++x) {
        gap = any(used[axis][x % used[axis].size()] & lanes_of(axis, x % side)) ? 0 : gap + 1;
        if (gap > widest) widest = gap, middle[axis] = (x - gap / 2) % side;
      }
      if (widest == 0) return false;
    }
    for (int axis = 0; axis < 3; ++axis) {
      wall[axis].assign(used[axis].size(), Lanes{});
      for (int x : {middle[axis], (middle[axis] + side - 1) % side})
        wall[axis][x % wall[axis].size()] |= lanes_of(axis, x);
    }
    return true;
  }

  // ---- The weights

  // Sets M, and the price of two steps that suits a typical length. Warm-up only.
  void set_m(int m_, double length) {
    m = m_;
    const int k = std::clamp(
        int(std::lround(8 * std::log(length / std::max(1.0, m - length)) / beta)), 0, 60);
    const int constant[3] = {4 - k, k - 36, -16};  // grow, shrink, flip
    for (int kind = 0; kind < 3; ++kind)
      for (int t = 0; t <= demon_bits; ++t) price[kind][t] = all(constant[kind] >> t & 1);
    const auto log_weight = [&](int x) {
      return beta * k * x / 8 - std::lgamma(x) - std::lgamma(m - x + 1);
    };
    residual.assign(m + 1024, 0);
    for (int x = 4; x <= m; x += 2) residual[x] = std::exp(log_weight(x) - log_weight(n));
  }

  // The bits of a Boltzmann-distributed demon are independent.
  void draw_demons() {
    for (int t = 0; t < demon_bits; ++t) {
      Lanes undecided = all(true), below{};
      for (int digit = 63; digit >= 0 && (digit > 56 || any(undecided)); --digit) {
        const Lanes differs = wide() & undecided;
        below |= differs & all(demon_odds[t] >> digit & 1), undecided ^= differs;
      }
      demon[t] = below;
    }
  }

  // ---- The hot loop

  // Places 0 to 3 are a brick's first, inner, last but one and last site along an axis.
  static constexpr int brick_of(int place, int by) {
    return place == 0 && by < 0 ? -1 : place >= 2 && place + by > 3 ? 1 : 0;
  }

  // Offers every plaquette of the (U, V) plane whose corner lies in column (i, j), 256 at a time.
  template <int U, int V, int I, int J>
  void pass(int i, int j) {
    constexpr int W = 3 - U - V;
    Cell* near[4][4];
    for (int x = -1; x < 3; ++x)
      for (int y = -1; y < 3; ++y)
        near[x + 1][y + 1] = column(i + x - b * brick_of(I, x), j + y - b * brick_of(J, y));
    const Lanes column_wall = wall[0][i] | wall[1][j];
    for (int k = 0; k < c; ++k) {
      constexpr auto offset = [](int u, int v, int w) {
        Site s{};
        s[U] = u, s[V] = v, s[W] = w;
        return s;
      };
      const auto get = [&]<int P, int u, int v, int w = 0>() __attribute__((always_inline)) {
        constexpr Site s = offset(u, v, w);
        return from<brick_of(I, s[0]), brick_of(J, s[1])>(
            near[s[0] + 1][s[1] + 1][k + s[2]].plane[P]);
      };
      const auto flip = [&]<int P, int u, int v>(Lanes lanes) __attribute__((always_inline)) {
        constexpr Site s = offset(u, v, 0);
        Cell* z = near[s[0] + 1][s[1] + 1];
        const int at = k + s[2];
        const Lanes now = z[at].plane[P] ^= from<-brick_of(I, s[0]), -brick_of(J, s[1])>(lanes);
        if (at < 2) z[at + c].plane[P] = from<0, 0, 1>(now);
        if (at >= c - 1) z[at - c].plane[P] = from<0, 0, -1>(now);
      };
#define GET(...) get.template operator()<__VA_ARGS__>()
#define FLIP(lanes, ...) flip.template operator()<__VA_ARGS__>(lanes)
      // The corners are a (0,0), b (1,0), c (1,1) and d (0,1). A corner changes if its two edges
      // agree.
      const Lanes ab = GET(U, 0, 0), bc = GET(V, 1, 0), cd = GET(U, 0, 1), da = GET(V, 0, 0);
      const Lanes keep_a = da ^ ab, keep_b = ab ^ bc, keep_c = bc ^ cd, keep_d = cd ^ da;
      const Lanes blocked = (GET(occupied, 0, 0) & ~(da | ab)) |
                            (GET(occupied, 1, 0) & ~(ab | bc)) |
                            (GET(occupied, 1, 1) & ~(bc | cd)) | (GET(occupied, 0, 1) & ~(cd | da));
      const Lanes valid = ((ab ^ cd) | (bc ^ da)) & ~blocked;
      // Two corners change. Count the occupied neighbours of one that comes, the empty ones of one
      // that goes.
      const Lanes first_goes = pick(keep_a, bc, ab), second_goes = pick(keep_d, bc, cd);
      Lanes first[4], second[4];
      const auto choose = [&](int t, Lanes at_a, Lanes at_b, Lanes at_c, Lanes at_d)
          __attribute__((always_inline)) {
        first[t] = pick(keep_a, pick(keep_b, at_c, at_b), at_a) ^ first_goes;
        second[t] = pick(keep_d, pick(keep_c, at_b, at_c), at_d) ^ second_goes;
      };
      choose(0, GET(occupied, -1, 0), GET(occupied, 2, 0), GET(occupied, 2, 1),
             GET(occupied, -1, 1));
      choose(1, GET(occupied, 0, -1), GET(occupied, 1, -1), GET(occupied, 1, 2),
             GET(occupied, 0, 2));
      Lanes twos[4] = {second[0]};
      Lanes ones = add(first[0], first[1], twos[0]);
      choose(2, GET(occupied, 0, 0, -1), GET(occupied, 1, 0, -1), GET(occupied, 1, 1, -1),
             GET(occupied, 0, 1, -1));
      twos[1] = ones, ones = add(second[1], first[2], twos[1]);
      choose(3, GET(occupied, 0, 0, 1), GET(occupied, 1, 0, 1), GET(occupied, 1, 1, 1),
             GET(occupied, 0, 1, 1));
      twos[2] = ones, ones = add(second[2], first[3], twos[2]);
      // Each lane's demon pays its move's price, gains the contacts, and must stay in range.
      const Lanes grows = ~(first_goes | second_goes), shrinks = first_goes & second_goes,
                  flips = first_goes ^ second_goes;
      Lanes after[demon_bits + 1], carry{};
#pragma GCC unroll 8
      for (int t = 0; t <= demon_bits; ++t)
        after[t] = add(t < demon_bits ? demon[t] : Lanes{},
                       (grows & price[0][t]) | (shrinks & price[1][t]) | (t >= 4 ? flips : Lanes{}),
                       carry);
      twos[3] = ones, after[2] = add(after[2], second[3], twos[3]);
      Lanes fours = twos[2], eights = twos[3];
      after[3] = add(after[3], add(twos[0], twos[1], fours), eights);
      after[4] = add(after[4], fours, eights);
      after[5] = add(after[5], Lanes{}, eights);
      const Lanes moves = valid & ~(after[6] ^ eights);
      // One test on the whole step corrects the price to the true weight of N.
      const int proposed = n + 2 * (count(moves & grows) - count(moves & shrinks));
      const auto apply = [&]() __attribute__((always_inline)) {
        FLIP(moves, U, 0, 0), FLIP(moves, V, 1, 0), FLIP(moves, U, 0, 1), FLIP(moves, V, 0, 0);
        FLIP(moves & ~keep_a, occupied, 0, 0), FLIP(moves & ~keep_b, occupied, 1, 0);
        FLIP(moves & ~keep_c, occupied, 1, 1), FLIP(moves & ~keep_d, occupied, 0, 1);
      };
      bool kept = double(random() >> 11) * 0x1p-53 * residual[n] < residual[proposed];
      if (kept) [[likely]] {
        apply();
        if (any(moves & (column_wall | wall[2][k])) && !find_walls()) [[unlikely]]
          apply(), kept = false, ++stopped;
      }
      // The demons then move on to other lanes, so that the busy lanes do not drain theirs.
      const Lanes paid = moves & all(kept);
#pragma GCC unroll 8
      for (int t = 0; t < demon_bits; ++t)
        demon[t] = from<0, 0, 1>(rotl<27>(pick(paid, after[t], demon[t])));
      n = kept ? proposed : n, refused += !kept, sum_n += n;
    }
    steps += c;
  }

  static constexpr int steps_per_draw = 24;
  int since_draw = steps_per_draw;
  void sweep() {
    using Pass = void (Globule::*)(int, int);
    static constexpr auto passes = []<int... T>(std::integer_sequence<int, T...>) {
      return std::array<Pass, 48>{
          &Globule::pass<(T / 16 == 2), (T / 16 ? 2 : 1), T / 4 % 4, T % 4>...};
    }
    (std::make_integer_sequence<int, 48>{});
    const auto place = [&](int i) { return i == 0 ? 0 : i >= b - 2 ? i - b + 4 : 1; };
    for (int plane = 0; plane < 3; ++plane)
      for (int i = 0; i < b; ++i)
        for (int j = 0; j < b; ++j) {
          if (since_draw >= steps_per_draw) draw_demons(), since_draw = 0;
          (this->*passes[16 * plane + 4 * place(i) + place(j)])(i, j), since_draw += c;
        }
  }

  // ---- Rebridging: one walk round the ring serves many plaquettes that share no bond

  template <class Visit>
  void walk(Visit visit) const {
    Site s{};
    for (int cell = 0, found = 0; !found; ++cell)
      for (int z = 0; z < 4 && !found; ++z)
        if (const u64 word = cells[cell / c * (c + 3) + 1 + cell % c].plane[occupied][z]) {
          const int lane = std::countr_zero(word);
          s = {lane % 8 * b + cell / c / b, lane / 8 * b + cell / c % b, z * c + cell % c},
          found = 1;
        }
    for (int step = 0, back = 0; step < n; ++step) {
      unsigned ways = 0;
#pragma GCC unroll 3
      for (int axis = 0; axis < 3; ++axis)
        ways |= (test(axis, s) | test(axis, moved(s, axis, -1)) << 1) << 2 * axis;
      const int way = std::countr_zero(ways & ~back), by = way & 1 ? -1 : 1;
      Site next;
#pragma GCC unroll 3
      for (int axis = 0; axis < 3; ++axis)
        next[axis] = moved(s, axis, axis == way / 2 ? by : 0)[axis];
      visit(by > 0 ? s : next, way / 2, by), s = next, back = 1 << (way ^ 1);
    }
  }

  void rebridge() {
    struct Crossing {
      u64 key;
      Site corner;
      int by;
    };
    const int u = random() % 3, v = (u + 1) % 3, colour = random() & 1;
    const u64 salt = random() | 1, share = m <= 4000 ? ~u64{} : ~u64{} / m * 4000;
    std::vector<Crossing> met;
    walk([&](Site s, int axis, int by) {
      const int across = u + v - axis;
      if (axis != u && axis != v) return;
      const bool below = (s[u] + s[v] + colour) & 1;
      const Site corner = moved(s, across, -below);
      const u64 key = u64(bit_of(0, corner) + 1) * salt;
      if (key <= share && test(axis, moved(s, across, below ? -1 : 1)) & !test(across, corner) &
                              !test(across, moved(corner, axis, 1)))
        met.push_back({key, corner, by});
    });
    std::vector<int> id(met.size()), order(met.size()),
        at(met.size());  // a plaquette's bonds get ids 2p and 2p + 1
    for (size_t t = 0; t < met.size(); ++t) id[t] = t;
    std::sort(id.begin(), id.end(), [&](int x, int y) { return met[x].key < met[y].key; });
    for (size_t t = 0; t < met.size(); ++t)
      at[t] = id[t], order[id[t]] = 2 * t + (met[id[t]].by > 0);
    for (size_t t = 0; t < met.size(); t += 2) {
      const auto [low, high] = std::minmax({at[t], at[t + 1]});
      if ((order[low] ^ order[high]) & 1) continue;  // opposite directions would split the ring
      toggle_plaquette(met[id[t]].corner, u, v);
      std::reverse(order.begin() + low + 1, order.begin() + high);
      for (int x = low + 1; x < high; ++x) order[x] ^= 1, at[order[x] / 2] = x;
    }
    refresh_ghosts();
  }
};

int main(int argc, char** argv) {
  if (argc < 4)
    return std::puts("usage: sliced M BETA SECONDS [SEED] [SIDE] [SWEEPS_PER_REBRIDGE]"), 2;
  const auto argument = [&](int t, int otherwise) {
    return argc > t ? std::atoi(argv[t]) : otherwise;
  };
  const int m = std::atoi(argv[1]), every = argument(6, 48);
  const int side =
      std::max(24, argument(5, 0) ? argument(5, 0) / 8 * 8
                                  : int(1.42 * std::cbrt(m) + 9.5) / 8 * 8 + 8 * (m > 1000));
  Globule globule(side, std::atof(argv[2]), argument(4, 1));
  globule.refresh_ghosts();
  const auto advance = [&](int batches) {
    const u64 steps = globule.steps, sum = globule.sum_n;
    for (int batch = 0; batch < batches; ++batch) {
      for (int sweep = 0; sweep < (every ? every : 48); ++sweep) globule.sweep();
      if (every) globule.rebridge();
    }
    return double(globule.sum_n - sum) / double(globule.steps - steps);
  };
  double filled = 0.8;
  for (double size = 8; size < m; size *= 1.01)
    globule.set_m(int(size), filled * size), filled = advance(1) / int(size);
  for (int stage = 0; stage < 4; ++stage) globule.set_m(m, filled * m), filled = advance(50) / m;

  globule.steps = globule.sum_n = globule.refused = globule.stopped = 0;
  const auto seconds = [start = std::clock()] {
    return double(std::clock() - start) / CLOCKS_PER_SEC;
  };
  std::vector<double> means;
  while (seconds() < std::atof(argv[3]) || means.size() < 104) means.push_back(advance(4));
  const size_t blocks = 100,
               size = means.size() / (blocks + 4);  // the first four blocks are more warm-up
  double sum = 0, squares = 0;
  for (size_t block = 0; block < blocks; ++block) {
    double mean = 0;
    for (size_t t = 0; t < size; ++t)
      mean += (means[means.size() - 1 - block * size - t] - m) / size;
    sum += mean, squares += mean * mean;
  }
  const double variance = (squares / blocks - sum * sum / blocks / blocks) / (blocks - 1),
               used = seconds() * blocks * size / means.size();
  std::printf(
      "M %d side %d length %.5f error %.5f ns_per_step %.1f refused %.3f stopped %.1e cost %.3e\n",
      m, side, m + sum / blocks, std::sqrt(variance), 1e9 * seconds() / globule.steps,
      double(globule.refused) / globule.steps, double(globule.stopped) / globule.steps,
      variance / m / m * used);
}
