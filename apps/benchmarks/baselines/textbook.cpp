// A speed baseline: the algorithm of Baiesi and Orlandini, written the obvious way with the
// standard library. One chain on the cubic lattice at K = 1.
//
//   baseline-textbook M BETA SECONDS [SEED]
//
// It prints rho_M, its error, and cost = error^2 * CPU seconds. Lower cost is better, and a
// sampler is R times as efficient as this one when its cost is R times lower.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <random>
#include <unordered_set>
#include <vector>

using Site = std::array<int, 3>;

Site operator+(Site a, Site b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
Site operator-(Site a, Site b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }

struct SiteHash {
  std::size_t operator()(Site s) const noexcept { return s[0] + 1031L * (s[1] + 1031L * s[2]); }
};

constexpr std::array<Site, 6> kSteps{
    {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}};

class Chain {
 public:
  Chain(int monomers, double beta, unsigned seed) : m_(monomers), beta_(beta), rng_(seed) {}

  int length() const { return static_cast<int>(ring_.size()); }

  // M local attempts (grow : shrink : flip = 4 : 1 : 2) and one pivot attempt.
  void sweep() {
    for (int t = 0; t < m_; ++t) {
      const int kind = below(7);
      kind < 4 ? grow() : kind < 5 ? shrink() : flip();
    }
    pivot();
  }

 private:
  int below(int n) { return std::uniform_int_distribution<int>(0, n - 1)(rng_); }
  bool pass(double p) { return p >= 1 || std::uniform_real_distribution<double>()(rng_) < p; }
  Site& at(int i) { return ring_[i % length()]; }
  double q(int n) const { return (m_ - n) * (m_ - n - 1.0) / ((n + 1.0) * (n + 2.0)); }

  int neighbours(Site s) const {
    if (beta_ == 0) return 0;
    int count = 0;
    for (Site step : kSteps) count += occupied_.count(s + step);
    return count;
  }

  void grow() {
    if (!pass(q(length()))) return;
    const int i = below(length());
    const int axis = (std::ranges::find(kSteps, at(i + 1) - at(i)) - kSteps.begin()) / 2;
    const Site step = kSteps[(2 * axis + 2 + below(4)) % 6];
    const Site a = at(i) + step, b = at(i + 1) + step;
    if (occupied_.count(a) || occupied_.count(b)) return;
    if (!pass(std::exp(beta_ * (neighbours(a) + neighbours(b) - 1)))) return;
    ring_.insert(ring_.begin() + i + 1, {a, b});
    occupied_.insert({a, b});
  }

  void shrink() {
    if (length() == 4 || !pass(1 / q(length() - 2))) return;
    const int i = below(length());
    const Site a = at(i + 1), b = at(i + 2);
    if (a - at(i) != b - at(i + 3)) return;
    if (!pass(std::exp(beta_ * (3 - neighbours(a) - neighbours(b))))) return;
    const int first = (i + 1) % length(), second = (i + 2) % length();
    ring_.erase(ring_.begin() + std::max(first, second));
    ring_.erase(ring_.begin() + std::min(first, second));
    occupied_.erase(a);
    occupied_.erase(b);
  }

  void flip() {
    const int i = below(length());
    const Site from = at(i + 1), to = at(i) + at(i + 2) - from;
    if (occupied_.count(to)) return;
    if (!pass(std::exp(beta_ * (neighbours(to) - neighbours(from))))) return;
    occupied_.erase(from);
    occupied_.insert(to);
    at(i + 1) = to;
  }

  // Inverts a segment through the midpoint of its two ends.
  void pivot() {
    const int i = below(length()), span = 2 + below(length() / 2 - 1);
    std::vector<Site> fresh;
    int gained = 0;
    for (int k = 1; k < span; ++k) {
      occupied_.erase(at(i + k));
      gained -= neighbours(at(i + k));
    }
    for (int k = 1; k < span; ++k) {
      const Site s = at(i) + at(i + span) - at(i + span - k);
      if (!occupied_.insert(s).second) break;
      fresh.push_back(s);
      gained += neighbours(s);
    }
    if (std::ssize(fresh) == span - 1 && pass(std::exp(beta_ * gained))) {
      for (int k = 1; k < span; ++k) at(i + k) = fresh[k - 1];
      return;
    }
    for (Site s : fresh) occupied_.erase(s);
    for (int k = 1; k < span; ++k) occupied_.insert(at(i + k));
  }

  int m_;
  double beta_;
  std::mt19937_64 rng_;
  std::vector<Site> ring_{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
  std::unordered_set<Site, SiteHash> occupied_{ring_.begin(), ring_.end()};
};

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

int main(int argc, char** argv) {
  if (argc < 4) return std::fputs("usage: textbook M BETA SECONDS [SEED]\n", stderr), 2;
  constexpr int kBlocks = 100;
  const int monomers = std::atoi(argv[1]);
  Chain chain(monomers, std::atof(argv[2]), argc > 4 ? std::atoi(argv[4]) : 1);

  long warmup = 0;
  for (; cpu_seconds() < std::atof(argv[3]) / 10; ++warmup) chain.sweep();

  const long sweeps_per_block = std::max(1L, 10 * warmup / kBlocks);
  const double start = cpu_seconds();
  double sum = 0, sum_of_squares = 0;
  for (int block = 0; block < kBlocks; ++block) {
    double total_length = 0;
    for (long s = 0; s < sweeps_per_block; ++s) {
      chain.sweep();
      total_length += chain.length();
    }
    const double rho = 1 - total_length / sweeps_per_block / monomers;
    sum += rho;
    sum_of_squares += rho * rho;
  }
  const double seconds = cpu_seconds() - start, mean = sum / kBlocks;
  const double variance = (sum_of_squares / kBlocks - mean * mean) / (kBlocks - 1);
  std::printf("rho %.7f error %.7f attempts_per_s %.3g cost %.3g\n", mean, std::sqrt(variance),
              1.0 * kBlocks * sweeps_per_block * monomers / seconds, variance * seconds);
}
