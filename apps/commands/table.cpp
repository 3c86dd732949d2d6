#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/rings/knot_csv.hpp"
#include "io/table/chain_csv.hpp"
#include "lib/analysis/runs/knot_names.hpp"

namespace ielp {

void add_table_command(CommandLine& line) {
  const auto inputs = std::make_shared<Inputs>();
  Command command = line.add("table", "Print means, errors and diagnostics for each beta and M");
  inputs->add_to(command);
  const auto knots = std::make_shared<bool>();
  command.flag("--knots", *knots, "Print knot probabilities and the unknot's decay length instead");
  command.footer(
      "Prints CSV with replicas and files merged. Errors allow for autocorrelation; tau is in\n"
      "rounds, and drift in standard errors. Where flag is not 'ok' the error is widened or nan,\n"
      "and a warning says what to do.\n\n"
      "Example: ielp table first.h5 second.h5 --discard 10% > table.csv");
  command.action([inputs, knots] {
    const Dataset dataset = inputs->load();
    if (*knots) {
      write_knot_csv(std::cout, dataset);
      if (std::ranges::any_of(dataset.ladders, has_alexander_names)) {
        warn(
            "some rings were named by ielp 1.0, so at their beta each name stands for every knot "
            "with its Alexander polynomial. The column stands_for lists those to ten crossings.");
      }
    } else {
      write_chain_csv(std::cout, dataset.ensemble, chain_table(dataset));
    }
    warn_of_health(dataset);
  });
}

}  // namespace ielp
