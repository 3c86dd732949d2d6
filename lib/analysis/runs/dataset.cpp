#include "lib/analysis/runs/dataset.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/hands.hpp"
#include "lib/analysis/runs/knot_names.hpp"
#include "lib/analysis/runs/spellings.hpp"
#include "lib/base/error.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

std::string topology_of(const Model& model) {
  return model.topology == Topology::any ? "any" : "fixed at " + model.knot;
}

void check_compatible(const Result& first, const Result& other) {
  const Model& a = first.info.campaign.model;
  const Model& b = other.info.campaign.model;
  const auto require_same = [&](const std::string& key, const auto& in_first,
                                const auto& in_other) {
    if (in_first == in_other) return;
    refuse("cannot merge different models: model.{} is {} in {} but {} in {}. Analyse them apart.",
           key, in_first, first.name, in_other, other.name);
  };
  const std::string_view name = std::string_view(a.knot).substr(0, a.knot.find('@'));
  if (a.topology == Topology::fixed && b.topology == Topology::fixed && a.knot != b.knot &&
      b.knot.substr(0, b.knot.find('@')) == name) {
    refuse(
        "cannot merge {} and {}: they start from different rings, and the name {} does not prove "
        "that these have the same topology. Analyse them apart, or use one model.start.",
        first.name, other.name, name);
  }
  require_same("topology", topology_of(a), topology_of(b));
  if (const Field* field = differing_field(a, b)) {
    require_same(field->name, field->text(a), field->text(b));
  }
}

std::string rounding_warning(std::string_view key, std::span<const double> spellings) {
  return fmt::format("{} = {} differ only by rounding, and are merged as {}.", key,
                     fmt::join(spellings, " and "), plainest(spellings));
}

void unify_spellings(Dataset& dataset, const Field& field) {
  if (!std::holds_alternative<double*>(field.in(dataset.ensemble))) return;
  std::set<double> distinct;
  for (Source& source : dataset.sources) {
    distinct.insert(*std::get<double*>(field.in(source.info.campaign.model)));
  }
  const std::vector<double> spellings(distinct.begin(), distinct.end());
  *std::get<double*>(field.in(dataset.ensemble)) = plainest(spellings);
  if (spellings.size() > 1) dataset.warnings.push_back(rounding_warning(field.symbol, spellings));
}

/// The beta of the ladder that each beta of the results joins.
std::map<double, double> ladder_betas(const std::vector<Result>& results,
                                      std::vector<std::string>& warnings) {
  std::vector<std::set<double>> by_result;
  std::vector<double> all;
  for (const Result& result : results) {
    std::set<double>& betas = by_result.emplace_back();
    for (const ChainRecord& chain : result.chains) betas.insert(chain.id.beta);
    all.insert(all.end(), betas.begin(), betas.end());
  }
  std::map<double, double> joins;
  for (const std::vector<double>& spellings : spellings_of(std::move(all))) {
    // Ladders of one run may have swapped rings, so they cannot pass for independent runs.
    const auto twice = std::ranges::find_if(by_result, [&](const std::set<double>& betas) {
      return std::ranges::count_if(spellings, [&](double b) { return betas.contains(b); }) > 1;
    });
    const bool merges = twice == by_result.end();
    for (const double beta : spellings) joins[beta] = merges ? plainest(spellings) : beta;
    if (spellings.size() == 1) continue;
    warnings.push_back(
        merges
            ? rounding_warning("beta", spellings)
            : fmt::format("beta = {} differ only by rounding, but stay apart, as {} has a "
                          "ladder for more than one of them.",
                          fmt::join(spellings, " and "), results[twice - by_result.begin()].name));
  }
  return joins;
}

std::uint64_t measured_rounds(const Result& result) {
  std::uint64_t rounds = 0;
  for (const Block& block : result.chains.front().blocks) rounds += block.rounds;
  return rounds;
}

void discard_start(Result& result, const Discard& discard) {
  const std::uint64_t measured = measured_rounds(result);
  const auto unwanted = std::max(
      discard.rounds,
      static_cast<std::uint64_t>(std::ceil(discard.fraction * static_cast<double>(measured))));
  if (unwanted == 0 || measured == 0) return;

  const std::vector<Block>& blocks = result.chains.front().blocks;
  std::ptrdiff_t count = 0;
  for (std::uint64_t rounds = 0; rounds < unwanted && count < std::ssize(blocks); ++count) {
    rounds += blocks[count].rounds;
  }
  if (count == std::ssize(blocks)) {
    refuse("--discard leaves nothing of {}, which has {} measured rounds in {} blocks", result.name,
           measured, blocks.size());
  }
  for (ChainRecord& chain : result.chains) {
    const auto end = chain.blocks.begin() + count;
    std::move(chain.blocks.begin(), end, std::back_inserter(chain.warmup));
    chain.blocks.erase(chain.blocks.begin(), end);
  }
}

