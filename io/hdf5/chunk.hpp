#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// HDF5's filters shuffle, deflate and Fletcher-32, in that order, without a file. So each rank
// prepares its own chunks, and rank 0 writes them as they are.
namespace ielp::hdf5 {

inline constexpr int kDeflateLevel = 1;

/// How many of a dataset's rows, each `width` bytes, go in one chunk.
std::size_t rows_per_chunk(std::size_t width, std::size_t rows);

/// The chunk as a file stores it.
std::string compress_chunk(std::string_view rows, std::size_t width);
/// The `size` bytes that `compress_chunk` was given. Throws std::runtime_error on damage.
std::string expand_chunk(std::string_view chunk, std::size_t width, std::size_t size);

/// Of up to 32 MB.
std::uint32_t fletcher32(std::string_view bytes);

}  // namespace ielp::hdf5
