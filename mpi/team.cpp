#include "mpi/team.hpp"

#include <boost/mpi/collectives/all_reduce.hpp>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/collectives/gather.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/operations.hpp>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "lib/base/error.hpp"

namespace ielp {
namespace {

namespace mpi = boost::mpi;

bool is_set(const char* variable) { return std::getenv(variable) != nullptr; }

int number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : static_cast<int>(std::strtol(text, nullptr, 10));
}

int byte_count(std::string_view bytes) {
  if (bytes.size() > std::numeric_limits<int>::max()) {
    throw std::length_error("a message between ranks exceeds 2 GiB");
  }
  return static_cast<int>(bytes.size());
}

}  // namespace

Team::Team() = default;
Team::~Team() = default;

void Team::join() {
  const bool under_mpirun = is_set("OMPI_COMM_WORLD_SIZE");
  if (under_mpirun || is_set("PMIX_RANK") || is_set("PMI_RANK")) {
    // Funnelled, because a second thread keeps the lease on the result file.
    environment_ = std::make_unique<mpi::environment>(mpi::threading::funneled);
    rank_ = mpi::communicator().rank();
    size_ = mpi::communicator().size();
  }
  const int tasks = number_in("SLURM_STEP_NUM_TASKS");
  if (size_ == 1 && tasks > 1 && !under_mpirun && !is_set("SLURM_PTY_PORT")) {
    rank_ = number_in("SLURM_PROCID");
    refuse(
        "srun started {} tasks that cannot find each other. Use 'srun --mpi=pmix' ('srun "
        "--mpi=list' shows the choices), or mpirun.",
        tasks);
  }
}

void Team::together(const std::function<void()>& action) {
  if (size_ == 1) return action();
  constexpr char kBadInput = 'i';
  std::string failure;
  try {
    action();
  } catch (const InputError& error) {
    failure = kBadInput + describe(error);
  } catch (const std::exception& error) {
    failure = '-' + describe(error);
  }
  const int first =
      mpi::all_reduce(mpi::communicator(), failure.empty() ? size_ : rank_, mpi::minimum<int>());
  if (first == size_) return;
  broadcast(failure, first);
  failed_together_ = true;
  const std::string message = (first == 0 ? "" : fmt::format("rank {}: ", first)) + &failure[1];
  if (failure[0] == kBadInput) throw InputError(message);
  throw std::runtime_error(message);
}

void Team::on_leader(const std::function<void()>& action) {
  together([&] {
    if (leads()) action();
  });
}

void Team::broadcast(std::string& bytes, int from) const {
  if (size_ == 1) return;
  int count = byte_count(bytes);
  mpi::broadcast(mpi::communicator(), count, from);
  bytes.resize(count);
  mpi::broadcast(mpi::communicator(), bytes.data(), count, from);
}

void Team::gather_bytes(const void* ours, int count, void* all) const {
  if (size_ == 1)
    std::memcpy(all, ours, count);
  else
    mpi::gather(mpi::communicator(), static_cast<const char*>(ours), count, static_cast<char*>(all),
                0);
}

std::vector<double> Team::sum(std::vector<double> values) const {
  if (size_ == 1) return values;
  mpi::all_reduce(mpi::communicator(), mpi::inplace(values.data()), static_cast<int>(values.size()),
                  std::plus<double>());
  return values;
}

double Team::sum_on_node(double value) const {
  if (size_ == 1) return value;
  MPI_Comm node = MPI_COMM_NULL;
  BOOST_MPI_CHECK_RESULT(MPI_Comm_split_type,
                         (MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &node));
  return mpi::all_reduce(mpi::communicator(node, mpi::comm_take_ownership), value,
                         std::plus<double>());
}

int Team::count_nodes() const {
  return static_cast<int>(std::lround(sum({1 / sum_on_node(1)})[0]));
}

void Team::send(int to, Tag tag, std::string_view bytes) const {
  mpi::communicator().send(to, static_cast<int>(tag), bytes.data(), byte_count(bytes));
}

std::string Team::receive(int from, Tag tag) const {
  const mpi::communicator world;
  const int count = world.probe(from, static_cast<int>(tag)).count<char>().value();
  std::string bytes(count, '\0');
  world.recv(from, static_cast<int>(tag), bytes.data(), count);
  return bytes;
}

void Team::abort() {
  mpi::environment::abort(1);
  std::_Exit(1);  // the standard lets MPI_Abort return
}

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory ('ielp plan' shows what a campaign needs)";
}

}  // namespace ielp
