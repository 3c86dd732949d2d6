#include "io/scaling/scaling_csv.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/text/csv.hpp"

namespace ielp {
namespace {

CsvField rounded(double value) { return std::stod(fmt::format("{:.4g}", value)); }

CsvField count_or_blank(std::uint64_t count) { return count > 0 ? CsvField(count) : CsvField(""); }

}  // namespace

void write_scaling_csv(std::ostream& out, std::span<const ScalingRow> rows) {
  std::vector<CsvField> fields = {"series", "ranks", "nodes", "chains", "speedup", "efficiency"};
  fields.insert(fields.end(), kActivityNames.begin(), kActivityNames.end());
  fields.insert(fields.end(), {"messages", "most_messages", "bytes", "seconds_per_round",
                               "attempts_per_second", "checkpoint_seconds", "rounds", "file"});
  write_csv_row(out, fields);

  for (const ScalingRow& row : rows) {
    fields = {kScalingSeriesNames[static_cast<std::size_t>(row.series)],
              row.ranks,
              count_or_blank(row.nodes),
              static_cast<std::uint64_t>(std::llround(row.chains)),
              rounded(row.speedup),
              rounded(row.efficiency)};
    for (const double spent : row.spent) fields.push_back(rounded(spent / row.seconds));
    for (const double value : {row.messages, row.most_messages, row.bytes, row.seconds,
                               row.attempts_per_second(), row.checkpoint_seconds}) {
      fields.push_back(rounded(value));
    }
    fields.insert(fields.end(), {count_or_blank(row.rounds), row.file});
    write_csv_row(out, fields);
  }
}

}  // namespace ielp
