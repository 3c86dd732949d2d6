#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/free_energy/tables.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct FreeEnergyCommand {
  Inputs inputs;
  std::optional<int> reference;
};

void require_reference(const std::vector<FreeEnergy>& results, int reference) {
  for (const FreeEnergy& result : results) {
    const std::vector<Piece>& pieces = result.pieces;
    if (pieces.empty() || std::ranges::count(pieces, reference, &Piece::reference) > 0) continue;
    refuse(
        "--reference {} is not among the well-sampled lengths at beta = {}, which are even and "
        "lie between {} and {}",
        reference, result.beta, pieces.front().rows.front().length,
        pieces.back().rows.back().length);
  }
}

void explain(const FreeEnergy& result, const Ensemble& ensemble, bool reference_was_chosen) {
  if (const auto gaps = gap_warning(result)) warn(*gaps);
  int flagged = 0;
  for (const Piece& piece : result.pieces) {
    for (const LengthRow& row : piece.rows) flagged += row.ln_z.flag == Flag::ok ? 0 : 1;
  }
  if (flagged > 0) {
    warn(
        fmt::format("beta = {}: ln_z is unresolved at {} of the lengths (see the flag column). "
                    "Their errors are widened or withheld: run longer.",
                    result.beta, flagged));
  }
  if (result.pieces.empty() || result.pieces.front().absolute) return;
  const bool knotted = ensemble.topology == Topology::fixed && ensemble.knot != "0_1";
  note(fmt::format(
      "beta = {}: ln_z is relative, ln(Z_N / Z_{}){}", result.beta,
      result.pieces.size() > 1 ? "reference_N" : std::to_string(result.pieces.front().reference),
      reference_was_chosen ? ""
      : knotted            ? ", as a knot cannot shrink to N = 4"
                           : ". It is absolute when the ladder reaches N = 4"));
}

void print_free_energy(const FreeEnergyCommand& command) {
  const Dataset dataset = command.inputs.load();
  std::vector<FreeEnergy> results;
  results.reserve(dataset.ladders.size());
  for (const MergedLadder& ladder : dataset.ladders) {
    results.push_back(free_energy(ladder, command.reference));
  }
  if (command.reference) require_reference(results, *command.reference);
  write_free_energy_csv(std::cout, results);
  std::cout.flush();
  for (const FreeEnergy& result : results) {
    explain(result, dataset.ensemble, command.reference.has_value());
  }
  warn_of_health(dataset);
}

}  // namespace

void add_free_energy_command(CommandLine& line) {
  const auto options = std::make_shared<FreeEnergyCommand>();
  Command command = line.add("free-energy", "Join the histograms of a ladder into ln Z_N");
  options->inputs.add_to(command);
  command.option("--reference", options->reference, "Print ln(Z_N / Z_n), with that ratio's error")
      .shown_as("n");
  command.footer(
      "Prints CSV: ln Z_N, contacts per site and specific heat for each beta and N. ln Z_N is\n"
      "absolute when the ladder reaches N = 4, and otherwise relative to reference_N. Nothing is\n"
      "estimated across a gap between histograms.\n\n"
      "Example: ielp free-energy result.h5 > free-energy.csv");
  command.action([options] { print_free_energy(*options); });
}

}  // namespace ielp
