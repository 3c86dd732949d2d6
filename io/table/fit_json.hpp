#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/paper_fit.hpp"

namespace ielp {

/// Collects fits as `ielp fit --json` prints them. Unknown numbers become null.
class FitJson {
 public:
  FitJson();
  FitJson(const FitJson&) = delete;
  FitJson& operator=(const FitJson&) = delete;
  ~FitJson();

  void add(const FitData& data, const PaperFit& fit);
  void add(const FitData& data, const ExactSumFit& fit);
  void add_failure(double beta, const std::string& cause);

  std::string text() const;

 private:
  std::unique_ptr<nlohmann::ordered_json> document_;
};

}  // namespace ielp
