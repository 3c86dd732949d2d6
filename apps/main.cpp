#include <exception>
#include <iostream>
#include <optional>
#include <string_view>

#include "apps/cli/messages.hpp"
#include "apps/cli/version.hpp"
#include "apps/commands/commands.hpp"
#include "apps/run/job.hpp"
#include "apps/run/stall_limit.hpp"
#include "io/system/signals.hpp"
#include "io/watchdog/last_words.hpp"
#include "lib/base/error.hpp"
#include "mpi/launcher.hpp"
#include "mpi/team.hpp"

namespace {

void add_commands(ielp::CommandLine& line, ielp::Team& team) {
  add_run_command(line, team);
  add_plan_command(line);
  add_status_command(line);
  add_table_command(line);
  add_fit_command(line);
  add_free_energy_command(line);
  add_reweight_command(line);
  add_report_command(line);
  add_scaling_command(line);
  add_rings_command(line);
  add_knot_command(line);
  add_shape_command(line);
  add_help_command(line);
}

}  // namespace

int main(int argc, char** argv) {
  std::optional<ielp::Watchdog> watchdog;  // outlives the team, as MPI_Finalize can hang too
  ielp::Team team;
  try {
    // Before the options are read, so that only one rank complains about them.
    if (argc > 1 && std::string_view(argv[1]) == "run") {
      const auto launcher = ielp::Launcher::of_this_process();
      ielp::explain_crashes_without_memory(launcher.rank);
      ielp::catch_stop_signals([&] {
        watchdog.emplace(ielp::stall_limit_in({argv, argv + argc}), launcher.rank, launcher.ranks);
        team.join();
      });
      connect_watchdogs(team, *watchdog);
    }
    ielp::CommandLine line("Free energy of ring polymers on a lattice.",
                           fmt::format("ielp {} (commit {})", ielp::kVersion, ielp::kCommit));
    add_commands(line, team);
    const std::string help = line.run(argc, argv);
    if (team.leads()) std::cout << help;
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return 0;
  } catch (const std::exception& error) {
    const bool bad_input = dynamic_cast<const ielp::InputError*>(&error) != nullptr;
    if (!bad_input && team.failed_alone()) abort_job(team, error);
    if (team.leads()) ielp::note(ielp::describe(error));
    ielp::forgo_last_words();
    return bad_input ? 2 : 1;
  }
}
