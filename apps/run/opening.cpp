#include "apps/run/opening.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/cli/messages.hpp"
#include "apps/cli/version.hpp"
#include "io/campaign/advice.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "lib/analysis/target/precision.hpp"
#include "lib/record/store_change.hpp"

namespace ielp {
namespace {

/// The campaign as the user now gives it, if the stored run can go on with that.
Campaign campaign_to_continue(const ResultReader& reader, const Settings& settings,
                              const std::string& file) {
  constexpr const char* kAdvice = "Undo the change, or grow a new run from it with --from and";
  const RunInfo& stored = reader.info();
  Campaign wanted = resolve(settings, &stored.campaign);
  Campaign as_given = stored.campaign;
  if (wanted.seed != as_given.seed) as_given.seed = stored.given_seed();
  if (const auto found = changes(as_given, wanted); !found.empty()) {
    Model with_old_betas = wanted.model;
    with_old_betas.betas = stored.campaign.model.betas;
    refuse(
        "{} holds another campaign: {}. Only run.rounds and [store] may change. {} another "
        "output, or start afresh with --overwrite.",
        file, fmt::join(found, "; "),
        with_old_betas == stored.campaign.model ? kAdvice : "Undo the change, choose");
  }
  wanted.seed = stored.campaign.seed;
  if (wanted.store == stored.campaign.store) return wanted;
  if (const auto found = losses(reader.chain(0), wanted.store); !found.empty()) {
    refuse("{} would lose data: {}. {} another output.", file, fmt::join(found, "; "), kAdvice);
  }
  return wanted;
}

void continue_stored(Opening& opening, const Settings& settings, const RunOptions& options) {
  const std::string& output = options.output;
  const RunInfo& stored = opening.stored->info();
  const std::string& loss = opening.files->loss();
  const std::string file = loss.empty() ? output : previous_checkpoint(output).string();
  const Campaign wanted = campaign_to_continue(*opening.stored, settings, file);
  if (options.from && !stored.origin) {
    refuse(
        "{} holds a run that was not started with --from. Leave --from out to resume it, choose "
        "another output, or start afresh with --overwrite.",
        file);
  }

  opening.info = stored;
  opening.ceiling = stored.campaign.run.rounds;
  const bool keeps_plan = stored.targets_met && stored.targets == options.targets;
  if (stored.finished() && (keeps_plan || wanted.run.rounds <= stored.campaign.run.rounds)) {
    opening.nothing_to_do = loss.empty();
    return;
  }
  const Progress& done = stored.progress;
  const std::uint64_t begun = done.rounds + (done.slices + done.batches > 0 ? 1 : 0);
  if (wanted.total_rounds() < begun) {
    refuse("run.rounds = {0} is less than the {1} that {2} already holds. Set it to {1} or more.",
           wanted.run.rounds, begun - wanted.run.warmup_rounds, output);
  }
  opening.info.campaign = wanted;
  opening.info.targets = options.targets;
  opening.info.targets_met = keeps_plan;
  opening.ceiling = wanted.run.rounds;
  opening.new_targets =
      !options.targets.empty() && (stored.finished() || stored.targets != options.targets);
  if (keeps_plan) {
    opening.info.campaign.run.rounds = std::min(wanted.run.rounds, stored.campaign.run.rounds);
  }
}

void start_new(Opening& opening, const Settings& settings, const RunOptions& options) {
  opening.info.campaign = resolve(settings);
  opening.info.targets = options.targets;
  opening.ceiling = opening.info.campaign.run.rounds;
  if (!options.from) return;
  opening.earlier = std::make_unique<EarlierRun>(*options.from, opening.info.campaign);
  opening.earlier->pass_on(opening.info, settings.has("run.warmup_rounds"));
}

void tell_of_late_rings(const RunInfo& stored, const Campaign& campaign) {
  const std::uint64_t warmup = campaign.run.warmup_rounds;
  if (stored.campaign.store.rings > 0 || campaign.store.rings == 0) return;
  if (stored.progress.rounds <= warmup) return;
  const std::uint64_t last = campaign.run.rounds - 1;
  const std::uint64_t every = spacing(last, campaign.store.rings);
  note(fmt::format(
      "store.rings = {} keeps a ring every {} rounds, so {} per chain in the rounds to come.",
      campaign.store.rings, every, last / every - (stored.progress.rounds - warmup - 1) / every));
}

}  // namespace

Opening open_run(const RunOptions& options) {
  const Settings settings = read_settings(options.campaign, options.overrides);
  if (std::error_code absent;
      std::filesystem::equivalent(options.campaign, options.output, absent)) {
    refuse("{} is the campaign itself. Give -o a name such as result.h5.", options.output);
  }
  protect_earlier_run(options);
  Opening opening;
  opening.files = std::make_unique<Checkpoints>(options.output);
  if (!options.overwrite) opening.stored = opening.files->find_latest();
  if (opening.stored)
    continue_stored(opening, settings, options);
  else
    start_new(opening, settings, options);
  for (const Target& target : options.targets) require_reachable(opening.info.campaign, target);
  const int dimension = opening.info.campaign.model.dimension;
  for (const std::string& warning : start_warnings(settings, dimension)) warn(warning);
  return opening;
}

void announce(const Opening& opening, const RunOptions& options, int ranks) {
  const Campaign& campaign = opening.info.campaign;
  if (!opening.files->loss().empty()) {
    warn(fmt::format("{}. Going back to the checkpoint before it, {}.", opening.files->loss(),
                     previous_checkpoint(options.output).string()));
  }
  const std::string action =
      !opening.stored
          ? "starting " + options.output + (options.from ? " from " + *options.from : "")
          : fmt::format("{} {} at round {}",
                        opening.stored->info().finished() ? "extending" : "resuming",
                        options.output, opening.info.progress.rounds);
  note(fmt::format("{}: {} on {} rank{}, {}, seed {}", action, describe_chains(campaign), ranks,
                   ranks == 1 ? "" : "s", describe_work(campaign.run), opening.info.given_seed()));
  const std::optional<Origin>& origin = opening.info.origin;
  if (opening.earlier) opening.earlier->announce(campaign);
  if (opening.stored) tell_of_late_rings(opening.stored->info(), campaign);
  if (origin && options.from.value_or(origin->file) != origin->file) {
    warn(fmt::format("it was started from {}, so --from {} is not read.", origin->file,
                     options.from.value_or("")));
  }
  if (opening.stored && (opening.info.version != kVersion || opening.info.commit != kCommit)) {
    note(
        fmt::format("it was saved by ielp {} (commit {}). The run stays valid, but its digits may "
                    "differ from those of a run by one build.",
                    opening.info.version, opening.info.commit));
  }
  const auto inherited_warmup = origin ? std::optional(origin->warmup_needed) : std::nullopt;
  const bool is_resumed = static_cast<bool>(opening.stored);
  for (const std::string& warning : advice(campaign, inherited_warmup, is_resumed)) warn(warning);
}

}  // namespace ielp
