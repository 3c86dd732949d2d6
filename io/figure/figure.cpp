#include "io/figure/figure.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ielp {
namespace {

constexpr std::array<unsigned, 7> kColours = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7,
                                              0xe69f00, 0x56b4e9, 0x000000};

}  // namespace

Pen pen(std::size_t index) { return {kColours[index % kColours.size()], static_cast<int>(index)}; }

Pen pen(std::size_t index, std::size_t count) {
  if (count <= kColours.size()) return pen(index);
  return {ramp_pen(index / (count - 1.0)).rgb, static_cast<int>(index)};
}

Pen ramp_pen(double fraction) {
  constexpr std::array<unsigned, 4> kStops = {0x14083c, 0x1060b8, 0x2fa878, 0xf0b400};
  const double place = std::clamp(fraction, 0.0, 1.0) * (kStops.size() - 1);
  const auto stop = std::min(static_cast<std::size_t>(place), kStops.size() - 2);
  Pen mixed;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const double channel = std::lerp(kStops[stop] >> shift & 255U, kStops[stop + 1] >> shift & 255U,
                                     place - static_cast<double>(stop));
    mixed.rgb |= static_cast<unsigned>(std::lround(channel)) << shift;
  }
  return mixed;
}

std::string literal(std::string_view text) {
  std::string label;
  for (const char letter : text) {
    if (std::string_view("\\_^@&~{}").find(letter) != std::string_view::npos) label += '\\';
    label += letter;
  }
  return label;
}

}  // namespace ielp
