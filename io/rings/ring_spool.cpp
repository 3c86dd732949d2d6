#include "io/rings/ring_spool.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

std::string temporary_folder() {
  const char* const folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

[[noreturn]] void fail_to_spool() {
  throw std::system_error(
      errno, std::generic_category(),
      "cannot keep the rings in " + temporary_folder() + " (TMPDIR may name another folder)");
}

}  // namespace

void RingSpool::add(std::span<const Step> polygon) {
  ++counts_.back();
  axes_ = std::max(axes_, axis_of(std::ranges::max(polygon)) + 1);
  const std::vector<std::uint8_t> packed = pack(polygon);
  const auto size = static_cast<std::uint32_t>(packed.size());
  recent_.resize(recent_.size() + sizeof size);
  std::memcpy(&recent_[recent_.size() - sizeof size], &size, sizeof size);
  recent_.insert(recent_.end(), packed.begin(), packed.end());
  if (recent_.size() > memory_bytes_) spill();
}

void RingSpool::spill() {
  if (!file_) {
    std::string path = temporary_folder() + "/ielp-rings-XXXXXX";
    const int descriptor = mkstemp(path.data());
    if (descriptor < 0) fail_to_spool();
    unlink(path.c_str());  // it goes with the process, however that ends
    file_.reset(fdopen(descriptor, "a+b"));
    if (!file_) fail_to_spool();
  }
  if (std::fwrite(recent_.data(), 1, recent_.size(), file_.get()) != recent_.size() ||
      std::fflush(file_.get()) != 0) {
    fail_to_spool();
  }
  spilled_bytes_ += recent_.size();
  recent_.clear();
}

void RingSpool::for_each(const Visitor& visit) const {
  if (file_ && std::fseek(file_.get(), 0, SEEK_SET) != 0) fail_to_spool();
  std::size_t at = 0;
  const auto read = [&](void* to, std::size_t count) {
    if (at >= spilled_bytes_) {
      std::memcpy(to, &recent_[at - spilled_bytes_], count);
    } else if (std::fread(to, 1, count, file_.get()) != count) {
      fail_to_spool();
    }
    at += count;
  };
  std::vector<std::uint8_t> packed;
  for (std::size_t list = 0; list < counts_.size(); ++list) {
    for (std::size_t index = 0; index < counts_[list]; ++index) {
      std::uint32_t size = 0;
      read(&size, sizeof size);
      packed.resize(size);
      read(packed.data(), size);
      visit(list, index, unpack(packed));
    }
  }
}

}  // namespace ielp
