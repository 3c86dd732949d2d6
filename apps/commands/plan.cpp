#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/instruction_cap.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "apps/plan/proposal.hpp"
#include "apps/run/pilot.hpp"
#include "io/campaign/advice.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "io/text/units.hpp"
#include "lib/base/error.hpp"
#include "lib/model/fields.hpp"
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
  ProposalOptions proposal;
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
  if (!options.proposal.pilots.empty()) {
    if (!options.campaign.empty() || !options.overrides.empty() || options.betas ||
        options.resolved) {
      refuse("give a campaign with its options, or --pilot, but not both");
    }
    std::cout << propose_campaign(options.proposal, instructions);
    return;
  }
  if (options.proposal != ProposalOptions{}) {
    refuse("--target, --free, --beta, --m-min, --m-max and --chains need --pilot RESULT.h5");
  }
  if (options.campaign.empty()) refuse("give a CAMPAIGN file, or --pilot RESULT.h5 with --target");
  const Settings settings = read_settings(options.campaign, options.overrides);
  const Campaign campaign = resolve(settings);
  if (options.betas) {
    std::cout << fmt::format("{}\n", fmt::join(campaign.model.betas, "\n"));
    return;
  }
  for (const std::string& warning : start_warnings(settings, campaign.model.dimension)) {
    warn(warning);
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
  if (!campaign.model.is_plain()) print_item("model", describe(campaign.model));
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
  print_ranks(memory, kProgramBytes + total.shared, core_seconds);
}

}  // namespace

void add_plan_command(CommandLine& line) {
  auto options = std::make_shared<PlanOptions>();
  Command command = line.add(
      "plan", "Show a campaign's ladder, rank counts, memory, size and time, or propose one");
  command.option("CAMPAIGN", options->campaign, "The campaign file (TOML)");
  command.option("--set", options->overrides, "Override a key of the campaign; may be repeated")
      .shown_as("TABLE.KEY=VALUE");
  command.flag("--resolved", options->resolved, "Only print the campaign with every default");
  command.flag("--betas", options->betas, "Only print the values of beta, one to a line");
  ProposalOptions& proposal = options->proposal;
  command
      .option("--pilot", proposal.pilots,
              "Propose the next campaign from this result; may be repeated")
      .shown_as("RESULT.h5");
  command.option("--target", proposal.target, "The error that it is to reach, as in alpha=0.1")
      .shown_as("NAME=ERROR");
  command.option("--free", proposal.freed, "Further parameters that its fit will free")
      .shown_as("NAMES");
  command.option("--beta", proposal.beta, "Its beta, if the pilot has several");
  command.option("--m-min", proposal.m_min, "Its smallest M (default: the pilot's)");
  command.option("--m-max", proposal.m_max, "Its largest M (default: the pilot's)");
  command.option("--chains", proposal.chains, "Its number of M (default: 24)");
  command.footer(
      "The time comes from about a second of sampling on this machine. Nothing is written.\n"
      "IELP_INSTRUCTIONS=baseline, avx2 or avx512 caps the instruction set, as in a run.\n\n"
      "Examples:\n"
      "  ielp plan campaign.toml --set ladder.m_max=30000\n"
      "  ielp plan --pilot pilot.h5 --target alpha=0.1 --free kappa --m-max 100000 > next.toml");
  command.action([options] { plan(*options); });
}

}  // namespace ielp
