#include "apps/run/opening.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/cli/messages.hpp"
#include "apps/cli/version.hpp"
#include "io/campaign/advice.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"

namespace ielp {
namespace {

void continue_stored(Opening& opening, const Settings& settings, const std::string& output) {
  const RunInfo& stored = opening.stored->info();
  const std::string& loss = opening.files->loss();
  const Campaign wanted = resolve(settings, &stored.campaign);
  if (const auto found = changes(stored.campaign, wanted); !found.empty()) {
    refuse(
        "{} holds another campaign: {}. Only run.rounds may change. Undo the change, choose "
        "another output, or start afresh with --overwrite.",
        loss.empty() ? output : previous_checkpoint(output).string(), fmt::join(found, "; "));
  }

  opening.info = stored;
  if (stored.finished() && wanted.run.rounds <= stored.campaign.run.rounds) {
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
}

}  // namespace

Opening open_run(const RunOptions& options) {
  const Settings settings = read_settings(options.campaign, options.overrides);
  if (std::error_code absent;
      std::filesystem::equivalent(options.campaign, options.output, absent)) {
    refuse("{} is the campaign itself. Give -o a name such as result.h5.", options.output);
  }
  Opening opening;
  opening.files = std::make_unique<Checkpoints>(options.output);
  if (!options.overwrite) opening.stored = opening.files->find_latest();
  if (opening.stored)
    continue_stored(opening, settings, options.output);
  else
    opening.info.campaign = resolve(settings);
  return opening;
}

void announce(const Opening& opening, const RunOptions& options, int ranks) {
  const Campaign& campaign = opening.info.campaign;
  if (!opening.files->loss().empty()) {
    warn(fmt::format("{}. Going back to the checkpoint before it, {}.", opening.files->loss(),
                     previous_checkpoint(options.output).string()));
  }
  const std::string action =
      !opening.stored ? "starting " + options.output
                      : fmt::format("{} {} at round {}",
                                    opening.stored->info().finished() ? "extending" : "resuming",
                                    options.output, opening.info.progress.rounds);
  note(fmt::format("{}: {} on {} rank{}, {}, seed {}", action, describe_chains(campaign), ranks,
                   ranks == 1 ? "" : "s", describe_work(campaign.run), campaign.seed));
  if (opening.stored && (opening.info.version != kVersion || opening.info.commit != kCommit)) {
    note(
        fmt::format("it was saved by ielp {} (commit {}). The run stays valid, but its digits may "
                    "differ from those of a run by one build.",
                    opening.info.version, opening.info.commit));
  }
  for (const std::string& warning : advice(campaign)) warn(warning);
}

}  // namespace ielp
