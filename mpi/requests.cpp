#include "mpi/requests.hpp"

#include <boost/mpi/communicator.hpp>
#include <boost/mpi/nonblocking.hpp>
#include <vector>

#include "lib/base/pulse.hpp"

namespace ielp {

struct Transfers::Requests {
  std::vector<boost::mpi::request> all;
};

Transfers::Transfers() : requests_(std::make_unique<Requests>()) {}
Transfers::~Transfers() = default;

void Transfers::send(int to, Tag tag, std::span<const std::byte> bytes) {
  requests_->all.push_back(boost::mpi::communicator().isend(
      to, static_cast<int>(tag), reinterpret_cast<const char*>(bytes.data()),
      static_cast<int>(bytes.size())));
}

void Transfers::receive(int from, Tag tag, std::span<std::byte> bytes) {
  requests_->all.push_back(boost::mpi::communicator().irecv(from, static_cast<int>(tag),
                                                            reinterpret_cast<char*>(bytes.data()),
                                                            static_cast<int>(bytes.size())));
}

bool Transfers::done() {
  auto& all = requests_->all;
  while (!all.empty() && all.back().test()) all.pop_back();
  return all.empty();
}

void Transfers::wait() {
  const pulse::Waiting waiting;
  for (boost::mpi::request& request : requests_->all) request.wait();
  requests_->all.clear();
}

// Boost.MPI has no non-blocking collectives.
struct Ballot::Request {
  MPI_Request handle = MPI_REQUEST_NULL;
};

Ballot::Ballot(const Team& team) {
  if (team.size() > 1) request_ = std::make_unique<Request>();
}
Ballot::~Ballot() = default;

void Ballot::cast(const Votes& votes) {
  votes_ = votes;
  open_ = true;
  if (!request_) return;
  BOOST_MPI_CHECK_RESULT(MPI_Iallreduce,
                         (MPI_IN_PLACE, votes_.data(), static_cast<int>(votes_.size()), MPI_DOUBLE,
                          MPI_MAX, MPI_COMM_WORLD, &request_->handle));
}

void Ballot::nudge() {
  if (!request_ || request_->handle == MPI_REQUEST_NULL) return;
  int done = 0;
  BOOST_MPI_CHECK_RESULT(MPI_Test, (&request_->handle, &done, MPI_STATUS_IGNORE));
}

Ballot::Votes Ballot::count() {
  const pulse::Waiting waiting;
  if (request_) BOOST_MPI_CHECK_RESULT(MPI_Wait, (&request_->handle, MPI_STATUS_IGNORE));
  open_ = false;
  return votes_;
}

}  // namespace ielp
