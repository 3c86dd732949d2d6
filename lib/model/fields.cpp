#include "lib/model/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/base/rounding.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {
namespace {

/// A box wider than the longest ring would hardly be felt, and must fit the sites' coordinates.
constexpr double kWidestBox = 1e6;
constexpr double kStrongestCoupling = 50;

std::string text_of(const Box& box, int dimension) { return box_text(box, dimension); }
std::string text_of(Topology topology, int) {
  return std::string(kTopologyNames[static_cast<int>(topology)]);
}
std::string text_of(auto number, int) { return fmt::to_string(number); }

template <auto kMember>
Field::Place member(Ensemble& ensemble) {
  return &(ensemble.*kMember);
}

}  // namespace

const std::vector<Field>& ensemble_fields() {
  static const std::vector<Field> fields = [] {
    std::vector<Field> all = {
        {"dimension", "d", member<&Ensemble::dimension>, kMinDimension, kMaxDimension},
        {"fugacity", "K", member<&Ensemble::fugacity>, 1e-30, 1e30},
        {"topology", "topology", member<&Ensemble::topology>},
        {"box", "box", member<&Ensemble::box>, 0, kWidestBox, 2},
    };
    for_each_term([&all](auto term, std::size_t number) {
      const std::string name(term.kCoupling);
      all.push_back({name, name,
                     [number](Ensemble& of) -> Field::Place { return &of.couplings[number]; },
                     -kStrongestCoupling, kStrongestCoupling, term.kSince});
    });
    std::ranges::stable_sort(all, {}, &Field::since);
    return all;
  }();
  return fields;
}

std::string Field::text(Ensemble ensemble) const {
  return std::visit([&](const auto* value) { return text_of(*value, ensemble.dimension); },
                    in(ensemble));
}

bool Field::agrees(Ensemble one, Ensemble other) const {
  if (std::holds_alternative<Box*>(in(one))) return one.box == other.box;
  if (!std::holds_alternative<double*>(in(one))) return text(one) == text(other);
  const double a = *std::get<double*>(in(one));
  const double b = *std::get<double*>(in(other));
  // A positive field may span many decades, so only the ratio tells.
  return low > 0 ? same_but_for_rounding(a / b, 1) : same_but_for_rounding(a, b);
}

const Field* differing_field(const Ensemble& one, const Ensemble& other) {
  for (const Field& field : ensemble_fields()) {
    if (!field.agrees(one, other)) return &field;
  }
  return nullptr;
}

std::string describe(const Ensemble& ensemble) {
  std::string text;
  for (const Field& field : ensemble_fields()) {
    if (field.since > 0 && field.agrees(ensemble, {})) continue;
    field.show(ensemble, [&](const auto& value) {
      text += fmt::format("{}{}{}{}", text.empty() ? "" : ", ", field.symbol,
                          field.symbol == field.name ? " " : " = ", value);
    });
  }
  return text;
}

}  // namespace ielp
