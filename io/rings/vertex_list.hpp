#pragma once

#include <array>
#include <string>
#include <vector>

#include "io/rings/placed_ring.hpp"

namespace ielp {

/// One line of coordinates.
struct Vertex {
  std::array<double, kMaxDimension> position{};
  std::size_t columns = 0;
  std::size_t line = 0;
};

/// The vertices of one ring, as they are read. Each must be a unit step from the one before.
class VertexList {
 public:
  explicit VertexList(std::string name) : name_(std::move(name)) {}

  std::size_t size() const { return lines_.size(); }
  void add(const Vertex& vertex);

  /// Whether the ring could end here, with or without its first vertex repeated.
  bool is_closed() const;
  bool is_next_to_last(const Vertex& vertex) const;
  bool is_first(const Vertex& vertex) const { return nearest_site(vertex) == Site{}; }

  /// Checks the ring, and empties the list for the next one.
  PlacedRing finish();

 private:
  using Site = std::array<double, kMaxDimension>;  // whole numbers

  Site nearest_site(const Vertex& vertex) const;
  void check_on_lattice(const Vertex& vertex) const;

  std::string name_;
  Vertex first_;
  Site last_{};  ///< counted from the first vertex
  Steps steps_;
  std::vector<std::size_t> lines_;
};

}  // namespace ielp
