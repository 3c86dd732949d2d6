#include "lib/analysis/shape/shape.hpp"

#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/ring_sources.hpp"
#include "apps/commands/commands.hpp"
#include "io/result/result_file.hpp"
#include "io/shape/tables.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct ShapeCommand {
  Inputs inputs;
  std::string curve;
  std::optional<int> dimension;
};

void print_curves(std::span<const RingSample> samples, const std::string& name) {
  const ShapeCurveKind kind = name == "contacts"  ? ShapeCurveKind::contacts
                              : name == "density" ? ShapeCurveKind::density
                                                  : ShapeCurveKind::distance;
  std::vector<ShapeCurve> curves;
  for (const RingSample& sample : samples) curves.push_back(shape_curve(sample, kind));
  write_shape_curve_csv(std::cout, curves, kind);
}

bool keeps_rings(const Source& source) { return source.info.campaign.store.rings > 0; }

[[noreturn]] void refuse_without_rings(const Dataset& dataset, bool discarded) {
  if (std::ranges::none_of(dataset.sources, keeps_rings)) {
    refuse(
        "these results hold no kept rings: run with store.rings set, for example to 256. For the "
        "present rings alone, use 'ielp rings RESULT | ielp shape -'");
  }
  if (discarded) refuse("--discard leaves no kept ring");
  refuse(
      "no ring has been kept yet: the first comes after the warm-up, and up to run.rounds / "
      "store.rings rounds after that key was set. Run on, or raise store.rings");
}

void print_for_results(const ShapeCommand& command) {
  if (command.dimension) refuse("--dimension is for ring files: a result file knows its own");
  const Dataset dataset = command.inputs.load();
  const std::vector<RingSample> samples = kept_ring_samples(dataset);
  if (samples.empty()) refuse_without_rings(dataset, !command.inputs.discard.empty());
  if (command.curve.empty()) {
    std::vector<MeanShape> shapes(samples.size());
    std::ranges::transform(samples, shapes.begin(), mean_shape);
    write_mean_shape_csv(std::cout, shapes);
  } else {
    print_curves(samples, command.curve);
  }
  std::cout.flush();
  for (const Source& source : dataset.sources) {
    if (!keeps_rings(source)) warn(source.name + " holds no kept rings, and adds nothing");
  }
  if (!dataset.hand && command.curve.empty()) {
    warn("the starts of these runs may be mirror images, so no writhe is given: take them apart");
  }
  const auto is_small = [](const RingSample& sample) { return sample.size() < kEnoughStretches; };
  if (std::ranges::any_of(samples, is_small)) {
    warn(fmt::format("an error needs {} rings of a chain or more: raise store.rings",
                     kEnoughStretches));
  }
  warn_of_health(dataset);
}

void print_shape(const ShapeCommand& command) {
  const std::vector<std::string>& names = command.inputs.files;
  RingSpool rings;
  for (const std::string& name : names) {
    if (!is_result_file(name)) add_rings(rings, name, command.dimension);
  }
  if (rings.counts().empty()) return print_for_results(command);
  if (rings.counts().size() < names.size()) {
    refuse("{} is a result file and {} is not: give each kind in a command of its own",
           *std::ranges::find_if(names, is_result_file),
           *std::ranges::find_if_not(names, is_result_file));
  }
  if (!command.inputs.discard.empty() || command.inputs.replica) {
    refuse("--discard and --replica are for result files, and {} holds rings", names.front());
  }
  const int dimension = command.dimension.value_or(std::max(3, rings.axes()));
  if (command.curve.empty()) return write_ring_shape_csv(std::cout, rings, names, dimension);
  const auto replay = [&](const RingSpool::Visitor& visit) { rings.for_each(visit); };
  print_curves(std::array{listed_ring_sample(rings.counts(), replay, dimension)}, command.curve);
}

}  // namespace

void add_shape_command(CommandLine& line) {
  const auto options = std::make_shared<ShapeCommand>();
  Command command = line.add("shape", "Measure the asphericity, writhe and profiles of rings");
  options->inputs.add_to(command, "INPUT",
                         "Result files with kept rings, which are merged; or ring files, built-in "
                         "names such as trefoil, or - for standard input");
  command
      .option("--curve", options->curve,
              "Contact probability or mean squared distance against separation along the ring, or "
              "density against radius")
      .one_of({"contacts", "density", "distance"});
  command.option("--dimension", options->dimension,
                 "Of ring files; with 4, four columns are x y z w. Default: 3, or 4 if need be");
  command.footer(
      "Prints CSV: a row for each (beta, M) of result files, or for each ring of ring files. A "
      "run\n"
      "keeps rings if its campaign sets store.rings.\n\n"
      "Example: ielp shape result.h5 --curve contacts > contacts.csv");
  command.action([options] { print_shape(*options); });
}

}  // namespace ielp
