#include "io/table/fit_json.hpp"

#include <nlohmann/json.hpp>
#include <span>

#include "lib/model/fields.hpp"

namespace ielp {
namespace {

using Json = nlohmann::ordered_json;

std::string key_of(Parameter p) { return std::string(kParameterNames[p]); }

Json summary_of(const Fit& fit) {
  Json json;
  for (const Parameter p : kParameters) {
    Json& parameter = json[key_of(p)];
    parameter["value"] = fit.value(p);
    parameter["error"] = fit.errors[p];
    parameter["free"] = fit.free[p];
  }
  json["m_min"] = fit.m_min();
  json["m_max"] = fit.m_max();
  json["points"] = fit.residuals.size();
  json["chi2"] = fit.goodness.chi2;
  json["dof"] = fit.goodness.dof;
  json["expected_chi2"] = fit.goodness.expected_chi2;
  json["effective_dof"] = fit.goodness.effective_dof;
  json["p_value"] = fit.goodness.p_value;
  json["converged"] = fit.converged;
  json["flag"] = flag_name(fit.flag);
  return json;
}

Json summaries_of(std::span<const Fit> fits) {
  Json list = Json::array();
  for (const Fit& fit : fits) list.push_back(summary_of(fit));
  return list;
}

template <class WholeFit>
Json in_full(const FitData& data, const char* model, const WholeFit& whole, const Fit& fit) {
  Json json;
  json["beta"] = data.beta;
  json["model"] = model;
  json["form"] = form_name(whole.form);
  for (const Field& field : ensemble_fields()) {
    field.show(data.ensemble, [&](const auto& value) { json[field.name] = value; });
  }
  json.update(summary_of(fit));
  for (const Parameter p : kParameters) {
    json[key_of(p)]["systematic_error"] = whole.systematics.errors[p];
  }
  json["ladder_too_short"] = whole.systematics.ladder_too_short;
  json["warnings"] = whole.warnings;
  json["correlations"] = Json::object();
  for (const Parameter a : listed(fit.free)) {
    for (const Parameter b : listed(fit.free)) {
      json["correlations"][key_of(a)][key_of(b)] = fit.correlations[a][b];
    }
  }
  Json& residuals = json["residuals"];
  for (const Residual& residual : fit.residuals) {
    residuals["M"].push_back(residual.m);
    residuals["rho"].push_back(residual.rho);
    residuals["rho_err"].push_back(residual.error);
    residuals["fitted"].push_back(residual.fitted);
  }
  return json;
}

}  // namespace

FitJson::FitJson() : document_(std::make_unique<Json>()) {
  (*document_)["fits"] = Json::array();
  (*document_)["failures"] = Json::array();
}

FitJson::~FitJson() = default;

void FitJson::add(const FitData& data, const PaperFit& fit) {
  Json json = in_full(data, "paper", fit, fit.best());
  for (const Parameter p : kParameters) {
    Json& parameter = json[key_of(p)];
    parameter["error"] = fit.error(p);
    parameter["statistical_error"] = fit.best().errors[p];
    parameter["window_spread"] = fit.spread(p);
  }
  json["windows"] = summaries_of(fit.windows);
  (*document_)["fits"].push_back(std::move(json));
}

void FitJson::add(const FitData& data, const ExactSumFit& fit) {
  Json json = in_full(data, "exact-sum", fit, fit.best);
  json["scan"] = summaries_of(fit.scan);
  json["hyperscaling"] = Json::array();
  for (const HyperscalingTest& test : fit.hyperscaling) {
    Json entry;
    entry["with_kappa"] = test.with_kappa();
    entry["distance"] = test.distance;
    entry["p_value"] = test.p_value;
    entry["total_error"] = test.total_error;
    entry["alpha_free"] = summary_of(test.alpha_free);
    entry["alpha_free"]["alpha"]["systematic_error"] = test.systematic_error;
    entry["alpha_fixed"] = summary_of(test.alpha_fixed);
    json["hyperscaling"].push_back(std::move(entry));
  }
  (*document_)["fits"].push_back(std::move(json));
}

void FitJson::add_failure(double beta, const std::string& cause) {
  Json failure;
  failure["beta"] = beta;
  failure["cause"] = cause;
  (*document_)["failures"].push_back(std::move(failure));
}

std::string FitJson::text() const { return document_->dump(2) + "\n"; }

}  // namespace ielp
