#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <nlohmann/json.hpp>

#include "io/table/user_table.hpp"
#include "io/text/text_file.hpp"
#include "lib/analysis/fit/curve.hpp"
#include "tests/support/exact.hpp"
#include "tests/support/program.hpp"

// The analyses of stiff and confined rings, from campaign files to what the user reads.
namespace ielp {
namespace {

using ::testing::AllOf;
using testing::Arguments;
using ::testing::HasSubstr;
using ::testing::Not;
using testing::Outcome;
using testing::run_ielp;

constexpr double kErrorsAllowed = 4;

class Models : public ::testing::Test {
 protected:
  std::string result_of(const std::string& model, const std::string& m, int rounds) const {
    const std::string campaign = scratch.write(
        "campaign.toml",
        fmt::format("seed = 1\n[model]\n{}\n[ladder]\nm = [{}]\n[run]\nrounds = {}\n"
                    "warmup_rounds = 200\nattempts_per_round = 512\n[store]\nrings = 16\n",
                    model, m, rounds));
    output_of({"run", campaign, "-o", scratch.path("result.h5"), "--overwrite"});
    return scratch.path("result.h5");
  }

  /// Free of noise, but for `offset(M)`. `more` holds the values of the columns `names`.
  std::string table_of(const Curve& truth, double beta, const std::string& names,
                       const std::string& more, double (*offset)(int) = nullptr) const {
    std::string text = "beta,M,rho,rho_err" + names + "\n";
    for (int m = 40; m < 2000; m += m / 4) {
      const double rho = truth.rho(m) + (offset != nullptr ? offset(m) : 0);
      text += fmt::format("{},{},{},1e-5{}\n", beta, m, rho, more);
    }
    return scratch.write(fmt::format("{}{}.csv", beta, more.size()), text);
  }

  static std::string output_of(const Arguments& arguments) {
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }

  static nlohmann::json fit_of(Arguments arguments, const std::string& model = "exact-sum") {
    arguments.insert(arguments.begin(), {"fit", "--json", "--model", model});
    return nlohmann::json::parse(output_of(arguments)).at("fits").at(0);
  }

  static double value_of(const nlohmann::json& fit, const char* name) {
    return fit.at(name).at("value");
  }

  /// The absolute ln Z_N and its error, by N.
  static std::map<int, std::pair<double, double>> ln_z_of(const std::string& result) {
    std::map<int, std::pair<double, double>> ln_z;
    for (TableRow& row : parse_table(output_of({"free-energy", result}), "output",
                                     {"N", "ln_z", "ln_z_err", "normalization"}, {})) {
      EXPECT_EQ(row.cells["normalization"], "absolute");
      ln_z[std::stoi(row.cells["N"])] = {std::stod(row.cells["ln_z"]),
                                         std::stod(row.cells["ln_z_err"])};
    }
    return ln_z;
  }

  static void expect_refusal(const Arguments& arguments, const std::string& cause) {
    const Outcome outcome = run_ielp(arguments);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }

  std::string report_of(const std::string& result) const {
    output_of({"report", result, "-o", scratch.path("report")});
    return read_text(scratch.path("report/index.html"), 1 << 26);
  }

