#include "io/result/layout.hpp"
#include "lib/record/ring_fault.hpp"
#include "lib/record/series.hpp"

namespace ielp {
namespace {

struct KeptRow {
  std::uint64_t round, length;

  static hdf5::Handle columns() {
    hdf5::Columns<KeptRow> c;
    c.add("round", c.row.round);
    c.add("length", c.row.length);
    return c.finish();
  }
};

void write_kept_rings(hdf5::Parcel& group, const std::vector<KeptRing>& rings) {
  std::vector<KeptRow> rows;
  std::vector<std::uint8_t> steps;
  for (const KeptRing& ring : rings) {
    rows.push_back({ring.round, ring.steps.size()});
    const std::vector<std::uint8_t> packed = pack(ring.steps);
    steps.insert(steps.end(), packed.begin(), packed.end());
  }
  group.write("kept_rings", rows);
  group.write("kept_steps", steps);
}

std::optional<std::string> fault_in(const Room& room, const Steps& ring) {
  if (room.campaign == nullptr) return std::nullopt;
  return ring_fault(*room.campaign, static_cast<int>(room.m), ring);
}

template <class Source>
std::vector<KeptRing> read_kept_rings(const Source& group, const Room& room) {
  std::vector<KeptRow> rows;
  std::uint64_t bytes = 0;
  group.template for_each<KeptRow>("kept_rings", room.rounds, [&](const KeptRow& row) {
    if (!room.holds(row.length)) group.reject("kept_rings", room.length_fault(row.length));
    if (row.round >= room.rounds || (!rows.empty() && row.round <= rows.back().round)) {
      group.reject("kept_rings",
                   fmt::format("has round {} out of order, or not yet done", row.round));
    }
    rows.push_back(row);
    bytes += row.length / 2;
  });
  std::vector<KeptRing> rings;
  std::vector<std::uint8_t> packed;
  group.template for_each<std::uint8_t>("kept_steps", bytes, [&](std::uint8_t byte) {
    packed.push_back(byte);
    const auto [round, length] = rows.at(rings.size());
    if (2 * packed.size() < length) return;
    rings.push_back({round, unpack(std::exchange(packed, {}))});
    if (const auto fault = fault_in(room, rings.back().steps)) {
      group.reject("kept_steps", fmt::format("has a ring of round {} that {}", round, *fault));
    }
  });
  if (rings.size() < rows.size()) group.reject("kept_steps", "is too short for kept_rings");
  return rings;
}

}  // namespace

void write_chain(hdf5::Parcel& group, const ChainRecord& chain) {
  group.set("beta", chain.id.beta);
  group.set("M", chain.id.m);
  group.set("replica", chain.id.replica);
  group.set("last_end", static_cast<std::uint8_t>(chain.last_end));
  group.write("ring", pack(chain.ring));
  if (chain.start_m > 0) group.write("start_M", std::vector{chain.start_m});
  write_kept_rings(group, chain.kept_rings);
  if (!chain.warmup.empty()) write_blocks(group.create("warmup"), chain.warmup);
  if (!chain.blocks.empty()) write_blocks(group.create("measured"), chain.blocks);
  if (chain.unfinished_round != Block{}) {
    write_blocks(group.create("unfinished_round"), {&chain.unfinished_round, 1});
  }
}

template <class Source>
ChainRecord read_chain(const Source& group, const Room& room) {
  const auto blocks_in = [&group](const char* name, const Room& within) {
    return group.has(name) ? read_blocks(group.open(name), within) : std::vector<Block>();
  };
  ChainRecord chain;
  chain.id = {group.template get<int>("replica"), group.template get<double>("beta"),
              group.template get<int>("M")};
  chain.last_end = static_cast<LastEnd>(group.template get<std::uint8_t>("last_end"));
  chain.ring = unpack(hdf5::read_rows<std::uint8_t>(group, "ring", room.m / 2));
  if (const auto fault = fault_in(room, chain.ring)) group.reject("ring", *fault);
  for (const int m : hdf5::read_rows<int>(group, "start_M", 1)) chain.start_m = m;
  chain.kept_rings = read_kept_rings(group, room);
  chain.warmup = blocks_in("warmup", {.m = room.m, .blocks = kWarmupBlocks, .rounds = 0});
  chain.blocks = blocks_in("measured", room);
  for (Block& block : blocks_in("unfinished_round", {.m = room.m, .blocks = 1, .rounds = 0})) {
    chain.unfinished_round = std::move(block);
  }
  return chain;
}

template ChainRecord read_chain(const hdf5::Group&, const Room&);
template ChainRecord read_chain(const hdf5::Parcel&, const Room&);

}  // namespace ielp
