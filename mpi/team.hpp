#pragma once

#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "mpi/tag.hpp"

namespace boost::mpi {
class environment;
}

namespace ielp {

template <class T>
concept PlainData = std::is_trivially_copyable_v<T>;

/// The ranks of one job. It starts as a team of one that never calls MPI.
class Team {
 public:
  Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// Starts MPI if a launcher started this process. Refuses tasks that cannot find each other,
  /// as under the launcher of another MPI.
  void join();

  int rank() const { return rank_; }
  int size() const { return size_; }
  bool leads() const { return rank_ == 0; }

  // Every rank must call these, in the same order.

  /// Runs `action`, which must not communicate.
  /// If it throws anywhere, every rank throws the lowest failing rank's error.
  void together(const std::function<void()>& action);
  /// The same, with `action` run by rank 0 alone.
  void on_leader(const std::function<void()>& action);
  void broadcast(std::string& bytes, int from = 0) const;
  template <PlainData T>
  T from_leader(T value) const {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof(T));
    broadcast(bytes);
    std::memcpy(&value, bytes.data(), sizeof(T));
    return value;
  }
  /// Every rank's value on rank 0, and nothing elsewhere.
  template <PlainData T>
  std::vector<T> gather(const T& value) const {
    std::vector<T> all(leads() ? size_ : 0);
    gather_bytes(&value, sizeof(T), all.data());
    return all;
  }
  std::vector<double> sum(std::vector<double> values) const;
  /// The sum over the ranks that share this rank's memory.
  double sum_on_node(double value) const;
  int count_nodes() const;

  void send(int to, Tag tag, std::string_view bytes) const;
  std::string receive(int from, Tag tag) const;

  /// Whether an exception now in flight is known to this rank only, so that the others would hang.
  bool failed_alone() const { return size_ > 1 && !failed_together_; }
  /// Ends every rank with status 1.
  [[noreturn]] static void abort();

 private:
  void gather_bytes(const void* ours, int count, void* all) const;

  std::unique_ptr<boost::mpi::environment> environment_;
  int rank_ = 0;
  int size_ = 1;
  bool failed_together_ = false;
};

/// Runs `action`, which must not communicate, as work that may take long. An error whose cause is
/// a failed allocation, as HDF5 or the system reports it, becomes `std::bad_alloc`.
void work_alone(const std::function<void()>& action);

/// What to tell the user about an exception.
std::string describe(const std::exception& error);

}  // namespace ielp
