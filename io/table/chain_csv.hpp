#pragma once

#include <ostream>
#include <span>

#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {

/// What `ielp table` prints. `read_rho_tables` reads it back.
void write_chain_csv(std::ostream& out, const Ensemble& ensemble, std::span<const ChainRow> rows);

}  // namespace ielp
