// The parts of `Share` that move whole chains.
#include <algorithm>
#include <cstring>
#include <exception>

#include "lib/base/stopwatch.hpp"
#include "mpi/share.hpp"

namespace ielp {
namespace {

/// Holds back a rank's first error while it still has messages to match.
class Deferred {
 public:
  void attempt(const std::function<void()>& action) {
    try {
      if (!error_) work_alone(action);
    } catch (const std::exception&) {
      error_ = std::current_exception();
    }
  }
  void throw_on_all(Team& team) const {
    team.together([this] {
      if (error_) std::rethrow_exception(error_);
    });
  }

 private:
  std::exception_ptr error_;
};

/// Each message waits until both ranks are running, which on a shared core takes milliseconds. So
/// chains travel in bundles of about this size.
constexpr std::size_t kBundleBytes = 1 << 20;

void send_in_bundles(Team& team, int rank, const std::vector<std::string>& images) {
  std::string bundle;
  for (const std::string& image : images) {
    const std::size_t size = image.size();
    bundle.append(reinterpret_cast<const char*>(&size), sizeof size).append(image);
    if (bundle.size() < kBundleBytes && &image != &images.back()) continue;
    team.send(rank, Tag::chain, bundle);
    bundle.clear();
  }
}

/// The images that one rank sends in bundles.
class Arrivals {
 public:
  Arrivals(Team& team, int rank) : team_(team), rank_(rank) {}

  std::string next() {
    if (read_ == bundle_.size()) {
      bundle_ = team_.receive(rank_, Tag::chain);
      read_ = 0;
    }
    std::size_t size = 0;
    std::memcpy(&size, &bundle_[read_], sizeof size);
    read_ += sizeof size + size;
    return bundle_.substr(read_ - size, size);
  }

 private:
  Team& team_;
  int rank_;
  std::string bundle_;
  std::size_t read_ = 0;
};

}  // namespace

void Share::start() {
  team_.together([this] {
    for (int index = begin(); index < end(); ++index) {
      chains_.emplace_back(campaign_, starting_record(campaign_, index), cap_);
    }
  });
}

void Share::restore(Progress progress, const std::function<std::string(int)>& read) {
  progress_ = progress;
  Deferred errors;
  std::vector<std::string> images(end() - begin());
  if (team_.leads()) {
    for (int index = 0; index < partition_.chains(); ++index) {
      std::string image;
      errors.attempt([&] { image = read(index); });
      if (index < end())
        images[index] = std::move(image);
      else
        team_.send(partition_.owner(index), Tag::chain, image);
    }
  } else {
    for (std::string& image : images) image = team_.receive(0, Tag::chain);
  }
  errors.throw_on_all(team_);
  team_.together([&] {
    for (const std::string& image : images)
      chains_.emplace_back(campaign_, codec_.decode(image), cap_);
  });
}

void Share::collect(const std::function<void(int, const std::string&)>& write,
                    ChainRecord (*part)(const ChainRecord&)) {
  // Compressing is most of the work, and all ranks do it at once.
  std::vector<std::string> images;
  team_.together([&] {
    for (const Chain& each : chains_) {
      images.push_back(part != nullptr ? codec_.encode(part(each.record()))
                                       : codec_.encode(each.record()));
    }
  });

  Deferred errors;
  if (team_.leads()) {
    for (int rank = 0; rank < team_.size(); ++rank) {
      if (rank > 0) team_.send(rank, Tag::your_turn, {});
      Arrivals arrivals(team_, rank);
      for (int index = partition_.begin(rank); index < partition_.end(rank); ++index) {
        const std::string image = rank == 0 ? std::move(images[index]) : arrivals.next();
        errors.attempt([&] { write(index, image); });
      }
    }
  } else {
    team_.receive(0, Tag::your_turn);
    send_in_bundles(team_, 0, images);
  }
  errors.throw_on_all(team_);
}

void Share::rebalance() {
  if (team_.size() == 1 || team_.size() == partition_.chains()) return;
  constexpr double kWorthwhile = 0.98;
  Stopwatch watch;
  std::vector<double> costs(partition_.chains());
  std::ranges::copy(seconds_, costs.begin() + begin());
  costs = team_.sum(std::move(costs));
  timing_.waiting += watch.lap();
  Partition next = Partition::balanced(costs, team_.size());
  if (next.heaviest_load(costs) >= kWorthwhile * partition_.heaviest_load(costs)) next = partition_;

  // All ranks go through the chains in one order, so the blocking sends cannot deadlock.
  std::vector<Chain> kept;
  for (int index = 0; index < partition_.chains(); ++index) {
    const int from = partition_.owner(index);
    const int to = next.owner(index);
    if (to == team_.rank() && from == to) {
      kept.push_back(std::move(chain(index)));
    } else if (to == team_.rank()) {
      kept.emplace_back(campaign_, codec_.decode(team_.receive(from, Tag::chain)), cap_);
    } else if (from == team_.rank()) {
      team_.send(to, Tag::chain, codec_.encode(chain(index).record()));
    }
  }
  chains_ = std::move(kept);
  adopt(std::move(next));
  timing_.exchange += watch.lap();
}

}  // namespace ielp
