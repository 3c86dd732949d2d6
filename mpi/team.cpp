#include "mpi/team.hpp"

#include <boost/mpi/collectives/all_reduce.hpp>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/collectives/gather.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/operations.hpp>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "lib/base/error.hpp"
#include "lib/base/pulse.hpp"
#include "mpi/launcher.hpp"

namespace ielp {
namespace {

namespace mpi = boost::mpi;

#if defined(OPEN_MPI)
constexpr bool kIsOpenMpi = true;
#else
constexpr bool kIsOpenMpi = false;
#endif

/// Around a blocking call. That it returns is progress.
struct Blocking : pulse::Waiting {
  ~Blocking() { pulse::beat(); }
};

/// Known before MPI starts, which under such a launcher may abort with a page of errors per rank.
bool is_foreign(const Launcher& launcher) {
  if (kIsOpenMpi) return launcher.kind == Launcher::Kind::hydra;
  if (launcher.kind != Launcher::Kind::open_mpi) return false;
  // MPICH lists how it was configured, and with PMIx it does work under Open MPI's launcher.
  std::string version(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(version.data(), &length);
  return version.find("pmix") == std::string::npos;
}

const char* name_of(const Launcher& launcher) {
  if (launcher.kind == Launcher::Kind::open_mpi) return "Open MPI's mpirun";
  return launcher.kind == Launcher::Kind::hydra ? "the mpiexec of MPICH or Intel MPI"
                                                : "the launcher";
}

[[noreturn]] void refuse_launcher(const Launcher& launcher) {
  if (launcher.kind == Launcher::Kind::srun) {
    refuse(
        "srun started {} tasks that cannot find each other. Use 'srun --mpi={}' ('srun "
        "--mpi=list' shows the choices), or mpirun.",
        launcher.ranks, kIsOpenMpi ? "pmix" : "pmi2");
  }
  refuse(
      "{} started {} ranks that cannot find each other, because this ielp was built with {}. Use "
      "the mpiexec of the MPI that it was built with.",
      name_of(launcher), launcher.ranks, kIsOpenMpi ? "Open MPI" : "MPICH or a relative of it");
}

int byte_count(std::string_view bytes) {
  if (bytes.size() > std::numeric_limits<int>::max()) {
    throw std::length_error("a message between ranks exceeds 2 GiB");
  }
  return static_cast<int>(bytes.size());
}

}  // namespace

Team::Team() = default;

Team::~Team() {
  const Blocking blocking;
  environment_.reset();
}

void Team::join() {
  const Launcher launcher = Launcher::of_this_process();
  if (launcher.offers_mpi && !is_foreign(launcher)) {
    const Blocking blocking;
    // Funnelled, because other threads keep the lease and the watch.
    environment_ = std::make_unique<mpi::environment>(mpi::threading::funneled);
    rank_ = mpi::communicator().rank();
    size_ = mpi::communicator().size();
  }
  if (size_ > 1 || launcher.ranks <= 1) return;
  rank_ = launcher.rank;
  refuse_launcher(launcher);
}

void Team::together(const std::function<void()>& action) {
  if (size_ == 1) return work_alone(action);
  constexpr char kBadInput = 'i';
  std::string failure;
  try {
    work_alone(action);
  } catch (const InputError& error) {
    failure = kBadInput + describe(error);
  } catch (const std::exception& error) {
    failure = '-' + describe(error);
  }
  const Blocking blocking;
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
  const Blocking blocking;
  int count = byte_count(bytes);
  mpi::broadcast(mpi::communicator(), count, from);
  bytes.resize(count);
  mpi::broadcast(mpi::communicator(), bytes.data(), count, from);
}

void Team::gather_bytes(const void* ours, int count, void* all) const {
  const Blocking blocking;
  if (size_ == 1)
    std::memcpy(all, ours, count);
  else
    mpi::gather(mpi::communicator(), static_cast<const char*>(ours), count, static_cast<char*>(all),
                0);
}

std::vector<double> Team::sum(std::vector<double> values) const {
  if (size_ == 1) return values;
  const Blocking blocking;
  mpi::all_reduce(mpi::communicator(), mpi::inplace(values.data()), static_cast<int>(values.size()),
                  std::plus<double>());
  return values;
}

double Team::sum_on_node(double value) const {
  if (size_ == 1) return value;
  const Blocking blocking;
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
  const Blocking blocking;
  mpi::communicator().send(to, static_cast<int>(tag), bytes.data(), byte_count(bytes));
}

std::string Team::receive(int from, Tag tag) const {
  const Blocking blocking;
  const mpi::communicator world;
  const int count = world.probe(from, static_cast<int>(tag)).count<char>().value();
  std::string bytes(count, '\0');
  world.recv(from, static_cast<int>(tag), bytes.data(), count);
  return bytes;
}

void Team::abort() {
  const Blocking blocking;
  mpi::environment::abort(1);
  std::_Exit(1);  // the standard lets MPI_Abort return
}

void work_alone(const std::function<void()>& action) {
  const pulse::Computing computing;
  errno = 0;
  try {
    action();
  } catch (const std::exception&) {
    if (errno == ENOMEM) throw std::bad_alloc();
    throw;
  }
}

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory ('ielp plan' shows what a campaign needs)";
}

}  // namespace ielp
