#include "mpi/exchange.hpp"

#include "lib/base/stopwatch.hpp"

namespace ielp {
namespace {

/// The packed ring, then one byte for the end of the ladder that it touched last.
std::vector<std::uint8_t> to_bytes(const Traveller& traveller) {
  std::vector<std::uint8_t> bytes = pack(traveller.ring);
  bytes.push_back(static_cast<std::uint8_t>(traveller.last_end));
  return bytes;
}

Traveller from_bytes(std::span<const std::uint8_t> bytes) {
  return {unpack(bytes.first(bytes.size() - 1)), static_cast<LastEnd>(bytes.back())};
}

}  // namespace

Exchange::Exchange(const SwapStep& step, const Partition& partition, int rank,
                   std::span<Chain> chains, RankTiming& timing)
    : step_(step),
      partition_(partition),
      first_(partition.begin(rank)),
      chains_(chains),
      timing_(timing) {}

bool Exchange::crosses(int index) const { return !owns(step_.partner(index).value_or(index)); }

void Exchange::begin() {
  Stopwatch watch;
  for (int index = first_; owns(index); ++index) {
    const int partner = step_.partner(index).value_or(index);
    if (!owns(partner)) crossings_.push_back({index, partner, step_.offer(chain(index))});
  }
  for (Crossing& crossing : crossings_) {
    transfers_.receive(partition_.owner(crossing.partner), Tag::offer,
                       std::as_writable_bytes(std::span(&crossing.theirs, 1)));
    send(crossing, Tag::offer, std::as_bytes(std::span(&crossing.ours, 1)));
  }
  timing_.exchange += watch.lap();
}

bool Exchange::advance() {
  if (crossings_.empty()) return true;
  Stopwatch watch;
  bool done = transfers_.done();
  if (done && !decided_) {
    decide();
    done = transfers_.done();
  }
  timing_.exchange += watch.lap();
  return done;
}

bool Exchange::finish() {
  advance();
  Stopwatch watch;
  const auto wait = [&] {
    if (crossings_.empty()) return;
    timing_.exchange += watch.lap();
    transfers_.wait();
    timing_.waiting += watch.lap();
  };
  swap_within_rank();
  if (!decided_) {
    wait();
    decide();
  }
  wait();
  bool received = false;
  for (const Crossing& crossing : crossings_) {
    if (crossing.arriving.empty()) continue;
    chain(crossing.index).receive(from_bytes(crossing.arriving));
    received = true;
  }
  timing_.exchange += watch.lap();
  return received;
}

void Exchange::send(const Crossing& crossing, Tag tag, std::span<const std::byte> bytes) {
  transfers_.send(partition_.owner(crossing.partner), tag, bytes);
  ++timing_.messages_sent;
  timing_.bytes_sent += bytes.size();
}

void Exchange::decide() {
  decided_ = true;
  for (Crossing& crossing : crossings_) {
    auto& [index, partner, ours, theirs, leaving, arriving] = crossing;
    const bool accepted = index < partner ? step_.accepts(index, ours, partner, theirs)
                                          : step_.accepts(partner, theirs, index, ours);
    if (index < partner) chain(index).count_swap(step_.kind(), accepted);
    if (!accepted) continue;
    leaving = to_bytes(chain(index).traveller());
    arriving.resize(theirs.length / 2 + 1);
    transfers_.receive(partition_.owner(partner), Tag::traveller,
                       std::as_writable_bytes(std::span(arriving)));
    send(crossing, Tag::traveller, std::as_bytes(std::span(leaving)));
  }
}

void Exchange::swap_within_rank() {
  for (int lower = first_; owns(lower); ++lower) {
    const int upper = step_.partner(lower).value_or(lower);
    if (upper <= lower || !owns(upper)) continue;
    Chain& low = chain(lower);
    Chain& high = chain(upper);
    const bool accepted = step_.accepts(lower, step_.offer(low), upper, step_.offer(high));
    low.count_swap(step_.kind(), accepted);
    if (!accepted) continue;
    const Traveller rising = low.traveller();
    low.receive(high.traveller());
    high.receive(rising);
  }
}

}  // namespace ielp
