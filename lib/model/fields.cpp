#include "lib/model/fields.hpp"

#include <fmt/format.h>

#include "lib/base/rounding.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {
namespace {

std::string text_of(Topology topology) {
  return std::string(kTopologyNames[static_cast<int>(topology)]);
}
std::string text_of(auto number) { return fmt::to_string(number); }

template <auto kMember>
Field::Place member(Ensemble& ensemble) {
  return &(ensemble.*kMember);
}

}  // namespace

const std::vector<Field>& ensemble_fields() {
  static const std::vector<Field> fields = {
      {"dimension", "d", member<&Ensemble::dimension>, kMinDimension, kMaxDimension},
      {"fugacity", "K", member<&Ensemble::fugacity>, 1e-30, 1e30},
      {"topology", "topology", member<&Ensemble::topology>},
  };
  return fields;
}

std::string Field::text(Ensemble ensemble) const {
  return std::visit([](const auto* value) { return text_of(*value); }, in(ensemble));
}

bool Field::agrees(Ensemble one, Ensemble other) const {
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
    field.show(ensemble, [&](const auto& value) {
      text += fmt::format("{}{}{}{}", text.empty() ? "" : ", ", field.symbol,
                          field.symbol == field.name ? " " : " = ", value);
    });
  }
  return text;
}

}  // namespace ielp
