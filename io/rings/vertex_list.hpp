#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "io/rings/place.hpp"
#include "io/rings/placed_ring.hpp"

namespace ielp {

/// One line of coordinates.
struct Vertex {
  std::array<double, kMaxDimension> position{};
  std::size_t columns = 0;
  TextPlace place{};
};

/// The vertices of one ring, as they are read. Each must be a unit step from the one before.
class VertexList {
 public:
  explicit VertexList(std::string name) : name_(std::move(name)) {}

  std::size_t size() const { return places_.size(); }
  void add(const Vertex& vertex);

  /// Whether the ring could end here, with or without its first vertex repeated.
  bool is_closed() const;
  bool is_next_to_last(const Vertex& vertex) const;
  bool is_first(const Vertex& vertex) const { return nearest_site(vertex) == Site{}; }

  /// Checks the ring, and empties the list for the next one.
  PlacedRing finish();

 private:
  using Site = std::array<std::int64_t, kMaxDimension>;

  bool add_exact_step(const Vertex& vertex);
  Site nearest_site(const Vertex& vertex) const;
  [[noreturn]] void refuse_off_lattice(const Vertex& vertex) const;

  std::string name_;
  Vertex first_;
  Site last_{};  ///< counted from the first vertex
  std::array<double, kMaxDimension> last_position_{};
  Steps steps_;
  std::vector<TextPlace> places_;
};

}  // namespace ielp
