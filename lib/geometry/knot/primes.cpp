#include "lib/geometry/knot/primes.hpp"

#include <algorithm>
#include <string>

#include "lib/geometry/knot/homfly.hpp"

namespace ielp {
namespace {

struct SumSearch {
  AlexanderClass wanted;
  int most_each = 0;
  PrimeSum sum{};
  std::vector<PrimeSum> found{};

  void extend(const AlexanderClass& so_far, std::span<const Prime> choices, int crossings_left) {
    if (so_far == wanted) found.push_back(sum);
    const std::uint64_t rest = wanted.determinant / so_far.determinant;
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const Prime& prime = choices[i];
      if (prime.crossings > std::min(most_each, crossings_left)) return;
      if (rest % prime.alexander.determinant != 0) continue;
      sum.push_back(&prime);
      extend(so_far * prime.alexander, choices.subspan(i), crossings_left - prime.crossings);
      sum.pop_back();
    }
  }
};

}  // namespace

std::span<const Prime> primes() {
  static const std::vector<Prime> all = [] {
    std::vector<Prime> computed;
    for (const TableKnot& knot : knot_table()) {
      const GaussCode diagram = closed_braid(knot.generators());
      computed.push_back({.knot = &knot,
                          .crossings = std::stoi(std::string(knot.name)),
                          .alexander = alexander_class(diagram).value(),
                          .homfly = {homfly_mark(diagram), homfly_mark(mirrored(diagram))}});
    }
    return computed;
  }();
  return all;
}

const Prime* find_prime(std::string_view name) {
  const TableKnot* knot = find_in_table(name);
  return knot == nullptr ? nullptr : &primes()[knot - knot_table().data()];
}

Residue homfly_mark(const GaussCode& diagram) {
  const PrimeField field;
  return homfly(diagram, field.from_integer(0x243F6A8885A308D3),  // digits of pi
                field.from_integer(0x13198A2E03707344));
}

std::vector<PrimeSum> sums_with(const AlexanderClass& alexander, int most_each, int most_in_all) {
  SumSearch search{alexander, most_each};
  search.extend({}, primes(), most_in_all);
  return std::move(search.found);
}

}  // namespace ielp
