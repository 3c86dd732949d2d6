#pragma once

#include <fmt/format.h>

#include <span>

#include "io/hdf5/parcel.hpp"
#include "lib/record/campaign/limits.hpp"
#include "lib/record/result.hpp"

// The parts of a result file, as docs/result-file.md describes them. Readers throw hdf5::Error.
// They check the rings and how the rows fit together, and checks.hpp the numbers.
namespace ielp {

inline constexpr std::int32_t kFormatVersion = 3;
inline constexpr const char* kFormatAttribute = "ielp_format";

/// What bounds a chain's datasets. The default is for a parcel.
struct Room {
  const Campaign* campaign = nullptr;  ///< if given, rings are checked as they are read
  std::uint64_t m = kMaxM;
  std::uint64_t blocks = UINT32_MAX;  ///< of a series
  std::uint64_t snapshots_per_block = UINT32_MAX;
  std::uint64_t rounds = kMaxAttempts;  ///< measured so far

  bool holds(std::uint64_t n) const { return n >= kShortestRing && n <= m && n % 2 == 0; }
  std::string length_fault(auto n) const {
    return fmt::format("has a length of {}, and not an even one from 4 to M = {}", n, m);
  }
};

void write_info(const hdf5::Group& root, const RunInfo& info);
RunInfo read_info(const hdf5::Group& root);

// A `Source` is an hdf5::Group or an hdf5::Parcel.
void write_chain(hdf5::Parcel& group, const ChainRecord& chain);
template <class Source>
ChainRecord read_chain(const Source& group, const Room& room = {});

void write_blocks(hdf5::Parcel& group, std::span<const Block> blocks);
template <class Source>
std::vector<Block> read_blocks(const Source& group, const Room& room);

}  // namespace ielp
