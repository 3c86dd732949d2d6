#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "io/campaign/targets.hpp"
#include "io/result/layout.hpp"
#include "io/result/result_file.hpp"

namespace ielp {
namespace {

struct SegmentRow {
  std::uint64_t first_round, rounds, ranks, nodes;
  double seconds, checkpoint_seconds;

  static hdf5::Handle columns() {
    hdf5::Columns<SegmentRow> c;
    c.add("first_round", c.row.first_round);
    c.add("rounds", c.row.rounds);
    c.add("ranks", c.row.ranks);
    c.add("nodes", c.row.nodes);
    c.add("seconds", c.row.seconds);
    c.add("checkpoint_seconds", c.row.checkpoint_seconds);
    return c.finish();
  }
};

struct TimingRow {
  std::int32_t segment, rank;
  RankTiming timing;

  static hdf5::Handle columns() {
    hdf5::Columns<TimingRow> c;
    c.add("segment", c.row.segment);
    c.add("rank", c.row.rank);
    c.add("moves", c.row.timing.moves);
    c.add("measuring", c.row.timing.measuring);
    c.add("exchange", c.row.timing.exchange);
    c.add("waiting", c.row.timing.waiting);
    c.add("output", c.row.timing.output);
    c.add("messages_sent", c.row.timing.messages_sent);
    c.add("bytes_sent", c.row.timing.bytes_sent);
    c.add("chains", c.row.timing.chains);
    return c.finish();
  }
};

void write_segments(const hdf5::Group& root, const std::vector<Segment>& segments) {
  std::vector<SegmentRow> rows;
  std::vector<TimingRow> timings;
  for (std::int32_t index = 0; index < std::ssize(segments); ++index) {
    const Segment& s = segments[index];
    rows.push_back(
        {s.first_round, s.rounds, s.ranks.size(), s.nodes, s.seconds, s.checkpoint_seconds});
    for (std::int32_t rank = 0; rank < std::ssize(s.ranks); ++rank) {
      timings.push_back({index, rank, s.ranks[rank]});
    }
  }
  root.write("segments", rows);
  root.write("timings", timings);
}

std::vector<Segment> read_segments(const hdf5::Group& root) {
  const auto rows = hdf5::read_rows<SegmentRow>(root, "segments", kSegmentsKept);
  std::vector<Segment> segments;
  std::uint64_t ranks = 0;
  for (const SegmentRow& row : rows) {
    if (row.nodes < 1 || row.nodes > row.ranks || row.ranks > kMaxChains) {
      root.reject("segments", fmt::format("has {} ranks on {} nodes", row.ranks, row.nodes));
    }
    ranks += row.ranks;
    segments.push_back(
        {row.first_round, row.rounds, row.nodes, row.seconds, {}, row.checkpoint_seconds});
  }
  constexpr const char* kMismatch = "does not have one row for each rank of each segment";
  root.for_each<TimingRow>("timings", ranks, [&](const TimingRow& row) {
    if (row.segment < 0 || row.segment >= std::ssize(rows) ||
        row.rank != std::ssize(segments[row.segment].ranks) ||
        std::cmp_greater_equal(row.rank, rows[row.segment].ranks)) {
      root.reject("timings", kMismatch);
    }
    segments[row.segment].ranks.push_back(row.timing);
    --ranks;
  });
  if (ranks > 0) root.reject("timings", kMismatch);
  return segments;
}

Campaign read_campaign(const hdf5::Group& root) {
  const std::vector<std::string> texts = root.read_texts("campaign", 1);
  if (texts.empty()) root.reject("campaign", "is missing");
  try {
    const Settings settings(texts[0], "the stored campaign");
    // Without these it would depend on chance, on another file or on the version that reads it.
    for (const char* key :
         {"seed", "model.start_steps", "ladder.m", "run.warmup_rounds", "run.attempts_per_round"}) {
      if (!settings.has(key)) root.reject("campaign", fmt::format("lacks {}", key));
    }
    return resolve(settings);
  } catch (const InputError& error) {
    root.reject("campaign", fmt::format("is no campaign ({})", error.what()));
  }
}

std::vector<Target> read_targets(const hdf5::Group& root) {
  try {
    return parse_targets(std::vector{root.get_text("until")});
  } catch (const InputError&) {
    root.reject("until", "is not a list of targets, such as mu=0.002");
  }
}

}  // namespace

void write_info(const hdf5::Group& root, const RunInfo& info) {
  root.set(kFormatAttribute, kFormatVersion);
  root.set("version", info.version);
  root.set("commit", info.commit);
  root.set("written_at", info.written_at);
  root.set("core_seconds", info.core_seconds);
  root.set("rounds_done", info.progress.rounds);
  root.set("slices_done", info.progress.slices);
  root.set("batches_done", info.progress.batches);
  root.write_texts("campaign", {campaign_to_text(info.campaign)});
  if (info.origin) {
    root.set("from", info.origin->file);
    root.set("given_seed", info.origin->given_seed);
    root.set("warmup_needed", info.origin->warmup_needed);
  }
  if (!info.targets.empty()) {
    root.set("until", targets_to_text(info.targets));
    root.set("until_planned", static_cast<std::uint8_t>(info.targets_met));
  }
  write_segments(root, info.segments);
}

RunInfo read_info(const hdf5::Group& root) {
  RunInfo info;
  info.campaign = read_campaign(root);
  info.progress = {root.get<std::uint64_t>("rounds_done"), root.get<std::uint64_t>("slices_done"),
                   root.get<std::uint64_t>("batches_done")};
  info.version = root.get_text("version");
  info.commit = root.get_text("commit");
  info.written_at = root.get<std::int64_t>("written_at");
  info.core_seconds = root.get<double>("core_seconds");
  info.segments = read_segments(root);
  if (root.has_attribute("from")) {
    info.origin = {root.get_text("from"), root.get<std::uint64_t>("given_seed"),
                   root.get<std::uint64_t>("warmup_needed")};
  }
  if (root.has_attribute("until")) {
    info.targets = read_targets(root);
    info.targets_met = root.get<std::uint8_t>("until_planned") != 0;
  }
  return info;
}

}  // namespace ielp
