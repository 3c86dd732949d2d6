#include "lib/geometry/knot/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "lib/geometry/knot/knot.hpp"

namespace ielp {
namespace {

constexpr std::size_t kMostCandidates = 12;

struct PrimeKnot {
  std::string_view name;
  std::array<int, 4> conway;  ///< the coefficients of 1, z^2, z^4 and z^6
};

/// A product of these polynomials factors in one way only. Those of 8_5 and 8_19 contain the
/// trefoil's, so the table is tried from its end.
constexpr std::array<PrimeKnot, 29> kBasicKnots{
    {{"3_1", {1, 1}},           {"4_1", {1, -1}},         {"5_1", {1, 3, 1}},
     {"5_2", {1, 2}},           {"6_1", {1, -2}},         {"6_2", {1, -1, -1}},
     {"6_3", {1, 1, 1}},        {"7_1", {1, 6, 5, 1}},    {"7_2", {1, 3}},
     {"7_3", {1, 5, 2}},        {"7_4", {1, 4}},          {"7_5", {1, 4, 2}},
     {"7_6", {1, 1, -1}},       {"7_7", {1, -1, 1}},      {"8_1", {1, -3}},
     {"8_2", {1, 0, -3, -1}},   {"8_3", {1, -4}},         {"8_4", {1, -3, -2}},
     {"8_5", {1, -1, -3, -1}},  {"8_6", {1, -2, -2}},     {"8_7", {1, 2, 3, 1}},
     {"8_8", {1, 2, 2}},        {"8_9", {1, -2, -3, -1}}, {"8_12", {1, -3, 1}},
     {"8_13", {1, 1, 2}},       {"8_14", {1, 0, -2}},     {"8_16", {1, 1, 2, 1}},
     {"8_17", {1, -1, -2, -1}}, {"8_19", {1, 5, 5, 1}}}};

/// The other primes to eight crossings. Each has the polynomial of a composite of basic knots.
constexpr std::array<PrimeKnot, 6> kLookalikes{{{"8_10", {1, 3, 3, 1}},
                                                {"8_11", {1, -1, -2}},
                                                {"8_15", {1, 4, 3}},
                                                {"8_18", {1, 1, -1, -1}},
                                                {"8_20", {1, 2, 1}},
                                                {"8_21", {1, 0, -1}}}};

using Factors = std::vector<std::string_view>;

/// The quotient, unless the division leaves a remainder.
std::optional<ConwayPolynomial> divide(ConwayPolynomial polynomial, const PrimeKnot& knot) {
  static const PrimeField field;
  std::size_t degree = knot.conway.size() - 1;
  while (knot.conway[degree] == 0) --degree;
  if (polynomial.size() <= degree) return std::nullopt;
  const std::size_t terms = polynomial.size() - degree;
  for (std::size_t i = 0; i < terms; ++i) {
    for (std::size_t j = 1; j <= degree; ++j) {
      const Residue product = field.multiply(polynomial[i], field.from_integer(knot.conway[j]));
      polynomial[i + j] = field.subtract(polynomial[i + j], product);
    }
  }
  while (polynomial.back() == 0) polynomial.pop_back();
  if (polynomial.size() > terms) return std::nullopt;
  return polynomial;
}

std::string composite_name(Factors factors) {
  if (factors.empty()) return std::string(kUnknot);
  std::ranges::sort(factors, precedes);
  return fmt::format("{}", fmt::join(factors, "#"));
}

/// Completes `factors` with basic knots whose product is `rest`, if there are such.
std::optional<std::string> complete(Factors factors, ConwayPolynomial rest) {
  for (std::size_t left = kBasicKnots.size(); left > 0; --left) {
    const PrimeKnot& knot = kBasicKnots[left - 1];
    while (std::optional<ConwayPolynomial> quotient = divide(rest, knot)) {
      rest = *std::move(quotient);
      factors.push_back(knot.name);
    }
  }
  if (rest.size() > 1) return std::nullopt;
  return composite_name(std::move(factors));
}

/// Lists the completions of `factors` by basic knots and any of `lookalikes`.
void list_candidates(const Factors& factors, const ConwayPolynomial& rest,
                     std::span<const PrimeKnot> lookalikes, std::vector<std::string>& names) {
  std::optional<std::string> name = complete(factors, rest);
  if (!name) return;
  names.push_back(*std::move(name));
  for (std::size_t i = 0; i < lookalikes.size() && names.size() <= kMostCandidates; ++i) {
    if (const std::optional<ConwayPolynomial> quotient = divide(rest, lookalikes[i])) {
      Factors more = factors;
      more.push_back(lookalikes[i].name);
      list_candidates(more, *quotient, lookalikes.subspan(i), names);
    }
  }
}

}  // namespace

bool precedes(std::string_view a, std::string_view b) {
  const auto rank = [](std::string_view name) {
    const std::string_view first = name.substr(0, name.find('|'));
    return std::tuple(name == kUnknownKnot, first.size(), name);
  };
  return rank(a) < rank(b);
}

std::string knot_name(const ConwayPolynomial& polynomial) {
  std::vector<std::string> names;
  list_candidates({}, polynomial, kLookalikes, names);
  if (names.empty()) return std::string(kUnknownKnot);
  if (names.size() > kMostCandidates) names.back() = "...";
  return fmt::format("{}", fmt::join(names, "|"));
}

}  // namespace ielp
