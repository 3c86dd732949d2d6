#pragma once

#include "apps/cli/command_line.hpp"

namespace ielp {

class Team;

void add_run_command(CommandLine& line, Team& team);
void add_plan_command(CommandLine& line);
void add_status_command(CommandLine& line);
void add_table_command(CommandLine& line);
void add_fit_command(CommandLine& line);
void add_free_energy_command(CommandLine& line);
void add_reweight_command(CommandLine& line);
void add_report_command(CommandLine& line);
void add_scaling_command(CommandLine& line);
void add_knot_command(CommandLine& line);
void add_rings_command(CommandLine& line);
void add_shape_command(CommandLine& line);
void add_help_command(CommandLine& line);

}  // namespace ielp
