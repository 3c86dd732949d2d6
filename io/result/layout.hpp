#pragma once

#include <span>

#include "io/hdf5/group.hpp"
#include "lib/record/result.hpp"

// The parts of a result file, as docs/result-file.md describes them. Readers throw hdf5::Error.
namespace ielp {

inline constexpr std::int32_t kFormatVersion = 1;
inline constexpr const char* kFormatAttribute = "ielp_format";

void write_info(const hdf5::Group& root, const RunInfo& info);
RunInfo read_info(const hdf5::Group& root);

void write_chain(const hdf5::Group& group, const ChainRecord& chain);
ChainRecord read_chain(const hdf5::Group& group);

void write_blocks(const hdf5::Group& group, std::span<const Block> blocks);
std::vector<Block> read_blocks(const hdf5::Group& group);

}  // namespace ielp
