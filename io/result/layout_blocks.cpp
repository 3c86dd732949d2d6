#include "io/result/layout.hpp"

namespace ielp {
namespace {

struct BlockRow {
  std::uint64_t rounds;
  PerObservable<Moments> moments;
  MoveTallies moves;
  std::uint64_t round_trips;

  static bool may_lack(std::string_view column) {
    return column.starts_with("vector_") || std::ranges::any_of(kObservables, [&](const auto& row) {
             return row.since > 0 && column.starts_with(std::string(row.name) + "_");
           });
  }
  static hdf5::Handle columns() {
    hdf5::Columns<BlockRow> c;
    c.add("rounds", c.row.rounds);
    for (Observable each = 0; each < kObservables.size(); ++each) {
      const std::string name(kObservables[each].name);
      c.add(name + "_count", c.row.moments[each].count);
      c.add(name + "_sum", c.row.moments[each].sum);
      c.add(name + "_square_sum", c.row.moments[each].square_sum);
    }
    for (std::size_t move = 0; move < kMoveNames.size(); ++move) {
      c.add(std::string(kMoveNames[move]) + "_attempted", c.row.moves[move].attempted);
      c.add(std::string(kMoveNames[move]) + "_accepted", c.row.moves[move].accepted);
    }
    c.add("round_trips", c.row.round_trips);
    return c.finish();
  }
};

struct BinRow {
  std::int32_t block, length;
  std::uint64_t count;

  static hdf5::Handle columns() {
    hdf5::Columns<BinRow> c;
    c.add("block", c.row.block);
    c.add("length", c.row.length);
    c.add("count", c.row.count);
    return c.finish();
  }
};

struct SnapshotRow {
  std::int32_t block;
  Snapshot snapshot;

  static hdf5::Handle columns() {
    hdf5::Columns<SnapshotRow> c;
    c.add("block", c.row.block);
    c.add("length", c.row.snapshot.length);
    c.add("contacts", c.row.snapshot.contacts);
    c.add("rg2", c.row.snapshot.rg2);
    return c.finish();
  }
};

struct KnotRow {
  std::int32_t block, length;
  std::uint64_t count, contacts_sum;

  static hdf5::Handle columns() {
    hdf5::Columns<KnotRow> c;
    c.add("block", c.row.block);
    c.add("length", c.row.length);
    c.add("count", c.row.count);
    c.add("contacts_sum", c.row.contacts_sum);
    return c.finish();
  }
};

/// The block that a row names, if it and the row's length are possible.
Block& block_of(const auto& group, const Room& room, std::vector<Block>& blocks,
                const char* dataset, int block, int length) {
  if (block < 0 || block >= std::ssize(blocks)) {
    group.reject(dataset, fmt::format("names block {}, and there are {}", block, blocks.size()));
  }
  if (!room.holds(length)) group.reject(dataset, room.length_fault(length));
  return blocks[block];
}

template <class Source>
void read_knots(const Source& group, const Room& room, std::vector<Block>& blocks) {
  std::vector<KnotRow> knots;
  group.template for_each<KnotRow>("knots", room.rounds, [&](const KnotRow& row) {
    block_of(group, room, blocks, "knots", row.block, row.length);
    knots.push_back(row);
  });
  const std::vector<std::string> names = group.read_texts("knot_names", knots.size());
  auto bases = hdf5::read_rows<std::uint8_t>(group, "knot_bases", knots.size());
  if (bases.empty()) bases.assign(knots.size(), static_cast<std::uint8_t>(NameBasis::alexander));
  if (names.size() < knots.size()) group.reject("knot_names", "has fewer rows than knots");
  if (bases.size() < knots.size()) group.reject("knot_bases", "has fewer rows than knots");
  for (std::size_t i = 0; i < knots.size(); ++i) {
    const auto& [block, length, count, contacts_sum] = knots[i];
    blocks[block].knots.push_back(
        {names[i], length, count, contacts_sum, static_cast<NameBasis>(bases[i])});
  }
}

}  // namespace

void write_blocks(hdf5::Parcel& group, std::span<const Block> blocks) {
  std::vector<BlockRow> rows;
  std::vector<BinRow> bins;
  std::vector<SnapshotRow> snapshots;
  std::vector<KnotRow> knots;
  std::vector<std::string> knot_names;
  std::vector<std::uint8_t> knot_bases;
  for (std::int32_t index = 0; index < std::ssize(blocks); ++index) {
    const Block& b = blocks[index];
    rows.push_back({b.rounds, b.moments, b.moves, b.round_trips});
    for (std::size_t bin = 0; bin < b.histogram.counts.size(); ++bin) {
      bins.push_back({index, b.histogram.length_at(bin), b.histogram.counts[bin]});
    }
    for (const Snapshot& snapshot : b.snapshots) snapshots.push_back({index, snapshot});
    for (const KnotCount& seen : b.knots) {
      knots.push_back({index, seen.length, seen.count, seen.contacts_sum});
      knot_names.push_back(seen.knot);
      knot_bases.push_back(static_cast<std::uint8_t>(seen.basis));
    }
  }
  group.write("blocks", rows);
  group.write("histogram", bins);
  group.write("snapshots", snapshots);
  group.write("knots", knots);
  group.write_texts("knot_names", knot_names);
  group.write("knot_bases", knot_bases);
}

template <class Source>
std::vector<Block> read_blocks(const Source& group, const Room& room) {
  std::vector<Block> blocks;
  group.template for_each<BlockRow>("blocks", room.blocks, [&](const BlockRow& row) {
    Block& block = blocks.emplace_back();
    block.rounds = row.rounds;
    block.moments = row.moments;
    block.moves = row.moves;
    block.round_trips = row.round_trips;
  });
  group.template for_each<BinRow>("histogram", blocks.size() * room.m / 2, [&](const BinRow& row) {
    LengthHistogram& histogram =
        block_of(group, room, blocks, "histogram", row.block, row.length).histogram;
    if (histogram.counts.empty()) histogram.first_length = row.length;
    if (row.length != histogram.length_at(histogram.counts.size())) {
      group.reject("histogram", "is out of order");
    }
    histogram.counts.push_back(row.count);
  });
  const std::uint64_t most = std::min(room.rounds, blocks.size() * room.snapshots_per_block);
  group.template for_each<SnapshotRow>("snapshots", most, [&](const SnapshotRow& row) {
    block_of(group, room, blocks, "snapshots", row.block, row.snapshot.length)
        .snapshots.push_back(row.snapshot);
  });

  read_knots(group, room, blocks);
  return blocks;
}

template std::vector<Block> read_blocks(const hdf5::Group&, const Room&);
template std::vector<Block> read_blocks(const hdf5::Parcel&, const Room&);

}  // namespace ielp
