#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/analysis/free_energy/contacts_by_length.hpp"
#include "lib/analysis/runs/dataset.hpp"

namespace ielp {

struct LengthRow {
  int length = 0;
  Estimate ln_z;
  Estimate ln_ratio;  ///< ln(Z_N / Z_{N-2}), which needs no constant
  ContactMoments contacts;
};

/// A stretch of the ladder whose histograms are joined.
struct Piece {
  int m_min = 0;
  int m_max = 0;
  int reference = 0;            ///< the N at which ln Z_N is set, and has no error
  bool absolute = false;        ///< else the values are ln(Z_N / Z_reference)
  std::vector<LengthRow> rows;  ///< of the lengths that were sampled well enough; never empty
};

/// Neighbouring chains whose histograms cannot be joined.
struct Gap {
  int lower_m = 0;
  int upper_m = 0;
  double overlap = 0;
};

struct FreeEnergy {
  double beta = 0;
  std::vector<Piece> pieces;  ///< ascending; no length is in two
  std::vector<Gap> gaps;
};

/// ln Z_N at one beta. A piece is relative to `reference` if it holds that length; else absolute if
/// it holds N = 4; else relative to the commonest length of its first chain.
FreeEnergy free_energy(const MergedLadder& ladder, std::optional<int> reference = {});

/// A message that names every gap; none if there is no gap.
std::optional<std::string> gap_warning(const FreeEnergy& free_energy);

}  // namespace ielp
