#include <fmt/format.h>

#include <fmt/ranges.h>

#include <algorithm>

#include "io/campaign/keys.hpp"
#include "io/campaign/resolve.hpp"
#include "io/rings/ring_file.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/model/fields.hpp"
#include "lib/record/campaign/limits.hpp"

namespace ielp {
namespace {

Steps named_start(const Settings& settings, const std::string& name, const RingReading& reading) {
  constexpr std::size_t kLongestPath = 4096;
  if (name.size() > kLongestPath ||
      std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; })) {
    settings.reject("model.start", "it must name a file or a knot. In a path, write / for \\");
  }
  const std::filesystem::path path = settings.at("model.start").folder / name;
  std::error_code ignored;
  if (std::filesystem::is_regular_file(path, ignored)) return read_start_ring(path, reading);
  if (std::optional<Steps> ring = builtin_ring(name)) return *std::move(ring);
  settings.reject("model.start", fmt::format("there is no file {}, and the built-in rings are {}",
                                             path.string(), kBuiltinRingsInWords));
}

Steps resolve_start(const Settings& settings, int dimension) {
  const std::optional<std::string> name = settings.text("model.start");
  const std::optional<std::string> digits = settings.text("model.start_steps");
  if (name && digits) settings.reject("model.start", "give this or model.start_steps, not both");
  if (!name && !digits) return unit_square();

  Steps ring = name ? named_start(settings, *name, {dimension}) : Steps();
  for (const char digit : digits.value_or("")) ring.push_back(static_cast<Step>(digit - '0'));
  const char* const key = name ? "model.start" : "model.start_steps";
  if (ring.size() > kMaxM) {
    settings.reject(key, fmt::format("it has {} steps, and the limit is {}", ring.size(), kMaxM));
  }
  if (!is_polygon(ring, dimension)) {
    settings.reject(key, fmt::format("it is not a self-avoiding ring in {} dimensions", dimension));
  }
  return ring;
}

/// A list of planes, or the text that tables show.
Box read_box(const Settings& settings, const std::string& key, int dimension, int most) {
  const Setting& setting = settings.at(key);
  std::vector<std::string> entries;
  for (const Setting::Item& item : setting.items) {
    const auto* whole = std::get_if<std::int64_t>(&item);
    const auto* real = std::get_if<double>(&item);
    const auto* text = std::get_if<std::string>(&item);
    entries.push_back(whole != nullptr                      ? fmt::to_string(*whole)
                      : real != nullptr                     ? fmt::to_string(*real)
                      : text != nullptr && !setting.is_list ? *text
                                                            : "?");
  }
  const auto box = box_from_text(fmt::to_string(fmt::join(entries, "x")), dimension, most);
  if (!box) {
    settings.reject(key, fmt::format("it must list {0} whole numbers up to {1}, one for each of "
                                     "the {0} axes, with 0 for an open one",
                                     dimension, most));
  }
  if (!rotated_to_fit(unit_square(), *box, dimension)) {
    settings.reject(key, "it is too small for any ring, which needs two planes along two axes");
  }
  return *box;
}

Steps fitted_to_box(const Settings& settings, const Steps& ring, const Ensemble& ensemble) {
  if (auto fitted = rotated_to_fit(ring, ensemble.box, ensemble.dimension))
    return *std::move(fitted);
  const Point spans = bounds_of(ring).spans();
  settings.reject("model.box",
                  fmt::format("the start spans {} planes, and fits in no rotation. Widen the box, "
                              "or give a narrower model.start",
                              fmt::join(std::span(spans).first(ensemble.dimension), " x ")));
}

void read_field(const Settings& settings, const Field& field, Ensemble& ensemble) {
  const std::string key = "model." + field.name;
  const Field::Place place = field.in(ensemble);
  if (const auto* whole = std::get_if<int*>(&place)) {
    **whole = static_cast<int>(
        settings.integer(key, std::lround(field.low), std::lround(field.high)).value_or(**whole));
  } else if (const auto* real = std::get_if<double*>(&place)) {
    **real = settings.number(key, field.low, field.high).value_or(**real);
  } else if (const auto* box = std::get_if<Box*>(&place)) {
    if (!settings.has(key)) return;
    **box = read_box(settings, key, ensemble.dimension, static_cast<int>(field.high));
  } else {
    ensemble.topology = static_cast<Topology>(settings.choice(key, kTopologyNames).value_or(0));
  }
}

}  // namespace

std::vector<std::string> start_warnings(const Settings& settings, int dimension) {
  std::vector<std::string> warnings;
  if (const std::optional<std::string> name = settings.text("model.start")) {
    named_start(settings, *name,
                {dimension, [&](const std::string& warning) { warnings.push_back(warning); }});
  }
  return warnings;
}

Model resolve_model(const Settings& settings) {
  Model model;
  model.betas = settings.numbers("model.beta", -kMaxBeta, kMaxBeta);
  if (model.betas.empty()) settings.miss("model.beta", "beta = 0.5");
  for (const Field& field : ensemble_fields()) read_field(settings, field, model);
  if (model.topology == Topology::fixed && model.dimension != 3) {
    settings.reject("model.topology",
                    fmt::format("rings are knotted only in 3 dimensions, and model.dimension is "
                                "{}. Use \"any\"",
                                model.dimension));
  }
  model.start = fitted_to_box(settings, resolve_start(settings, model.dimension), model);
  return model;
}

}  // namespace ielp
