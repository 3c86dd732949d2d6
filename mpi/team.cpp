#include "mpi/team.hpp"

#include <link.h>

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

/// Around a blocking call. That it returns is progress.
struct Blocking : pulse::Waiting {
  ~Blocking() { pulse::beat(); }
};

#if defined(OPEN_MPI)
/// Open MPI 4 has a component for each protocol, and a category of settings for each component.
/// The tool interface stays open, since closing it would unload what MPI_Init is about to use.
bool has_component(const char* category) {
  int ignored = 0;
  MPI_T_init_thread(MPI_THREAD_FUNNELED, &ignored);
  return MPI_T_category_get_index(category, &ignored) == MPI_SUCCESS;
}

MpiLibrary mpi_library(const Launcher& launcher) {
  MpiLibrary library{.is_open_mpi = true, .prefers_pmix = true};
  // Asking loads every component, so it is done only where the answer matters.
  if (OMPI_MAJOR_VERSION < 5 && launcher.kind == Launcher::Kind::srun &&
      launcher.protocol != Launcher::Protocol::pmix && launcher.is_worth_joining(library)) {
    library.aborts_without_pmi = !has_component("opal_pmix_s1") && !has_component("opal_pmix_cray");
    library.aborts_without_pmix = library.aborts_without_pmi && !has_component("opal_pmix_s2");
  }
  return library;
}
#else
MpiLibrary mpi_library(const Launcher&) {
  const auto is_pmix = [](dl_phdr_info* loaded, std::size_t, void*) -> int {
    return std::strstr(loaded->dlpi_name, "libpmix.") != nullptr;
  };
  return {.prefers_pmix = dl_iterate_phdr(is_pmix, nullptr) != 0};
}
#endif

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
  const MpiLibrary library = mpi_library(launcher);
  if (launcher.is_worth_joining(library)) {
    const Blocking blocking;
    // Funnelled, because other threads keep the lease and the watch.
    environment_ = std::make_unique<mpi::environment>(mpi::threading::funneled);
    rank_ = mpi::communicator().rank();
    size_ = mpi::communicator().size();
  }
  if (size_ > 1 || !launcher.promised_others(environment_ != nullptr)) return;
  rank_ = launcher.rank;
  refuse("{}", launcher.complaint(library));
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
  // Not in place: Boost then dereferences MPI_IN_PLACE.
  const std::vector<double> ours = values;
  mpi::all_reduce(mpi::communicator(), ours.data(), static_cast<int>(ours.size()), values.data(),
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
  const char* data = bytes.empty() ? "" : bytes.data();  // Boost dereferences it even then
  mpi::communicator().send(to, static_cast<int>(tag), data, byte_count(bytes));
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
  try {
    action();
  } catch (const std::exception& error) {
    // Not errno, which may be left from a call that recovered.
    if (std::strstr(error.what(), std::strerror(ENOMEM)) != nullptr) throw std::bad_alloc();
    throw;
  }
}

std::string describe(const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) == nullptr) return error.what();
  return "out of memory ('ielp plan' shows what a campaign needs)";
}

}  // namespace ielp
