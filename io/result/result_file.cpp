#include "io/result/result_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "io/file/read_failure.hpp"
#include "io/file/staged_file.hpp"
#include "io/hdf5/file.hpp"
#include "io/result/layout.hpp"
#include "io/rings/ring_file.hpp"

namespace ielp {
namespace {

std::string group_of(int index) { return "chains/" + std::to_string(index); }

template <class Read>
auto reading(const std::filesystem::path& path, std::string_view place, Read read) {
  try {
    errno = 0;
    return read();
  } catch (const hdf5::SystemError& error) {
    fail_to_read(path, error.what());
  } catch (const hdf5::Invalid& error) {
    // Its checksums hold, so somebody made it so, and would not want it set aside as damaged.
    refuse("{} is not a valid result: {}", path.string(), error.what());
  } catch (const hdf5::Error& error) {
    throw DamagedFile(fmt::format("{} is damaged, or is not a result file ({}{})", path.string(),
                                  place, error.what()));
  }
}

Room room_for(const RunInfo& info, int index) {
  const Campaign& campaign = info.campaign;
  return {
      .campaign = &campaign,
      .m = static_cast<std::uint64_t>(chain_id(campaign, index).m),
      .blocks = static_cast<std::uint64_t>(campaign.store.blocks),
      .snapshots_per_block = static_cast<std::uint64_t>(campaign.store.snapshots_per_block),
      .rounds = info.progress.rounds - std::min(info.progress.rounds, campaign.run.warmup_rounds)};
}

hdf5::Parcel parcel_of(const ChainRecord& chain) {
  hdf5::Parcel parcel;
  write_chain(parcel, chain);
  return parcel;
}

}  // namespace

std::string encode_chain(const ChainRecord& chain) {
  hdf5::Parcel parcel = parcel_of(chain);
  parcel.compress();
  return parcel.bytes();
}

ChainRecord decode_chain(const std::string& image) { return read_chain(hdf5::Parcel(image)); }

bool is_result_file(const std::filesystem::path& path) {
  if (path.extension() == ".h5") return true;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;  // a pipe is read only once
  std::string start(kResultFileMark.size(), ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == kResultFileMark;
}

ResultReader::ResultReader(const std::filesystem::path& path) : path_(path) {
  const std::string name = path.string();
  if (access(path.c_str(), R_OK) != 0) fail_to_read(path, errno);
  if (!std::filesystem::is_regular_file(path)) refuse("cannot read {}: it is not a file", name);
  reading(path, "", [&] {
    root_ = std::make_unique<hdf5::Group>(hdf5::open_file(path));
    if (!root_->has_attribute(kFormatAttribute)) refuse("{} is not a result file of ielp", name);
    const int format = root_->get<int>(kFormatAttribute);
    if (format < 1) root_->reject(kFormatAttribute, fmt::format("is {}", format));
    if (format > kFormatVersion) {
      refuse("{} has format {}, and this ielp reads up to format {}. Use a newer ielp", name,
             format, kFormatVersion);
    }
    info_ = read_info(*root_);
    check_info(info_);
    chains_ = std::make_unique<hdf5::Group>(root_->open("chains"));
    const int wanted = info_.campaign.chain_count();
    if (const std::size_t held = chains_->count_members(); std::cmp_not_equal(held, wanted)) {
      root_->reject("chains",
                    fmt::format("holds {} chains, and the campaign has {}", held, wanted));
    }
  });
}

ResultReader::~ResultReader() = default;

ChainRecord ResultReader::chain(int index) const {
  return reading(path_, fmt::format("/{}: ", group_of(index)), [&] {
    ChainRecord chain = read_chain(chains_->open(std::to_string(index)), room_for(info_, index));
    if (!spacing_) spacing_ = spacing_of(chain.blocks);
    check_chain(info_, index, chain, *spacing_);
    return chain;
  });
}

void ResultReader::verify() {
  constexpr std::size_t kBytesKept = 64'000'000;
  std::size_t bytes = 0;
  images_.clear();
  for (int index = 0; index < info_.campaign.chain_count(); ++index) {
    const ChainRecord record = chain(index);
    reading(path_, "", [&] { check_resumable(index, record); });
    if (bytes > kBytesKept) continue;
    std::string image = parcel_of(record).bytes();
    bytes += image.capacity();
    if (bytes <= kBytesKept) images_.push_back(std::move(image));
  }
}

std::string ResultReader::chain_image(int index) const {
  return index < std::ssize(images_) ? images_[index] : parcel_of(chain(index)).bytes();
}

ResultWriter::ResultWriter(const std::filesystem::path& path)
    : path_(path), root_(std::make_unique<hdf5::Group>(hdf5::create_file(path))) {
  root_->create("chains");
}

ResultWriter::~ResultWriter() = default;

/// HDF5 can crash when one of its writes fails, so a full disk has to show before it writes.
void ResultWriter::reserve(std::size_t bytes) {
  constexpr std::size_t kSlack = 1 << 15;
  const std::size_t needed = hdf5::file_size(*root_) + bytes + kSlack;
  if (needed <= reserved_) return;
  const std::size_t more = needed - reserved_ + needed / 16;
  const int descriptor = open(path_.c_str(), O_RDWR | O_CLOEXEC);
  if (descriptor < 0) throw hdf5::Error(std::strerror(errno));
  const int error =
      posix_fallocate(descriptor, static_cast<off_t>(reserved_), static_cast<off_t>(more));
  close(descriptor);
  if (error == ENOSPC || error == EDQUOT || error == EFBIG) throw hdf5::Error(std::strerror(error));
  reserved_ += more;
}

void ResultWriter::add_chain(int index, const std::string& image) {
  reserve(image.size());
  hdf5::Parcel(image).store_in(root_->create(group_of(index)));
}

void ResultWriter::finish(const RunInfo& info) {
  write_info(*root_, info);
  hdf5::checked(H5Fflush(*root_, H5F_SCOPE_LOCAL));
  const std::uintmax_t used = hdf5::file_size(*root_);
  root_->close();
  if (std::filesystem::file_size(path_) > used) std::filesystem::resize_file(path_, used);
}

Result read_result(const std::filesystem::path& path) {
  const ResultReader reader(path);
  Result result{path.string(), reader.info(), {}};
  for (int index = 0; index < result.info.campaign.chain_count(); ++index) {
    result.chains.push_back(reader.chain(index));
  }
  return result;
}

void write_result(const std::filesystem::path& path, const Result& result) {
  StagedFile staged(path);
  ResultWriter writer(staged.path());
  for (int index = 0; index < std::ssize(result.chains); ++index) {
    writer.add_chain(index, encode_chain(result.chains[index]));
  }
  writer.finish(result.info);
  staged.commit();
}

}  // namespace ielp
