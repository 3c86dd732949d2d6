#include "io/table/rho_table.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "io/table/user_table.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/runs/spellings.hpp"
#include "lib/base/error.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

constexpr std::size_t kLargestTable = std::size_t{32} << 20;
constexpr double kLargestM = 1e9;
/// Smaller errors are below the rounding of rho.
constexpr double kSmallestError = 1e-17;

/// One row, and its place for messages.
struct PlacedRow {
  std::string place;
  std::map<std::string, std::string> cells;

  template <class Predicate>
  double number(const std::string& column, const char* wanted, Predicate&& is_valid) const {
    const std::string& cell = cells.at(column);
    const std::optional<double> value = to_number(cell);
    if (!value || !is_valid(*value)) {
      refuse("{}: {} is {}, but must be {}.{}", place, column,
             cell.empty() ? "missing" : "'" + excerpt(cell) + "'", wanted,
             cells.contains("rho") ? " Correct or delete the row." : "");
    }
    return *value;
  }
};

/// In M, whichever of the point and the comma rho does not use can only group thousands.
void ungroup_m(PlacedRow& row) {
  std::string& m = row.cells.at("M");
  const char group_mark = row.cells.at("rho").find(',') == std::string::npos ? ',' : '.';
  for (const std::string& mark : {std::string(1, group_mark), {" "}, {"'"}, {"\u202F"}}) {
    for (std::size_t tail = 3; tail <= 9 && m.size() > tail + mark.size(); tail += 3) {
      const std::size_t at = m.size() - tail - mark.size();
      if (m.compare(at, mark.size(), mark) != 0) break;
      m.erase(at, mark.size());
    }
  }
}

Flag flag_of(const PlacedRow& row) {
  const auto cell = row.cells.find("flag");
  if (cell == row.cells.end()) return Flag::ok;
  for (const Flag flag : {Flag::too_short, Flag::disagreeing, Flag::drifting, Flag::stuck}) {
    if (to_lower(cell->second) == flag_name(flag)) return flag;
  }
  return Flag::ok;
}

/// The error is NaN for a row that `ielp table` flagged and gave none.
FitPoint point_of(const PlacedRow& row) {
  FitPoint point;
  point.m = static_cast<int>(row.number("M", "a whole number from 4 to 10^9", [](double m) {
    return m >= 4 && m <= kLargestM && m == std::floor(m);
  }));
  point.flag = flag_of(row);
  if (point.flag != Flag::ok && !to_number(row.cells.at("rho_err"))) {
    point.error = kUnknown;
    return point;
  }
  point.rho =
      row.number("rho", "a number between 0 and 1", [](double x) { return x > 0 && x < 1; });
  point.error = row.number("rho_err", "a positive number (at least 1e-17)",
                           [](double x) { return x >= kSmallestError; });
  return point;
}

/// The model so far, and the rule that every row agrees with it.
struct ModelColumns {
  Ensemble ensemble;
  std::set<std::string> known{};
  std::set<std::string> stated{};

  /// A box tells the dimension, unless something else has.
  void take_dimension_from_box(const PlacedRow& row) {
    if (!row.cells.contains("box") || row.cells.contains("dimension")) return;
    const auto axes = 1 + std::ranges::count(to_lower(row.cells.at("box")), 'x');
    if (axes < kMinDimension || axes > kMaxDimension) return;
    if (known.insert("dimension").second) ensemble.dimension = static_cast<int>(axes);
  }

  static void read(const PlacedRow& row, const Field& field, Ensemble& into) {
    const Field::Place place = field.in(into);
    const auto number = [&](bool whole) {
      const std::string wanted =
          fmt::format("a {}number from {} to {}", whole ? "whole " : "", field.low, field.high);
      return row.number(field.name, wanted.c_str(), [&](double x) {
        return x >= field.low && x <= field.high && (!whole || x == std::floor(x));
      });
    };
    if (const auto* whole = std::get_if<int*>(&place)) {
      **whole = static_cast<int>(number(true));
    } else if (const auto* real = std::get_if<double*>(&place)) {
      **real = number(false);
    } else if (const auto* box = std::get_if<Box*>(&place)) {
      const std::string_view cell = trim(row.cells.at(field.name));
      const auto found = box_from_text(cell, into.dimension, static_cast<int>(field.high));
      if (!found) {
        refuse("{}: {} is '{}', but must give the planes along {} axes, as 0x0x8 does for three.",
               row.place, field.name, excerpt(cell), into.dimension);
      }
      **box = *found;
    } else {
      into.knot = to_lower(std::string(trim(row.cells.at(field.name))));
      into.topology = into.knot == "any" ? Topology::any : Topology::fixed;
    }
  }

