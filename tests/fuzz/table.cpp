#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "io/table/rho_table.hpp"
#include "io/text/text_file.hpp"
#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace ielp::fuzz {
namespace {

std::vector<FitData> table_in(std::string_view bytes) {
  return parse_rho_table(decode_text(bytes, "table.csv"), "table.csv");
}

std::string rows_of(const std::vector<FitData>& tables) {
  std::string text;
  for (const FitData& data : tables) {
    for (const FitPoint& point : data.points) {
      text += fmt::format("{},{},{},{},{}\n", data.beta, point.m, point.rho, point.error,
                          flag_name(point.flag));
    }
  }
  return text;
}

void check_points(const FitData& data) {
  require(!data.points.empty() || !data.left_out.empty(), "each beta has a row");
  require(data.ensemble.dimension >= 2 && data.ensemble.dimension <= 4, "d is 2, 3 or 4");
  require(data.ensemble.fugacity > 0 && std::isfinite(data.ensemble.fugacity), "K is positive");
  int last_m = 3;
  for (const FitPoint& point : data.points) {
    require(point.m > last_m, "M rises from 4");
    require(point.rho > 0 && point.rho < 1, "rho is a fraction");
    require(point.error > 0 && std::isfinite(point.error), "an error is positive");
    last_m = point.m;
  }
}

}  // namespace

bool check_table(std::string_view input) {
  const auto tables = unless_refused([input] { return table_in(input); });
  if (!tables) return false;
  require(!tables->empty(), "a table has rows");
  double last_beta = -std::numeric_limits<double>::infinity();
  for (const FitData& data : *tables) {
    require(data.beta > last_beta && std::isfinite(data.beta), "beta rises");
    check_points(data);
    last_beta = data.beta;
  }
  const std::string rows = rows_of(*tables);
  require(rows.empty() || rows_of(table_in("beta,M,rho,rho_err,flag\n" + rows)) == rows,
          "the rows read back exactly");
  require(!is_plain_ascii(input) || rows_of(table_in(with_bom_and_crlf(input))) == rows,
          "a table reads the same from Windows");
  return true;
}

}  // namespace ielp::fuzz
