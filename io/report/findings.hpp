#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "io/figure/figure.hpp"
#include "io/report/shape_findings.hpp"
#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/paper_fit.hpp"
#include "lib/analysis/free_energy/beta_curve.hpp"
#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/analysis/free_energy/thermal_curves.hpp"
#include "lib/analysis/free_energy/theta.hpp"
#include "lib/analysis/knots/decay.hpp"
#include "lib/analysis/knots/probabilities.hpp"
#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {

/// A fitted parameter with both errors. The value is NaN if the fit holds it fixed.
struct Quoted {
  Estimate estimate;  ///< with the statistical error
  double systematic = kUnknown;
  bool ladder_too_short = false;

  double total_error() const { return std::hypot(estimate.error, systematic); }
};

/// With the statistical error alone.
Estimate estimate_of(const Fit& fit, Parameter parameter);

/// Everything that the report shows of one beta. What the data do not allow is left empty.
struct LadderFindings {
  const MergedLadder* ladder = nullptr;
  Pen pen;
  std::vector<ChainRow> rows;
  FitData points;
  std::optional<Form> form;  ///< none without an open axis
  std::optional<ExactSumFit> exact_sum;
  std::optional<PaperFit> paper;
  FreeEnergy free_energy;
  std::vector<ChainKnots> knots;
  std::optional<UnknotDecay> decay;
  ShapeFindings shape;

  double beta() const { return ladder->beta; }
  /// These two need the fits.
  Quoted by_exact_sum(Parameter parameter) const;
  Quoted by_paper(Parameter parameter) const;
};

struct Findings {
  const Dataset* dataset = nullptr;
  std::vector<LadderFindings> ladders;
  std::vector<std::vector<ReweightedFit>> curve;  ///< in stretches of one form without a gap
  std::vector<ThermalCurve> thermal;  ///< at a selection of M, if there are several beta
  std::optional<ThetaPoint> theta;
  std::vector<std::string> health;    ///< what is wrong with the runs
  std::vector<std::string> cautions;  ///< about what was computed from them
};

/// Fits use the chains within `range`. The dataset must outlive the findings.
Findings examine(const Dataset& dataset, const MRange& range = {});

}  // namespace ielp