  void read(const PlacedRow& row) {
    take_dimension_from_box(row);
    for (const Field& field : ensemble_fields()) {
      Ensemble here = ensemble;
      if (row.cells.contains(field.name)) {
        read(row, field, here);
      } else if (field.since > 0 && !stated.contains(field.name)) {
        // A table from before the field is of the plain model, and must not join any other.
        read({row.place, {{field.name, field.text({here.dimension})}}}, field, here);
      } else {
        continue;
      }
      if (known.insert(field.name).second) ensemble = here;
      if (field.agrees(here, ensemble) && here.topology_name() == ensemble.topology_name())
        continue;
      const auto shown = [&field](const Ensemble& of) {
        std::string text;
        field.show(of, [&text](const auto& value) { text = excerpt(fmt::to_string(value)); });
        return text;
      };
      refuse("{}: {} is {}, but an option or an earlier row says {}. Fit different models apart.",
             row.place, field.name, shown(here), shown(ensemble));
    }
  }
};

ModelColumns columns_from(const StatedModel& stated, Ensemble ensemble) {
  ensemble.dimension = stated.dimension.value_or(ensemble.dimension);
  ensemble.fugacity = stated.fugacity.value_or(ensemble.fugacity);
  ModelColumns columns{ensemble};
  if (stated.dimension) columns.known.insert("dimension");
  if (stated.fugacity) columns.known.insert("fugacity");
  PlacedRow options{"the options", {}};
  for (const auto& [name, text] : stated.later) {
    if (text) options.cells[name] = *text;
  }
  columns.take_dimension_from_box(options);
  for (const Field& field : ensemble_fields()) {
    if (!options.cells.contains(field.name)) continue;
    ModelColumns::read(options, field, columns.ensemble);
    columns.known.insert(field.name);
  }
  columns.stated = columns.known;
  return columns;
}

struct PlacedPoint {
  FitPoint point;
  std::string place;
};

void add_point(std::map<int, PlacedPoint>& ladder, const PlacedPoint& placed,
               std::string_view beta = "this beta") {
  const FitPoint& point = placed.point;
  const auto [entry, is_new] = ladder.try_emplace(point.m, placed);
  const FitPoint& first = entry->second.point;
  const bool is_copy =
      first.rho == point.rho && (first.error == point.error || std::isnan(first.error));
  if (is_new || is_copy) return;
  refuse(
      "{}: M = {} already has other values at {}, in {}. Keep one row, or merge the "
      "result files with `ielp table`.",
      placed.place, point.m, beta, entry->second.place);
}

using PointsByBeta = std::map<double, std::map<int, PlacedPoint>>;

PointsByBeta merged_despite_rounding(PointsByBeta ladders) {
  std::vector<double> betas;
  for (const auto& [beta, ladder] : ladders) betas.push_back(beta);
  for (const std::vector<double>& spellings : spellings_of(std::move(betas))) {
    const double meant = plainest(spellings);
    for (const double beta : spellings) {
      if (beta == meant) continue;
      const auto both = fmt::format("beta = {}, which is {} but for rounding", meant, beta);
      for (const auto& [m, placed] : ladders[beta]) add_point(ladders[meant], placed, both);
      ladders.erase(beta);
    }
  }
  return ladders;
}

/// The rows of all tables so far.
struct RhoRows {
  ModelColumns columns;
  PointsByBeta ladders{};

  void add(std::string_view text, const std::string& name) {
    std::vector<std::string> others = {"flag"};
    for (const Field& field : ensemble_fields()) others.push_back(field.name);
    for (TableRow& parsed : parse_table(text, name, {"beta", "M", "rho", "rho_err"}, others)) {
      PlacedRow row{fmt::format("{}, line {}", name, parsed.line), std::move(parsed.cells)};
      ungroup_m(row);
      const double beta = row.number("beta", "a number", [](double) { return true; });
      add_point(ladders[beta + 0.0], {point_of(row), row.place});  // the sum turns -0 into 0
      columns.read(row);
    }
  }

  std::vector<FitData> by_beta() const {
    std::vector<FitData> tables;
    for (const auto& [beta, ladder] : merged_despite_rounding(ladders)) {
      FitData& data = tables.emplace_back(FitData{columns.ensemble, beta, {}, {}});
      for (const auto& [m, placed] : ladder) {
        if (std::isnan(placed.point.error)) {
          data.left_out.push_back(m);
        } else {
          data.points.push_back(placed.point);
        }
      }
    }
    return tables;
  }
};

}  // namespace

Ensemble StatedModel::over(Ensemble ensemble) const {
  return columns_from(*this, std::move(ensemble)).ensemble;
}

std::vector<FitData> read_rho_tables(const std::vector<std::string>& paths,
                                     const StatedModel& stated) {
  RhoRows rows{columns_from(stated, {})};
  for (const std::string& path : paths) {
    rows.add(read_text(path == "-" ? "/dev/stdin" : path, kLargestTable),
             path == "-" ? "standard input" : path);
  }
  return rows.by_beta();
}

std::vector<FitData> parse_rho_table(std::string_view text, const std::string& name) {
  RhoRows rows;
  rows.add(text, name);
  return rows.by_beta();
}

}  // namespace ielp
