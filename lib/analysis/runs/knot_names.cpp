#include "lib/analysis/runs/knot_names.hpp"

#include <map>

#include "lib/geometry/knot/alexander_names.hpp"

namespace ielp {
namespace {

template <class Ladder, class Visitor>
void for_each_knot(Ladder& ladder, Visitor visit) {
  for (auto& run : ladder.runs) {
    for (auto& chain : run.chains) {
      for (auto& block : chain.blocks) {
        for (auto& seen : block.knots) visit(seen);
      }
    }
  }
}

}  // namespace

bool has_alexander_names(const MergedLadder& ladder) {
  bool found = false;
  for_each_knot(ladder,
                [&](const KnotCount& seen) { found |= seen.basis == NameBasis::alexander; });
  return found;
}

void unify_knot_names(MergedLadder& ladder) {
  if (!has_alexander_names(ladder)) return;
  std::map<std::string, std::string> classes;
  std::map<std::string, std::string> spellings;  // a stored name keeps its order of candidates
  for_each_knot(ladder, [&](const KnotCount& seen) {
    const auto [entry, is_new] = classes.try_emplace(seen.knot);
    if (is_new) entry->second = alexander_name(seen.knot);
    if (seen.basis == NameBasis::alexander) spellings.try_emplace(entry->second, seen.knot);
  });
  for_each_knot(ladder, [&](KnotCount& seen) {
    if (seen.basis == NameBasis::alexander) return;
    const std::string& name = classes.at(seen.knot);
    seen.knot = spellings.try_emplace(name, name).first->second;
    seen.basis = NameBasis::alexander;
  });
}

}  // namespace ielp
