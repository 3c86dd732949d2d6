#include "lib/geometry/knot/alexander.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <utility>

#include "lib/geometry/knot/sparse_determinant.hpp"

namespace ielp {
namespace {

using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

/// A reconstruction ends once it has predicted this many further residues of 62 bits. The proven
/// bound on the size is many times too large for a globule.
constexpr int kConfirmations = 2;
constexpr std::int64_t kMostClassWork = 100'000'000;

struct Crossing {
  int over = 0;  ///< the bridge on top
  int sign = 0;
};

/// A diagram as bridges, which pass under nothing, joined by underpasses. Underpass i leads from
/// bridge i to bridge i + 1, or from the last to bridge 0, and lists its crossings in order.
using Underpasses = std::vector<std::vector<Crossing>>;

Underpasses underpasses_of(const GaussCode& diagram) {
  Underpasses underpasses;
  std::vector<int> bridge_over(count_crossings(diagram));
  bool was_over = true;
  for (const Passage& passage : diagram) {
    if (passage.over) {
      bridge_over[passage.crossing] = static_cast<int>(underpasses.size());
    } else {
      if (was_over) underpasses.emplace_back();
      underpasses.back().push_back({passage.crossing, passage.sign});
    }
    was_over = passage.over;
  }
  for (std::vector<Crossing>& crossings : underpasses) {
    for (Crossing& crossing : crossings) {
      crossing.over = bridge_over[crossing.over] % static_cast<int>(underpasses.size());
    }
  }
  return underpasses;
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

/// A first minor of Alexander's matrix, whose determinant is the polynomial times a power of t. At
/// a crossing of sign s, the strand a that passes under b becomes t^s a + (1 - t^s) b.
std::vector<SparseRow> alexander_minor(const Underpasses& underpasses, Residue t,
                                       const PrimeField& field) {
  const int size = std::max(static_cast<int>(underpasses.size()) - 1, 0);
  const Residue inverse_t = field.inverse(t);
  std::vector<SparseRow> rows(size);
  for (int bridge = 0; bridge < size; ++bridge) {
    SparseRow terms;
    terms.reserve(underpasses[bridge].size() + 2);
    terms.push_back({bridge, field.one()});
    Residue weight = field.one();
    for (const Crossing& crossing : underpasses[bridge]) {
      const Residue next = field.multiply(weight, crossing.sign > 0 ? inverse_t : t);
      terms.push_back({crossing.over, field.subtract(next, weight)});
      weight = next;
    }
    terms.push_back({bridge + 1, field.negate(weight)});
    rows[bridge] = collect(std::move(terms), size, field);
  }
  return rows;
}

Residue residue_of(const Integer& value, const PrimeField& field) {
  return field.from_integer(static_cast<std::int64_t>(value % field.prime()));
}

/// By the Chinese remainder theorem.
std::optional<Integer> determinant_of(const GaussCode& diagram, std::int64_t& work) {
  const Underpasses underpasses = underpasses_of(diagram);
  // The determinant is at most the number of spanning trees of the diagram's Tait graph.
  const Integer enough = Integer(2) << count_crossings(diagram);
  Integer value = 0;
  Integer modulus = 1;
  int confirmed = 0;
  for (PrimeField field;; field = field.next()) {
    work -= std::ssize(diagram);
    const std::optional<Residue> minor = sparse_determinant(
        alexander_minor(underpasses, field.negate(field.one()), field), field, work);
    if (!minor) return std::nullopt;
    const Residue miss = field.subtract(*minor, residue_of(value, field));
    const Residue digit = field.multiply(miss, field.inverse(residue_of(modulus, field)));
    value += modulus * field.to_integer(digit);
    modulus *= field.prime();
    if (2 * value > modulus) value -= modulus;
    confirmed = miss == 0 ? confirmed + 1 : 0;
    if (modulus > enough || confirmed == kConfirmations) return abs(value);
  }
}

}  // namespace

std::optional<std::string> knot_determinant(std::span<const GaussCode> summands,
                                            std::int64_t work) {
  Integer product = 1;
  for (const GaussCode& summand : summands) {
    const std::optional<Integer> factor = determinant_of(summand, work);
    if (!factor) return std::nullopt;
    product *= *factor;
  }
  return product.str();
}

std::optional<AlexanderClass> alexander_class(const GaussCode& diagram) {
  static const PrimeField field;
  static const Residue generic = field.from_integer(0x243F6A8885A308D3);  // digits of pi
  static const Residue inverse = field.inverse(generic);
  const Underpasses underpasses = underpasses_of(diagram);
  std::int64_t work = kMostClassWork;
  const auto minor_at = [&](Residue t) {
    return sparse_determinant(alexander_minor(underpasses, t, field), field, work).value_or(0);
  };
  const std::uint64_t minor = field.to_integer(minor_at(field.negate(field.one())));
  const std::uint64_t determinant = std::min(minor, field.prime() - minor);
  if (work < 0 || determinant == 0 || determinant >> 40 != 0) return std::nullopt;
  // The polynomial is the same at t and 1/t, so in the product the spare powers of t cancel.
  const Residue square = field.multiply(minor_at(generic), minor_at(inverse));
  if (work < 0) return std::nullopt;
  return AlexanderClass{determinant, square};
}

}  // namespace ielp
