#include "io/result/layout.hpp"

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

template <class Source>
std::vector<KeptRing> read_kept_rings(const Source& group) {
  const auto steps = group.template read<std::uint8_t>("kept_steps");
  std::span<const std::uint8_t> rest = steps;
  std::vector<KeptRing> rings;
  for (const KeptRow& row : group.template read<KeptRow>("kept_rings")) {
    if (row.length / 2 > rest.size()) throw hdf5::Error("a kept ring is cut short");
    rings.push_back({row.round, unpack(rest.first(row.length / 2))});
    rest = rest.subspan(row.length / 2);
  }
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
ChainRecord read_chain(const Source& group) {
  const auto blocks_in = [&group](const char* name) {
    return group.has(name) ? read_blocks(group.open(name)) : std::vector<Block>();
  };
  ChainRecord chain;
  chain.id = {group.template get<int>("replica"), group.template get<double>("beta"),
              group.template get<int>("M")};
  chain.last_end = static_cast<LastEnd>(group.template get<std::uint8_t>("last_end"));
  chain.ring = unpack(group.template read<std::uint8_t>("ring"));
  for (const int m : group.template read<int>("start_M")) chain.start_m = m;
  chain.kept_rings = read_kept_rings(group);
  chain.warmup = blocks_in("warmup");
  chain.blocks = blocks_in("measured");
  for (Block& block : blocks_in("unfinished_round")) chain.unfinished_round = std::move(block);
  return chain;
}

template ChainRecord read_chain(const hdf5::Group&);
template ChainRecord read_chain(const hdf5::Parcel&);

}  // namespace ielp
