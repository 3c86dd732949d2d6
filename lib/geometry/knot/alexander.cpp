#include "lib/geometry/knot/alexander.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "lib/geometry/knot/sparse_determinant.hpp"

namespace ielp {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// A reconstruction ends once it has predicted this many further residues of 62 bits. The proven
/// bounds on size and degree are hundreds of times too large for a globule.
constexpr int kConfirmations = 2;

std::int64_t count_crossings(const Diagram& diagram) {
  std::int64_t crossings = 0;
  for (const Underpass& underpass : diagram) crossings += std::ssize(underpass);
  return crossings;
}

/// Adds up the terms of each column, and drops those from `columns` on.
SparseRow collect(SparseRow terms, int columns, const PrimeField& field) {
  std::ranges::sort(terms, {}, &SparseEntry::column);
  for (std::size_t i = 1; i < terms.size(); ++i) {
    if (terms[i].column != terms[i - 1].column) continue;
    terms[i].value = field.add(terms[i].value, std::exchange(terms[i - 1].value, 0));
  }
  std::erase_if(terms, [&](SparseEntry term) { return term.value == 0 || term.column >= columns; });
  return terms;
}

/// A first minor of Alexander's matrix, which is the polynomial times a power of t. At a crossing
/// of sign s, the strand a that passes under b becomes t^s a + (1 - t^s) b.
Residue alexander_minor(const Diagram& diagram, Residue t, const PrimeField& field) {
  const int size = std::max(static_cast<int>(diagram.size()) - 1, 0);
  const Residue inverse_t = field.inverse(t);
  std::vector<SparseRow> rows(size);
  for (int bridge = 0; bridge < size; ++bridge) {
    SparseRow terms;
    terms.reserve(diagram[bridge].size() + 2);
    terms.push_back({bridge, field.one()});
    Residue weight = field.one();
    for (const Crossing& crossing : diagram[bridge]) {
      const Residue next = field.multiply(weight, crossing.sign > 0 ? inverse_t : t);
      terms.push_back({crossing.over, field.subtract(next, weight)});
      weight = next;
    }
    terms.push_back({bridge + 1, field.negate(weight)});
    rows[bridge] = collect(std::move(terms), size, field);
  }
  return sparse_determinant(std::move(rows), field);
}

Residue residue_of(const Integer& value, const PrimeField& field) {
  return field.from_integer(static_cast<std::int64_t>(value % field.prime()));
}

bool has_large_factor(Integer value) {
  for (int factor = 3; factor <= kLargestTableDeterminant; factor += 2) {
    while (value > 1 && value % factor == 0) value /= factor;
  }
  return value != 1;
}

/// The Alexander polynomial in the form that t -> 1/t leaves unchanged.
class SymmetricAlexander {
 public:
  /// Finds the minor's spare power of t, from minor(t) = t^(2 power) minor(1/t).
  SymmetricAlexander(const Diagram& diagram, Residue t) : diagram_(diagram) {
    const std::int64_t bound = count_crossings(diagram);
    const Residue square = field_.multiply(t, t);
    const Residue target =
        field_.multiply(alexander_minor(diagram, t, field_), field_.power(square, bound));
    Residue value = alexander_minor(diagram, field_.inverse(t), field_);
    for (power_ = -bound; value != target; ++power_) {
      if (power_ == bound) throw std::logic_error("an Alexander polynomial is not symmetric");
      value = field_.multiply(value, square);
    }
  }

  Residue operator()(Residue t) const {
    const Residue unit = field_.power(power_ > 0 ? field_.inverse(t) : t, std::abs(power_));
    return field_.multiply(alexander_minor(diagram_, t, field_), unit);
  }

 private:
  const Diagram& diagram_;
  PrimeField field_;
  std::int64_t power_ = 0;
};

Residue evaluate(const ConwayPolynomial& polynomial, Residue x, const PrimeField& field) {
  return std::accumulate(
      polynomial.rbegin(), polynomial.rend(), Residue{0},
      [&](Residue value, Residue term) { return field.add(field.multiply(value, x), term); });
}

}  // namespace

Determinant knot_determinant(const Diagram& diagram) {
  // The determinant is at most the number of spanning trees of the diagram's Tait graph.
  const Integer enough = Integer(2) << count_crossings(diagram);
  Integer value = 0;
  Integer modulus = 1;
  int confirmed = 0;
  for (PrimeField field;; field = field.next()) {
    const Residue minor = alexander_minor(diagram, field.negate(field.one()), field);
    const Residue miss = field.subtract(minor, residue_of(value, field));
    const Residue digit = field.multiply(miss, field.inverse(residue_of(modulus, field)));
    value += modulus * field.to_integer(digit);
    modulus *= field.prime();
    if (2 * value > modulus) value -= modulus;
    confirmed = miss == 0 ? confirmed + 1 : 0;
    if (modulus > enough || confirmed == kConfirmations) break;
  }
  value = abs(value);
  return {value.str(), has_large_factor(value)};
}

ConwayPolynomial conway_polynomial(const Diagram& diagram) {
  const PrimeField field;
  const Residue generic = field.from_integer(0x243F6A8885A308D3);  // digits of pi
  const SymmetricAlexander alexander(diagram, generic);

  // Newton's interpolation, from the value 1 at t = 1.
  ConwayPolynomial polynomial{field.one()};
  ConwayPolynomial vanishing{0, field.one()};  // at every point so far
  Residue t = generic;
  for (int confirmed = 0; confirmed < kConfirmations; t = field.multiply(t, generic)) {
    const Residue x = field.subtract(field.add(t, field.inverse(t)), field.from_integer(2));
    const Residue miss = field.subtract(alexander(t), evaluate(polynomial, x, field));
    const Residue weight = field.multiply(miss, field.inverse(evaluate(vanishing, x, field)));
    polynomial.resize(vanishing.size());
    vanishing.insert(vanishing.begin(), 0);
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
      polynomial[i] = field.add(polynomial[i], field.multiply(weight, vanishing[i + 1]));
      vanishing[i] = field.subtract(vanishing[i], field.multiply(x, vanishing[i + 1]));
    }
    confirmed = miss == 0 ? confirmed + 1 : 0;
  }
  while (polynomial.back() == 0) polynomial.pop_back();
  return polynomial;
}

}  // namespace ielp
