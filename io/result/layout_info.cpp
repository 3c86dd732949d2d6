#include "io/campaign/campaign_text.hpp"
#include "io/campaign/targets.hpp"
#include "io/result/layout.hpp"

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
  std::vector<Segment> segments;
  for (const SegmentRow& row : root.read<SegmentRow>("segments")) {
    segments.push_back(
        {row.first_round, row.rounds, row.nodes, row.seconds, {}, row.checkpoint_seconds});
  }
  for (const TimingRow& row : root.read<TimingRow>("timings")) {
    if (row.segment < 0 || row.segment >= std::ssize(segments)) {
      throw hdf5::Error("a segment is missing");
    }
    segments[row.segment].ranks.push_back(row.timing);
  }
  return segments;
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
  const std::vector<std::string> campaign = root.read_texts("campaign");
  if (campaign.size() != 1) throw hdf5::Error("its campaign is missing");
  RunInfo info;
  info.campaign = campaign_from_text(campaign[0]);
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
    info.targets = parse_targets(std::vector{root.get_text("until")});
    info.targets_met = root.get<std::uint8_t>("until_planned") != 0;
  }
  return info;
}

}  // namespace ielp
