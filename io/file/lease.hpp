#pragma once

#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

namespace ielp {

/// The right to write `target`, held through the file `target.lock`, in which a thread keeps
/// counting. It needs no file-system locks and no common clock, and dies with its holder.
class Lease {
 public:
  /// Takes over from a holder that is dead, or whose count stands still for 16 beats. Refuses if
  /// the count goes on, or if the folder cannot be written.
  explicit Lease(const std::filesystem::path& target,
                 std::chrono::milliseconds beat = std::chrono::milliseconds(500));
  Lease(const Lease&) = delete;
  Lease& operator=(const Lease&) = delete;
  ~Lease();

  /// Throws if another job has taken over, as it may while this one is suspended. Puts back a
  /// lock file that was merely deleted.
  void confirm() const;

  /// "process 12 on node3" if the lease on `target` looks alive. It does not wait, so it goes by
  /// the clock and is only fit for display.
  static std::optional<std::string> holder_of(const std::filesystem::path& target);

 private:
  void outwait_holder() const;
  int create_lock() const;
  void write_count(int count) const noexcept;

  std::filesystem::path target_;
  std::filesystem::path path_;
  std::chrono::milliseconds beat_;
  std::string identity_;  ///< host, process id, process table and a random token
  int descriptor_ = -1;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  std::jthread heart_;
};

}  // namespace ielp
