#include "io/result/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>

#include "io/hdf5/handle.hpp"
#include "lib/record/campaign/limits.hpp"
#include "lib/record/ring_fault.hpp"

namespace ielp {
namespace {

constexpr double kMostSeconds = 1e15;
/// Of a sum, for its rounding.
constexpr double kSumTolerance = 1e-6;

/// A group, a dataset or an attribute of the file.
struct Place {
  std::string path;

  Place operator/(std::string_view name) const { return {fmt::format("{}/{}", path, name)}; }

  template <class... Args>
  void require(bool holds, fmt::format_string<const Args&...> fault, const Args&... args) const {
    if (!holds) throw hdf5::Invalid(path + ' ' + fmt::format(fault, args...));
  }
  /// NaN is in no range.
  template <class T>
  void within(std::string_view what, T value, std::type_identity_t<T> low,
              std::type_identity_t<T> high) const {
    require(value >= low && value <= high, "has {} = {}, which is not from {} to {}", what, value,
            low, high);
  }
};

bool is_printable(const std::string& text) {
  return std::ranges::all_of(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
}

bool at_most(double a, double b) { return a <= b + std::abs(b) * kSumTolerance; }

/// The largest values that rings of up to `length` steps can have.
struct Extremes {
  Extremes(const Model& model, int most_steps)
      : length(most_steps), contacts((model.dimension - 1) * length), rg2(length * length / 16) {}

  double length, contacts, rg2;
};

void check_moments(const Place& place, std::string_view name, const Moments& moments,
                   std::uint64_t most_samples, double low, double high) {
  const auto& [count, sum, square_sum] = moments;
  const auto samples = static_cast<double>(count);
  place.require(count <= most_samples, "has {}_count = {}, which is more than {}", name, count,
                most_samples);
  place.require(
      at_most(low * samples, sum) && at_most(sum, high * samples) && square_sum >= 0 &&
          at_most(sum * sum, square_sum * samples) &&
          at_most(square_sum, low >= 0 ? high * sum : high * high * samples),
      "has {0}_sum = {1} and {0}_square_sum = {2}, which no {3} samples from {4} to {5} give", name,
      sum, square_sum, count, low, high);
}

void check_sums(const Place& place, const Block& block, const Extremes& most) {
  place.within("length_count", block[kLength].count, block.rounds, kMaxAttempts);
  check_moments(place, "length", block[kLength], kMaxAttempts, kShortestRing, most.length);
  check_moments(place, "contacts", block[kContacts], block.rounds, 0, most.contacts);
  check_moments(place, "rg2", block[kRg2], block.rounds, 0.5, most.rg2);
  const double beyond_any = std::pow(most.length, 4);
  for (Observable each = kRg2 + 1; each < kObservables.size(); ++each) {
    check_moments(place, kObservables[each].name, block[each], block.rounds, -beyond_any,
                  beyond_any);
  }
  for (std::size_t move = 0; move < kMoveNames.size(); ++move) {
    place.require(block.moves[move].accepted <= block.moves[move].attempted,
                  "has more {0}_accepted than {0}_attempted", kMoveNames[move]);
  }
  place.within("round_trips", block.round_trips, 0, block.rounds);
}

void check_histogram(const Place& place, const Block& block) {
  if (block.histogram.counts.empty()) return;
  unsigned __int128 count = 0;
  double sum = 0;
  for (std::size_t bin = 0; bin < block.histogram.counts.size(); ++bin) {
    count += block.histogram.counts[bin];
    sum += static_cast<double>(block.histogram.counts[bin]) * block.histogram.length_at(bin);
  }
  place.require(count == block[kLength].count && at_most(sum, block[kLength].sum) &&
                    at_most(block[kLength].sum, sum),
                "does not add up to the length_count and length_sum of blocks");
}

void check_snapshots(const Place& place, const Model& model, const Block& block) {
  for (const Snapshot& snapshot : block.snapshots) {
    const Extremes most(model, snapshot.length);
    place.within<double>("contacts", snapshot.contacts, 0, most.contacts);
    place.within<double>("rg2", snapshot.rg2, 0.5, most.rg2);
  }
}

void check_knots(const Place& series, const Model& model, const Block& block) {
  const Place place = series / "knots";
  const Place names = series / "knot_names";
  const Place bases = series / "knot_bases";
  const auto key = [](const KnotCount& of) { return std::tie(of.knot, of.length, of.basis); };
  std::uint64_t rounds_left = block.rounds;
  for (const KnotCount& seen : block.knots) {
    place.require(model.dimension == 3, "is there, and rings are knotted only in 3 dimensions");
    place.within("count", seen.count, 1, rounds_left);
    rounds_left -= seen.count;
    place.within("contacts_sum", static_cast<double>(seen.contacts_sum), 0,
                 static_cast<double>(seen.count) * Extremes(model, seen.length).contacts);
    names.require(!seen.knot.empty() && is_printable(seen.knot), "holds what is no name");
    bases.within("basis", static_cast<int>(seen.basis), 0, static_cast<int>(NameBasis::certain));
  }
  place.require(
      std::ranges::adjacent_find(block.knots, std::greater_equal(), key) == block.knots.end(),
      "is not ordered by name and length within each block");
}

/// `append_round` counts on this shape.
void check_series(const Place& series, const std::vector<Block>& blocks, std::uint64_t rounds,
                  const Extremes& most) {
  const Place place = series / "blocks";
  const std::uint64_t full = spacing_of(blocks).rounds;
  place.require(blocks.empty() || std::has_single_bit(full),
                "begins with {} rounds, which is no power of two", full);
  std::uint64_t left = rounds;
  for (const Block& block : blocks) {
    place.require(left > 0 && block.rounds == std::min(full, left),
                  "does not divide the {} rounds that rounds_done implies into equal blocks",
                  rounds);
    left -= block.rounds;
    check_sums(place, block, most);
  }
  place.require(left == 0, "lacks {} of the {} rounds that rounds_done implies", left, rounds);
}

void check_samples(const Place& series, const Campaign& campaign, const std::vector<Block>& blocks,
                   BlockSpacing common) {
  const auto [rounds, kept] = spacing_of(blocks);
  const Place histogram = series / "histogram";
  const Place snapshots = series / "snapshots";
  (series / "blocks").require(rounds == common.rounds, "has other blocks than the first chain");
  snapshots.require(kept == common.snapshots, "has other rounds than the first chain");
  const bool fits = kept <= std::min<std::uint64_t>(rounds, campaign.store.snapshots_per_block);
  snapshots.require(kept == 0 || (fits && std::has_single_bit(kept)), "has {} in a block", kept);
  for (const Block& block : blocks) {
    const std::uint64_t due = kept == 0 ? 0 : (block.rounds - 1) / (rounds / kept) + 1;
    snapshots.require(block.snapshots.size() == due, "has {} in a block, where {} are due",
                      block.snapshots.size(), due);
    check_snapshots(snapshots, campaign.model, block);
    check_histogram(histogram, block);
    if (!block.knots.empty()) check_knots(series, campaign.model, block);
  }
}

Place place_of_chain(int index) { return {fmt::format("/chains/{}", index)}; }

}  // namespace

BlockSpacing spacing_of(const std::vector<Block>& blocks) {
  if (blocks.empty()) return {};
  return {blocks.front().rounds, blocks.front().snapshots.size()};
}

void check_info(const RunInfo& info) {
  const Campaign& campaign = info.campaign;
  const auto attribute = [](const char* name, auto value, auto high) {
    (Place{} / name)
        .require(value >= decltype(value){} && value <= high, "is {}, and not from 0 to {}", value,
                 high);
  };
  const auto fault = ring_fault(campaign, campaign.ladder.m.front(), campaign.model.start);
  Place{"/campaign"}.require(!fault, "has a start that {}", fault.value_or(""));
  attribute("rounds_done", info.progress.rounds, campaign.total_rounds());
  // Not `slices_per_round`: version 1.0 cut some rounds finer.
  attribute("slices_done", info.progress.slices,
            (campaign.run.attempts_per_round - 1) / kAttemptsPerSlice);
  attribute("batches_done", info.progress.batches, kBatches - 1);
  attribute("written_at", info.written_at, std::int64_t{1} << 40);
  attribute("core_seconds", info.core_seconds, kMostSeconds);
  if (info.origin) {
    attribute("given_seed", info.origin->given_seed, std::uint64_t{INT64_MAX});
    attribute("warmup_needed", info.origin->warmup_needed, std::uint64_t{kMaxAttempts});
  }
  Place{"/version"}.require(is_printable(info.version), "is not plain text");
  Place{"/commit"}.require(is_printable(info.commit), "is not plain text");

  const Place segments{"/segments"};
  const Place timings{"/timings"};
  for (const Segment& segment : info.segments) {
    segments.within("first_round", segment.first_round, 0, info.progress.rounds);
    segments.within("rounds", segment.rounds, 0, info.progress.rounds - segment.first_round);
    segments.within("seconds", segment.seconds, segment.rounds > 0 ? 1e-9 : 0, kMostSeconds);
    segments.within("checkpoint_seconds", segment.checkpoint_seconds, 0, kMostSeconds);
    for (const RankTiming& t : segment.ranks) {
      for (const double seconds : {t.moves, t.measuring, t.exchange, t.waiting, t.output}) {
        timings.within("seconds", seconds, -1, kMostSeconds);  // some are differences of clocks
      }
      timings.within("chains", t.chains, 0, kMaxChains);
    }
  }
}

void check_chain(const RunInfo& info, int index, const ChainRecord& chain, BlockSpacing common) {
  const Campaign& campaign = info.campaign;
  const Place place = place_of_chain(index);
  const ChainId id = chain_id(campaign, index);
  const auto require_same = [&place](const char* name, auto stored, auto wanted) {
    (place / name).require(stored == wanted, "is {}, and the campaign has {}", stored, wanted);
  };
  require_same("beta", chain.id.beta, id.beta);
  require_same("M", chain.id.m, id.m);
  require_same("replica", chain.id.replica, id.replica);
  (place / "last_end").require(chain.last_end <= LastEnd::top, "is not 0, 1 or 2");
  if (chain.start_m != 0) (place / "start_M").within("M", chain.start_m, kShortestRing, id.m);

  const Extremes most(campaign.model, id.m);
  const Progress& done = info.progress;
  const std::uint64_t warmup = std::min(done.rounds, campaign.run.warmup_rounds);
  check_series(place / "warmup", chain.warmup, warmup, most);
  check_series(place / "measured", chain.blocks, done.rounds - warmup, most);
  check_samples(place / "measured", campaign, chain.blocks, common);

  const Place unfinished = place / "unfinished_round";
  const Block& begun = chain.unfinished_round;
  unfinished.require(begun == Block{} || done.slices + done.batches > 0,
                     "is there, and no round was begun");
  (unfinished / "blocks").within("rounds", begun.rounds, 0, 0);
  check_sums(unfinished / "blocks", begun, most);
  if (done.rounds < campaign.run.warmup_rounds) return;
  (unfinished / "histogram")
      .require(begun[kLength].count == 0 || !begun.histogram.counts.empty(), "is missing");
  check_histogram(unfinished / "histogram", begun);
}

void check_resumable(int index, const ChainRecord& chain) {
  const Place histogram = place_of_chain(index) / "measured/histogram";
  const Place snapshots = place_of_chain(index) / "measured/snapshots";
  for (const Block& block : chain.blocks) {
    histogram.require(!block.histogram.counts.empty(), "lacks a block");
    snapshots.require(!block.snapshots.empty(), "is missing");
  }
}

}  // namespace ielp
