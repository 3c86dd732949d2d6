#pragma once

#include <span>

#include "io/hdf5/parcel.hpp"
#include "lib/record/result.hpp"

// The parts of a result file, as docs/result-file.md describes them. Readers throw hdf5::Error.
namespace ielp {

inline constexpr std::int32_t kFormatVersion = 2;
inline constexpr const char* kFormatAttribute = "ielp_format";

void write_info(const hdf5::Group& root, const RunInfo& info);
RunInfo read_info(const hdf5::Group& root);

// A `Source` is an hdf5::Group or an hdf5::Parcel.
void write_chain(hdf5::Parcel& group, const ChainRecord& chain);
template <class Source>
ChainRecord read_chain(const Source& group);

void write_blocks(hdf5::Parcel& group, std::span<const Block> blocks);
template <class Source>
std::vector<Block> read_blocks(const Source& group);

}  // namespace ielp
