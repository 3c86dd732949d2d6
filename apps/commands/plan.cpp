#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/instruction_cap.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "apps/run/pilot.hpp"
#include "io/campaign/advice.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "io/text/units.hpp"
#include "lib/sampling/chain/footprint.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "mpi/partition.hpp"

namespace ielp {
namespace {

constexpr double kProgramBytes = 30e6;
constexpr std::size_t kMostValuesShown = 60;
constexpr std::size_t kValuesPerLine = 12;
constexpr std::size_t kMostRankCountsShown = 12;

struct PlanOptions {
  std::string campaign;
  std::vector<std::string> overrides;
  bool betas = false;
  bool resolved = false;
};

void print_item(std::string_view label, const std::string& text) {
  std::cout << fmt::format("{:<11}{}\n", label, text);
}

void print_ladder(const Campaign& campaign) {
  const std::vector<int>& m = campaign.ladder.m;
  const std::size_t lines = (m.size() + kValuesPerLine - 1) / kValuesPerLine;
  for (std::size_t line = 0; line < lines; ++line) {
    if (m.size() > kMostValuesShown && line >= 2 && line + 2 < lines) {
      if (line == 2)
        print_item("", fmt::format("... ({} in all; --resolved lists them)", m.size()));
      continue;
    }
    const std::size_t first = line * kValuesPerLine;
    const auto values = std::span(m).subspan(first, std::min(kValuesPerLine, m.size() - first));
    print_item(line == 0 ? "ladder M" : "", fmt::to_string(fmt::join(values, " ")));
  }
  if (m.size() == 1) return;
  double weakest = 1;
  for (std::size_t rung = 1; rung < m.size(); ++rung) {
    weakest =
        std::min(weakest, expected_swap_acceptance(campaign.model, campaign.model.betas.back(),
                                                   m[rung - 1], m[rung]));
  }
  print_item("swaps", fmt::format("about {:.0f}% accepted at the weakest link", 100 * weakest));
}

void print_ranks(const std::vector<double>& memory, double shared, double core_seconds) {
  const auto chains = static_cast<int>(memory.size());
  const std::vector<int> counts = good_rank_counts(chains);
  std::cout << fmt::format("\n{:>6}{:>14}{:>14}{:>12}\n", "ranks", "chains/rank", "memory/rank",
                           "wall time");
  // Of many, the first at or above each power of two.
  for (int next = 1; const int ranks : counts) {
    if (counts.size() > kMostRankCountsShown && ranks < next && ranks < chains) continue;
    while (next <= ranks) next *= 2;
    const Partition partition = Partition::even(chains, ranks);
    std::cout << fmt::format("{:>6}{:>14}{:>14}{:>12}\n", ranks, partition.most_chains(),
                             format_bytes(partition.heaviest_load(memory) + shared),
                             format_duration(core_seconds * partition.most_chains() / chains));
  }
}

void plan(const PlanOptions& options) {
  const Instructions instructions = instructions_in_use(instruction_cap());
  const Settings settings = read_settings(options.campaign, options.overrides);
  const Campaign campaign = resolve(settings);
  if (options.betas) {
    std::cout << fmt::format("{}\n", fmt::join(campaign.model.betas, "\n"));
    return;
  }
  for (const std::string& warning : advice(campaign)) warn(warning);
  if (options.resolved) {
    std::cout << campaign_to_text(campaign);
    return;
  }

  std::vector<double> memory;
  Footprint total;
  for (int index = 0; index < campaign.chain_count(); ++index) {
    const Footprint chain = chain_footprint(campaign, index);
    memory.push_back(chain.memory);
    total.memory += chain.memory;
    total.file += chain.file;
    total.shared = std::max(total.shared, chain.shared);
  }
  const double core_seconds = measure_core_seconds(campaign, instructions);
  print_item("campaign", describe_chains(campaign));
  print_ladder(campaign);
  print_item("work", describe_work(campaign.run));
  print_item("seed",
             settings.has("seed") ? std::to_string(campaign.seed) : "drawn when the run starts");
  print_item("memory",
             fmt::format("{} for the chains, and about {} per rank", format_bytes(total.memory),
                         format_bytes(kProgramBytes + total.shared)));
  print_item("file size",
             format_bytes(total.file) + ", and three times that on disk while it is saved");
  print_item("processor", fmt::format("{} instructions",
                                      kInstructionNames[static_cast<std::size_t>(instructions)]));
  print_item("time", fmt::format("{:.3g} core-hours ({} on one core), measured on this machine",
                                 core_seconds / 3600, format_duration(core_seconds)));
  print_ranks(memory, total.shared, core_seconds);
}

}  // namespace

void add_plan_command(CommandLine& line) {
  auto options = std::make_shared<PlanOptions>();
  Command command =
      line.add("plan", "Show a campaign's ladder, rank counts, memory, size and time");
  command.option("CAMPAIGN", options->campaign, "The campaign file (TOML)").required();
  command.option("--set", options->overrides, "Override a key of the campaign; may be repeated")
      .shown_as("TABLE.KEY=VALUE");
  command.flag("--resolved", options->resolved, "Only print the campaign with every default");
  command.flag("--betas", options->betas, "Only print the values of beta, one to a line");
  command.footer(
      "The time comes from about a second of sampling on this machine. Nothing is written.\n"
      "IELP_INSTRUCTIONS=baseline, avx2 or avx512 caps the instruction set, as in a run.\n\n"
      "Example:\n"
      "  ielp plan campaign.toml --set ladder.m_max=30000");
  command.action([options] { plan(*options); });
}

}  // namespace ielp
