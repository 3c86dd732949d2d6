#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>

#include "mpi/tag.hpp"
#include "mpi/team.hpp"

// Communication that goes on while the rank computes.
namespace ielp {

/// Messages in flight: plain bytes whose length both sides know. Buffers must outlive them.
class Transfers {
 public:
  Transfers();
  ~Transfers();

  void send(int to, Tag tag, std::span<const std::byte> bytes);
  void receive(int from, Tag tag, std::span<std::byte> bytes);

  /// Whether all have completed. Asking also moves them along.
  bool done();
  void wait();

 private:
  struct Requests;
  std::unique_ptr<Requests> requests_;
};

/// The largest over all ranks of each of a few numbers.
class Ballot {
 public:
  using Votes = std::array<double, 5>;

  explicit Ballot(const Team& team);
  ~Ballot();

  bool is_open() const { return open_; }
  void cast(const Votes& votes);
  /// MPI advances a reduction only inside its own calls.
  void nudge();
  /// Waits until every rank has voted.
  Votes count();

 private:
  struct Request;
  std::unique_ptr<Request> request_;  ///< none in a team of one
  Votes votes_{};
  bool open_ = false;
};

}  // namespace ielp
