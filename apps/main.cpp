#include <exception>
#include <iostream>

#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "lib/core/error.hpp"

namespace {

void add_commands([[maybe_unused]] ielp::CommandLine& line) {
  // Running.

  // Analysis.

  // Free energy.

  // Pictures.

  // Rings.
  ielp::add_knot_command(line);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    ielp::CommandLine line("Free energy of ring polymers on a lattice.", "1.0.0");
    add_commands(line);
    std::cout << line.run(argc, argv);
    return 0;
  } catch (const ielp::InputError& error) {
    ielp::note(error.what());
    return 2;
  } catch (const std::exception& error) {
    ielp::note(error.what());
    return 1;
  }
}
