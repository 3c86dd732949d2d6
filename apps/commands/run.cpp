#include <memory>

#include "apps/commands/commands.hpp"
#include "apps/run/job.hpp"
#include "apps/run/stall_limit.hpp"
#include "io/campaign/targets.hpp"
#include "io/text/units.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct Arguments {
  RunOptions run;
  std::vector<std::string> until;
  std::optional<std::string> time_limit;
  std::optional<std::string> checkpoint_every;
  std::optional<std::string> stall_limit;
};

std::optional<double> seconds(const char* option, const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  const std::optional<double> value = parse_duration(*text);
  if (!value || *value <= 0) {
    refuse("{} {}: give a positive time with its unit, such as 0.5s, 30m, 2h or 1-12:00:00.",
           option, *text);
  }
  return value;
}

}  // namespace

void add_run_command(CommandLine& line, Team& team) {
  auto given = std::make_shared<Arguments>();
  RunOptions& options = given->run;
  Command command = line.add("run", "Run a campaign, or resume or extend its result file");
  command.option("CAMPAIGN", options.campaign, "The campaign file (TOML)").required();
  command.option("-o,--output", options.output, "The result file, which is also the checkpoint")
      .shown_as("RESULT.h5")
      .required();
  command.option("--set", options.overrides, "Override a key of the campaign; may be repeated")
      .shown_as("TABLE.KEY=VALUE");
  command.option("--from", options.from, "Start from the nearest rings of an earlier result")
      .shown_as("OLD.h5");
  command.option("--until", given->until, "Finish at this error of mu, sigma, alpha or rho")
      .shown_as("NAME=ERROR");
  command.option("--time-limit", given->time_limit, "Save and stop within this time")
      .shown_as("TIME");
  command
      .option("--checkpoint-every", given->checkpoint_every,
              "Time between checkpoints (default: from 5s, growing to 10m)")
      .shown_as("TIME");
  command
      .option(kStallLimitOption, given->stall_limit,
              "End a job that makes no progress for this long (default: 15m), or 'off'")
      .shown_as("TIME");
  command.flag("--overwrite", options.overwrite, "Discard what the result file holds");
  command.option("--progress", options.progress, "Default: a bar on a terminal, else lines")
      .one_of({"auto", "bar", "lines", "none"});
  command.footer(
      "TIME is 0.5s, 30m, 2h, or as in Slurm: 12:00:00, 1-12:00:00.\n"
      "The same line starts a run, resumes it, and extends it when run.rounds has grown, on any\n"
      "number of ranks and with the same result. SIGTERM, SIGINT, SIGUSR1 and the end of a Slurm\n"
      "job stop it with a checkpoint and exit status 0.\n"
      "IELP_INSTRUCTIONS=baseline, avx2 or avx512 caps the instruction set. It changes no "
      "digit.\n\n"
      "Examples:\n"
      "  ielp run campaign.toml -o result.h5\n"
      "  mpirun -n 46 ielp run campaign.toml -o result.h5 --time-limit 2h\n"
      "  ielp run campaign.toml -o result.h5 --set run.rounds=50000\n"
      "  ielp run larger.toml -o larger.h5 --from result.h5 --until mu=0.002");
  command.action([given, &team] {
    given->run.targets = parse_targets(given->until);
    given->run.time_limit = seconds("--time-limit", given->time_limit);
    given->run.checkpoint_every = seconds("--checkpoint-every", given->checkpoint_every);
    if (given->stall_limit && !parse_stall_limit(*given->stall_limit)) {
      refuse("{} {}: give a positive time with its unit, such as 90s or 1h, or 'off'.",
             kStallLimitOption, *given->stall_limit);
    }
    run_job(team, given->run);
  });
}

}  // namespace ielp
