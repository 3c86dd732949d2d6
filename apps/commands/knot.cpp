#include "lib/geometry/knot/knot.hpp"

#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "apps/cli/messages.hpp"
#include "apps/cli/ring_sources.hpp"
#include "apps/commands/commands.hpp"
#include "io/text/csv.hpp"
#include "lib/geometry/knot/alexander.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

void print_knots(const std::vector<std::string>& sources, std::optional<int> dimension) {
  RingSpool rings;
  for (const std::string& source : sources) add_rings(rings, source, dimension);

  write_csv_row(std::cout, {"length", "contacts", "knot", "determinant", "rg2", "file", "ring",
                            "handed", "crossings", "certain"});
  std::size_t unproven = 0;
  rings.for_each([&](std::size_t file, std::size_t index, std::span<const Step> ring) {
    const std::string name = sources[file] == "-" ? "stdin" : sources[file];
    const KnotType type = identify_knot(ring);
    write_csv_row(std::cout,
                  {ring.size(), count_contacts(ring), type.name,
                   knot_determinant(type.summands).value_or("nan"), squared_gyration_radius(ring),
                   name, index + 1, CsvField::verbatim(type.handed), type.crossings,
                   type.certain ? "true" : "false"});
    unproven += type.has_unproven_name() ? 1 : 0;
  });
  if (unproven == 0) return;
  warn(fmt::format(
      "{} of the names {} not certain: no diagram of at most 10 crossings was found, so the ring "
      "may be a larger knot with the same polynomial. See the column 'certain'.",
      unproven, unproven == 1 ? "is" : "are"));
}

}  // namespace

void add_knot_command(CommandLine& line) {
  const auto sources = std::make_shared<std::vector<std::string>>();
  Command command = line.add("knot", "Name the knot of each ring in a file");
  command
      .option("FILE", *sources,
              "Coordinates, NEWSUD, KymoKnot, XYZ, LAMMPS, VECT or CUBE; a built-in name such "
              "as trefoil or 7_4; or - for standard input")
      .required();
  const auto dimension = std::make_shared<std::optional<int>>();
  command.option("--dimension", *dimension, "Of the lattice; with 4, four columns are x y z w");
  command.footer(
      "Names come from the HOMFLY-PT polynomial, for primes to 10 crossings and their sums. The\n"
      "column 'handed' adds their hands: +3_1 is the right-handed trefoil. Knots that cannot be\n"
      "told apart are listed together, as in 5_1|10_132. The rest are 'unknown'.\n\n"
      "Each ring is named by itself: ielp does not look for links between rings.\n\n"
      "Example: ielp knot rings.xyz +3_1#-5_2");
  command.action([sources, dimension] { print_knots(*sources, *dimension); });
}

}  // namespace ielp
