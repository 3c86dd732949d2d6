#include "io/rings/write/export.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/rings/cube.hpp"
#include "io/rings/write/lammps.hpp"
#include "io/rings/write/placement.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/newsud.hpp"

namespace ielp {
namespace {

using Rings = std::span<const TitledRing>;

std::string vertex_lines(std::span<const Point> points, int columns, std::string_view prefix = "") {
  std::string text;
  for (const Point& point : points) {
    text += prefix;
    for (int axis = 0; axis < columns; ++axis) {
      const fmt::format_int digits(point[axis]);
      text.append(digits.data(), digits.size()) += axis + 1 < columns ? ' ' : '\n';
    }
  }
  return text;
}

template <int kColumns>
void coordinates(std::ostream& out, Rings rings) {
  for (std::size_t i = 0; i < rings.size() && out; ++i) {
    // A first column of zeros would read back as the atom type of x y z, and one of -0 does not.
    const bool needs_sign = kColumns == 4 && std::ranges::none_of(rings[i].steps, [](Step step) {
                              return axis_of(step) == 0;
                            });
    out << (i == 0 ? "" : "\n")
        << vertex_lines(centred_vertices(rings[i].steps), kColumns, needs_sign ? "-" : "");
  }
}

std::string newsud_line(const TitledRing& ring) { return to_newsud(ring.steps) + "\n"; }

std::string kymoknot_frame(const TitledRing& ring) {
  std::vector<Point> points = centred_vertices(ring.steps);
  points.push_back(points.front());
  return fmt::format("{}\n{}", points.size(), vertex_lines(points, 3));
}

std::string cube_frame(const TitledRing& ring) {
  return cube_record(ring.steps, centred_vertices(ring.steps).front());
}

std::string xyz_frame(const TitledRing& ring) {
  return fmt::format("{}\nProperties=species:S:1:pos:R:3 {}\n{}", ring.steps.size(), ring.title,
                     vertex_lines(centred_vertices(ring.steps), 3, "C "));
}

template <std::string (*kFrame)(const TitledRing&)>
void back_to_back(std::ostream& out, Rings rings) {
  for (std::size_t i = 0; i < rings.size() && out; ++i) out << kFrame(rings[i]);
}

struct Format {
  std::string_view name;
  std::vector<std::string_view> extensions;
  RingWriter write;
};

constexpr std::string_view kCoordinates = "coordinates";

const std::vector<Format>& formats() {
  static const std::vector<Format> all{
      {kCoordinates, {}, coordinates<3>},
      {"newsud", {".newsud"}, back_to_back<newsud_line>},
      {"kymoknot", {".kymoknot", ".kymo", ".dat"}, back_to_back<kymoknot_frame>},
      {"cube", {".cube", ".b"}, back_to_back<cube_frame>},
      {"xyz", {".xyz"}, back_to_back<xyz_frame>},
      {"lammps", {".lammps", ".lmp", ".data"}, lammps_data},
  };
  return all;
}

}  // namespace

std::vector<std::string> ring_format_names() {
  std::vector<std::string> names;
  for (const Format& format : formats()) names.emplace_back(format.name);
  return names;
}

std::string ring_format_of(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  for (const Format& format : formats()) {
    if (std::ranges::count(format.extensions, extension) > 0) return std::string(format.name);
  }
  return std::string(kCoordinates);
}

RingWriter ring_writer(std::string_view format, int dimension) {
  const auto chosen = std::ranges::find(formats(), format, &Format::name);
  if (chosen == formats().end()) refuse("'{}' is not a format of ring files", format);
  if (dimension <= 3) return chosen->write;
  if (format != kCoordinates) {
    refuse("the format {} has three axes, and these rings have {}: use --format {}", format,
           dimension, kCoordinates);
  }
  return coordinates<4>;
}

}  // namespace ielp
