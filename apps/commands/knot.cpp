#include "lib/geometry/knot/knot.hpp"

#include <iostream>
#include <memory>

#include "apps/cli/ring_sources.hpp"
#include "apps/commands/commands.hpp"
#include "io/text/csv.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

void print_knots(const std::vector<std::string>& sources, std::optional<int> dimension) {
  // A fault in any file must leave no half table behind.
  std::vector<std::vector<Steps>> files;
  files.reserve(sources.size());
  for (const std::string& source : sources) files.push_back(rings_of(source, dimension));

  write_csv_row(std::cout, {"length", "contacts", "knot", "determinant", "rg2", "file", "ring"});
  for (std::size_t file = 0; file < files.size(); ++file) {
    const std::string name = sources[file] == "-" ? "stdin" : sources[file];
    int number = 0;
    for (const Steps& ring : files[file]) {
      const KnotType type = identify_knot(ring);
      write_csv_row(std::cout, {ring.size(), count_contacts(ring), type.name, type.determinant,
                                squared_gyration_radius(ring), name, ++number});
    }
  }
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
      "Names come from the Alexander polynomial, for primes to 8 crossings and their composites.\n"
      "Knots that share one are listed together, as in 3_1#3_1|8_20. The rest are 'unknown'.");
  command.action([sources, dimension] { print_knots(*sources, *dimension); });
}

}  // namespace ielp
