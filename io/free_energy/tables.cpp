#include "io/free_energy/tables.hpp"

#include "io/text/csv.hpp"
#include "lib/base/stats/row_flag.hpp"
#include "lib/model/fields.hpp"

namespace ielp {

void write_free_energy_csv(std::ostream& out, std::span<const FreeEnergy> free_energies) {
  out << "beta,N,ln_z,ln_z_err,normalization,reference_N,piece,flag,ln_ratio,ln_ratio_err,"
         "contacts_per_site,contacts_per_site_err,specific_heat,specific_heat_err,"
         "contact_variance_per_site,contact_variance_per_site_err,contacts_flag\n";
  for (const FreeEnergy& free_energy : free_energies) {
    int number = 0;
    for (const Piece& piece : free_energy.pieces) {
      ++number;
      for (const LengthRow& row : piece.rows) {
        const auto& [mean, variance] = row.contacts;
        const Estimate heat = row.contacts.specific_heat(free_energy.beta);
        write_csv_row(out, {free_energy.beta, row.length, row.ln_z.value, row.ln_z.error,
                            piece.absolute ? "absolute" : "relative", piece.reference, number,
                            flag_name(row_flag(row.ln_z, {row.ln_ratio})), row.ln_ratio.value,
                            row.ln_ratio.error, mean.value, mean.error, heat.value, heat.error,
                            variance.value, variance.error, flag_name(row_flag(mean, {variance}))});
      }
    }
  }
}

void write_curve_csv(std::ostream& out, std::span<const ReweightedFit> fits) {
  out << "beta,mu,mu_err,sigma,sigma_err,alpha,alpha_err,p_value,flag,model,form,from_beta,"
         "effective_samples,ladders\n";
  for (const ReweightedFit& fit : fits) {
    std::vector<CsvField> row = {fit.beta};
    for (const Parameter p : {kMu, kSigma, kAlpha}) {
      row.insert(row.end(), {fit.parameters[p].value, fit.parameters[p].error});
    }
    row.insert(row.end(), {fit.p_value, flag_name(fit.parameters[kMu].flag),
                           fit.formula == Formula::paper ? "paper" : "exact-sum",
                           form_name(fit.form), fit.from_beta, fit.effective_samples, fit.ladders});
    write_csv_row(out, row);
  }
}

void write_rho_csv(std::ostream& out, std::span<const FitData> reweighted) {
  out << "beta,M,rho,rho_err,flag";
  for (const Field& field : ensemble_fields()) out << ',' << field.name;
  out << '\n';
  for (const FitData& data : reweighted) {
    for (const FitPoint& point : data.points) {
      std::vector<CsvField> row = {data.beta, point.m, point.rho, point.error,
                                   flag_name(point.flag)};
      for (const Field& field : ensemble_fields()) {
        field.show(data.ensemble, [&](const auto& value) { row.emplace_back(value); });
      }
      write_csv_row(out, row);
    }
  }
}

void write_thermal_csv(std::ostream& out, std::span<const ThermalCurve> curves) {
  out << "beta,M,length,specific_heat,specific_heat_err,rg2_per_site,rg2_per_site_err,"
         "contacts_per_site,contacts_per_site_err,flag,ladders\n";
  for (const ThermalCurve& curve : curves) {
    for (const ThermalPoint& point : curve.points) {
      std::vector<CsvField> row = {point.beta, curve.m, point.length};
      for (const Estimate& mean :
           {point.specific_heat, point.rg2_per_site, point.contacts_per_site}) {
        row.insert(row.end(), {mean.value, mean.error});
      }
      const Flag flag =
          row_flag(point.specific_heat, {point.rg2_per_site, point.contacts_per_site});
      row.insert(row.end(), {flag_name(flag), point.ladders});
      write_csv_row(out, row);
    }
  }
}

void write_theta_csv(std::ostream& out, const ThetaPoint& theta) {
  out << "estimate,beta,beta_err,systematic_error,small_M,large_M,length,flag\n";
  for (const ThetaCrossing& at : theta.crossings) {
    write_csv_row(out, {"crossing", at.beta.value, at.beta.error, kUnknown, at.small_m, at.large_m,
                        at.length, flag_name(row_flag(at.beta))});
  }
  write_csv_row(out, {"theta", theta.beta.value, theta.beta.error, theta.systematic_error,
                      theta.smallest_fitted_m, theta.crossings.back().large_m, kUnknown,
                      flag_name(row_flag(theta.beta))});
}

}  // namespace ielp
