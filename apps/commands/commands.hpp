#pragma once

#include "apps/cli/command_line.hpp"

namespace ielp {

// Running.
class Team;
void add_run_command(CommandLine& line, Team& team);
void add_plan_command(CommandLine& line);
void add_status_command(CommandLine& line);

// Analysis.
void add_table_command(CommandLine& line);
void add_fit_command(CommandLine& line);

// Free energy.
void add_free_energy_command(CommandLine& line);
void add_reweight_command(CommandLine& line);

// Pictures.
void add_report_command(CommandLine& line);

// Scaling.
void add_scaling_command(CommandLine& line);

// Rings.
void add_knot_command(CommandLine& line);
void add_rings_command(CommandLine& line);

}  // namespace ielp