  testing::Scratch scratch;
};

using ModelsStatistics = Models;

TEST_F(ModelsStatistics, FitsTheGrowthInTheNarrowestTube) {
  constexpr double kLnMu = 0.6025806;
  const std::string result =
      result_of("beta = 0\nbox = [0, 2, 2]", "24, 30, 37, 45, 54, 64, 76, 90", 8192);
  const auto pull = [](const nlohmann::json& fit) {
    return (value_of(fit, "mu") - std::exp(kLnMu)) / fit["mu"]["error"].get<double>();
  };
  for (const char* model : {"paper", "exact-sum"}) {
    const nlohmann::json fit = fit_of({result}, model);
    EXPECT_EQ(fit["form"], "tube");
    EXPECT_EQ(fit["box"], "0x2x2");
    EXPECT_LT(std::abs(pull(fit)), kErrorsAllowed) << model;
  }
  // One factor of N too many.
  EXPECT_GT(std::abs(pull(fit_of({result, "--fix", "alpha=4"}))), kErrorsAllowed);

  EXPECT_THAT(output_of({"fit", result}), Not(HasSubstr("Baiesi")));
  for (const Arguments& table : {Arguments{"table", result}, {"reweight", result, "--table"}}) {
    const nlohmann::json fit = fit_of({scratch.write("t.csv", output_of(table)), "--beta", "0"});
    EXPECT_EQ(fit["form"], "tube");
    EXPECT_NEAR(value_of(fit, "mu"), value_of(fit_of({result}), "mu"), fit["mu"]["error"]);
  }
  EXPECT_THAT(output_of({"reweight", result}), HasSubstr(",tube,"));
  EXPECT_THAT(output_of({"plan", "--pilot", result, "--target", "mu=0.001"}),
              AllOf(HasSubstr("fit of mu,"), HasSubstr("box = [0, 2, 2]")));
  expect_refusal({"reweight", result, "--theta"}, "two open axes");
  expect_refusal({"status", result, "--until", "alpha=0.1"}, "holds alpha");
  expect_refusal({"fit", result, "--free", "sigma"}, "in a tube");
  expect_refusal({"fit", result, "--box", "0x2x3"}, "has its own model");
  EXPECT_THAT(report_of(result),
              AllOf(HasSubstr("box 0x2x2"), HasSubstr("id=\"rho-tube\""),
                    HasSubstr("id=\"observables\""), Not(HasSubstr("theta point")),
                    Not(HasSubstr("published")), Not(HasSubstr("yperscaling"))));
}

TEST_F(ModelsStatistics, CountsTheRingsThatFillACavity) {
  const std::string result = result_of("beta = 0\ndimension = 2\nbox = [6, 6]",
                                       "6, 10, 16, 24, 34, 48, 70, 110, 200, 500, 100000", 16384);
  const auto [length, estimate] = *ln_z_of(result).rbegin();
  const auto [ln_z, error] = estimate;
  EXPECT_EQ(length, 36);
  EXPECT_NEAR(ln_z, std::log(1072), kErrorsAllowed * error);  // OEIS A003763
  // A count that took a ring and its mirror image for one would fail.
  EXPECT_GT(std::abs(ln_z - std::log(1072 / 2)), kErrorsAllowed * error);

  expect_refusal({"fit", result}, "no open axis");
  expect_refusal({"fit", result, "--form", "globular"}, "no open axis");
  expect_refusal({"status", result, "--until", "mu=0.1"}, "no open axis");
  EXPECT_THAT(report_of(result), AllOf(HasSubstr("no open axis"), HasSubstr("id=\"free-energy\""),
                                       Not(HasSubstr("id=\"rho-"))));
}

TEST_F(ModelsStatistics, GivesTheAbsoluteFreeEnergy) {
  constexpr double kBeta = 0.3;
  for (const auto& [dimension, stiffness, planes] : {std::tuple{3, 0.8, Point{}},
                                                     {3, -0.4, Point{0, 3, 2}},
                                                     {2, 0.6, Point{0, 4}},
                                                     {3, 0.5, Point{3, 3, 3}}}) {
    const std::string model = fmt::format(
        "beta = {}\ndimension = {}\nstiffness = {}\nbox = [{}, {}{}]", kBeta, dimension, stiffness,
        planes[0], planes[1], dimension == 3 ? fmt::format(", {}", planes[2]) : "");
    SCOPED_TRACE(model);
    const auto ln_z = ln_z_of(result_of(model, "6, 9, 13, 18, 24", 4096));
    const auto exact = [&, planes = planes, d = dimension](int length, double coupling) {
      return testing::exact_ln_z(testing::stiff_in_box(d, coupling, planes), length, kBeta);
    };
    EXPECT_NEAR(ln_z.at(4).first, exact(4, stiffness), 1e-9);
    for (int length = 6; length <= 14; length += 2) {
      const auto [value, error] = ln_z.at(length);
      EXPECT_NEAR(value, exact(length, stiffness), kErrorsAllowed * error) << length;
      EXPECT_GT(std::abs(value - exact(length, 1.1 * stiffness)), kErrorsAllowed * error);
    }
  }
}

TEST_F(Models, TheDataChooseTheFormWhereNoThetaPointIsKnown) {
  const Curve swollen{.values = {3.1, 0, 0, 0.237, -1, 0.5, 0}};
  const Curve globule{.values = {5.2, 0.4, 0, 2, 0, 0.5, 0}};
  // Each lies on the wrong side of the theta point of flexible rings.
  const nlohmann::json warm = fit_of({table_of(swollen, 0.4, ",stiffness", ",2")});
  EXPECT_EQ(warm["form"], "swollen");
  EXPECT_THAT(warm["warnings"].dump(), HasSubstr("chosen from the data"));
  EXPECT_NEAR(value_of(warm["hyperscaling"][0]["alpha_fixed"], "alpha"), 0.237209, 1e-6);
  const std::string cold = table_of(globule, 0.2, "", "");
  EXPECT_EQ(fit_of({cold})["form"], "swollen");
  EXPECT_EQ(fit_of({cold, "--stiffness", "-1"})["form"], "globular");
  const nlohmann::json told = fit_of({cold, "--stiffness", "-1", "--form", "swollen"});
  EXPECT_EQ(told["form"], "swollen");
  EXPECT_THAT(told["warnings"].dump(), Not(HasSubstr("chosen from the data")));
}

TEST_F(Models, AGlobuleInASlitIsFlat) {
  const Curve flat{.dimension = 2, .values = {5.2, 0.9, 0, 1.5, 0, 0.5, 0}};
  const nlohmann::json fit = fit_of({table_of(flat, 0.6, ",box", ",0x0x3")});
  EXPECT_EQ(fit["dimension"], 3);
  EXPECT_NEAR(value_of(fit, "sigma"), 0.9, 1e-3);
  EXPECT_NEAR(value_of(fit, "alpha"), 1.5, 1e-3);
}

TEST_F(Models, EachPrimeFactorSlidesAlongATube) {
  for (const auto& [knot, alpha] : {std::pair{"3_1", 4.0}, {"3_1#3_1*", 5.0}, {"mine", 6.0}}) {
    const Curve truth{.dimension = 1, .values = {3.2, 0, 0, alpha, -3, 1, 0}};
    const nlohmann::json fit =
        fit_of({table_of(truth, 0, ",box,topology", fmt::format(",0x3x3,{}", knot))});
    EXPECT_EQ(fit["alpha"]["free"], alpha == 6);
    EXPECT_NEAR(value_of(fit, "alpha"), alpha, 1e-3);
    EXPECT_NEAR(value_of(fit, "mu"), 3.2, 1e-5);
  }
}

TEST_F(Models, ATubesErrorCoversCorrectionsThatFallExponentially) {
  const Curve truth{.dimension = 1, .values = {2, 0, 0, 3, 0, 1, 0}};
  const std::string table =
      table_of(truth, 0, ",box", ",0x4", [](int m) { return 0.02 * std::exp(-m / 15.0); });
  for (const char* model : {"paper", "exact-sum"}) {
    const nlohmann::json fit = fit_of({table}, model);
    EXPECT_EQ(fit["dimension"], 2);
    EXPECT_THAT(fit["warnings"].dump(), HasSubstr("the fit starts at M"));
    const double error =
        std::hypot(fit["mu"]["error"].get<double>(), fit["mu"]["systematic_error"].get<double>());
    EXPECT_NEAR(value_of(fit, "mu"), 2, 2 * error);
    EXPECT_LT(error, 1e-4);
  }
}

TEST_F(Models, TablesOfDifferentModelsNeverJoin) {
  const Curve truth{.values = {3.1, 0, 0, 0.237, 0, 0.5, 0}};
  const std::string plain = table_of(truth, 0, "", "");
  const std::string slit = table_of(truth, 0.1, ",box", ",0x0x8");
  expect_refusal({"fit", plain, slit}, "Fit different models apart");
  expect_refusal({"fit", slit, plain}, "Fit different models apart");
  expect_refusal({"fit", slit, "--box", "0x0x7"}, "Fit different models apart");
  expect_refusal({"fit", slit, "--dimension", "2"}, "along 2 axes");
  expect_refusal({"fit", plain, "--stiffness", "much"}, "must be a number");
  EXPECT_EQ(fit_of({plain, slit, "--box", "0x0x8"})["box"], "0x0x8");
}

}  // namespace
}  // namespace ielp
