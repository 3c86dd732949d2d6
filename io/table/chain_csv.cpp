#include "io/table/chain_csv.hpp"

#include <string>
#include <vector>

#include "io/text/csv.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

struct NamedFields {
  std::vector<CsvField> names;
  std::vector<CsvField> values;

  void add(const std::string& name, const CsvField& value) {
    names.emplace_back(name);
    values.push_back(value);
  }
  void add_estimate(const std::string& name, const Estimate& estimate) {
    add(name, estimate.value);
    add(name + "_err", estimate.error);
  }
  void add_model(const Ensemble& ensemble, int since) {
    for (const Field& field : ensemble_fields()) {
      if (field.since != since) continue;
      field.show(ensemble, [&](const auto& value) { add(field.name, value); });
    }
  }
  void add_diagnostics(const std::string& prefix, const SeriesSummary& summary) {
    add(prefix + "tau", summary.tau);
    add(prefix + "effective_samples", summary.effective_samples);
    add(prefix + "r_hat", summary.r_hat);
    add(prefix + "drift", summary.drift);
    add(prefix + "flag", flag_name(summary.flag));
  }
};

NamedFields fields_of(const Ensemble& ensemble, const ChainRow& row) {
  NamedFields fields;
  fields.add("beta", row.beta);
  fields.add("M", row.m);
  fields.add_estimate("rho", row.rho());
  for (Observable each = 0; each <= kRg2; ++each) {
    fields.add_estimate(std::string(kObservables[each].name), row[each]);
  }
  for (Observable each = 0; each <= kRg2; ++each) {
    fields.add_diagnostics(each == kLength ? "" : std::string(kObservables[each].name) + "_",
                           row[each]);
  }
  for (std::size_t move = 0; move <= kBetaSwap; ++move) {
    fields.add(std::string(kMoveNames[move]) + "_acceptance",
               row.acceptance(static_cast<Move>(move)));
  }
  fields.add("round_trips", row.round_trips);
  fields.add("replicas", row.runs);
  fields.add("rounds", row.rounds);
  fields.add_model(ensemble, 0);
  fields.add("vector_acceptance", row.acceptance(kVector));
  // Scripts may count columns, so those of each version follow those of the one before.
  int latest = ensemble_fields().back().since;
  for (const ObservableRow& observable : kObservables) latest = std::max(latest, observable.since);
  for (int version = 1; version <= latest; ++version) {
    for (Observable each = 0; each < kObservables.size(); ++each) {
      if (kObservables[each].since != version) continue;
      fields.add_estimate(std::string(kObservables[each].name), row[each]);
    }
    fields.add_model(ensemble, version);
  }
  return fields;
}

}  // namespace

void write_chain_csv(std::ostream& out, const Ensemble& ensemble, std::span<const ChainRow> rows) {
  write_csv_row(out, fields_of(ensemble, {}).names);
  for (const ChainRow& row : rows) write_csv_row(out, fields_of(ensemble, row).values);
}

}  // namespace ielp
