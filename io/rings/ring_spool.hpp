#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// Lists of rings that wait until all input has proved sound, so that a fault leaves no half table.
/// They take half a byte a step, and all but the last few megabytes lie in a temporary file.
class RingSpool {
 public:
  /// Is given each ring with the number of its list, and its own number there. Both count from 0.
  using Visitor = std::function<void(std::size_t list, std::size_t index, std::span<const Step>)>;

  explicit RingSpool(std::size_t memory_bytes = 16 << 20) : memory_bytes_(memory_bytes) {}

  void begin_list() { counts_.push_back(0); }
  /// To the last list.
  void add(std::span<const Step> polygon);

  /// Of the rings in each list.
  const std::vector<std::size_t>& counts() const { return counts_; }
  /// The number of the highest axis that any ring steps along, counted from 1.
  int axes() const { return axes_; }

  void for_each(const Visitor& visit) const;

 private:
  void spill();

  std::size_t memory_bytes_;
  std::vector<std::size_t> counts_;
  int axes_ = 0;
  std::vector<std::uint8_t> recent_;  ///< for each ring, its number of bytes and its packed steps
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::size_t spilled_bytes_ = 0;
};

}  // namespace ielp