/// The most work first. The rest of the key makes the order of the files irrelevant.
std::vector<int> order_of_precedence(const std::vector<Result>& results) {
  const auto key = [&](int index) {
    const Campaign& campaign = results[index].info.campaign;
    const double work = static_cast<double>(measured_rounds(results[index])) *
                        static_cast<double>(campaign.run.attempts_per_round);
    return std::tuple(-work, campaign.seed, results[index].name);
  };
  std::vector<int> order(results.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, key);
  return order;
}

using Stream = std::pair<std::uint64_t, ChainId>;

/// One file's chain on a random stream.
struct Claim {
  int source = 0;
  const ChainRecord* chain = nullptr;
};

/// The source whose chain has the most weight, and of equals the first.
int strongest(std::span<const Claim> claims, const std::vector<Result>& results) {
  if (claims.size() == 1) return claims.front().source;
  std::vector<Series> runs;
  std::vector<int> sources;
  for (const auto& [source, chain] : claims) {
    runs.push_back(
        series_of(chain->blocks, kLength, results[source].info.campaign.run.attempts_per_round));
    sources.push_back(source);
  }
  runs = weighted(runs, grade(runs, sources));
  const auto weight = [](const Series& run) { return pooled(run).weight; };
  return sources[std::ranges::max_element(runs, {}, weight) - runs.begin()];
}

/// Even two samplers can repeat each other's rings, as both may use the same moves at some M. So
/// only one file's chain counts for each stream.
std::map<Stream, int> stream_owners(const std::vector<Result>& results,
                                    std::span<const int> order) {
  std::map<Stream, std::vector<Claim>> claims;
  for (const int source : order) {
    for (const ChainRecord& chain : results[source].chains) {
      claims[{results[source].info.campaign.seed, chain.id}].push_back({source, &chain});
    }
  }
  std::map<Stream, int> owners;
  for (const auto& [stream, rivals] : claims) owners[stream] = strongest(rivals, results);
  return owners;
}

void add_chain(MergedLadder& ladder, int source, const Campaign& campaign, ChainRecord chain) {
  if (ladder.runs.empty() || ladder.runs.back().source != source ||
      ladder.runs.back().replica != chain.id.replica) {
    ladder.runs.push_back({source, chain.id.replica, campaign.run.attempts_per_round, {}});
  }
  const auto place = std::ranges::lower_bound(ladder.m, chain.id.m);
  if (place == ladder.m.end() || *place != chain.id.m) ladder.m.insert(place, chain.id.m);
  ladder.runs.back().chains.push_back(std::move(chain));
}

}  // namespace

const ChainRecord* LadderRun::find(int m) const {
  const auto chain =
      std::ranges::lower_bound(chains, m, {}, [](const ChainRecord& c) { return c.id.m; });
  return chain != chains.end() && chain->id.m == m ? &*chain : nullptr;
}

Dataset merge_results(std::vector<Result> results, const Discard& discard) {
  Dataset dataset;
  dataset.ensemble = static_cast<const Ensemble&>(results.at(0).info.campaign.model);
  for (Result& result : results) {
    check_compatible(results.front(), result);
    discard_start(result, discard);
    dataset.sources.push_back({result.name, result.info});
  }
  for (const Field& field : ensemble_fields()) unify_spellings(dataset, field);
  dataset.hand = turn_to_one_hand(results);
  const std::map<double, double> joins = ladder_betas(results, dataset.warnings);

  std::map<double, MergedLadder> ladders;
  const std::vector<int> order = order_of_precedence(results);
  const std::map<Stream, int> owners = stream_owners(results, order);
  for (const int source : order) {
    Result& result = results[source];
    const Campaign& campaign = result.info.campaign;
    std::map<int, int> shared_with;
    for (ChainRecord& chain : result.chains) {
      const int owner = owners.at({campaign.seed, chain.id});
      if (owner == source) {
        MergedLadder& ladder = ladders[joins.at(chain.id.beta)];
        add_chain(ladder, source, campaign, std::move(chain));
      } else {
        ++shared_with[owner];
      }
    }
    for (const auto& [owner, count] : shared_with) {
      dataset.warnings.push_back(fmt::format(
          "{} of the {} chains of {} share their random streams (seed {}) with {}, and are not "
          "counted twice: only those of {} are used. Give independent runs different seeds.",
          count, result.chains.size(), result.name, result.info.given_seed(), results[owner].name,
          results[owner].name));
    }
  }
  for (auto& [beta, ladder] : ladders) {
    ladder.ensemble = dataset.ensemble;
    ladder.beta = beta;
    unify_knot_names(ladder);
    dataset.ladders.push_back(std::move(ladder));
  }
  return dataset;
}

}  // namespace ielp
