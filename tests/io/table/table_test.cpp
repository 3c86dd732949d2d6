#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "io/table/chain_csv.hpp"
#include "io/table/plain_text.hpp"
#include "io/table/rho_table.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kClean = "beta,M,rho,rho_err\n0.5,100,0.25,0.001\n0.5,10000,0.125,2e-05\n";

std::vector<FitData> read(const std::string& text, const StatedModel& stated = {}) {
  const testing::Scratch scratch;
  return read_rho_tables({scratch.write("t.csv", text)}, stated);
}

std::string fault(const std::string& text, const StatedModel& stated = {}) {
  return testing::refusal([&] { read(text, stated); });
}

std::string flattened(const std::vector<FitData>& tables) {
  std::string text = "beta,M,rho,rho_err\n";
  for (const FitData& data : tables) {
    for (const FitPoint& point : data.points) {
      text += fmt::format("{},{},{},{}\n", data.beta, point.m, point.rho, point.error);
    }
  }
  return text;
}

TEST(RhoTable, ReadsTablesAsTheyAreSaved) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string(kClean)) utf16 += {letter, '\0'};
  const std::vector<std::string> variants = {
      utf16,
      "\xEF\xBB\xBF" + std::string(kClean),
      "Beta;m;RHO;Rho_Err\r\n0,5;100;0,25;0,001\r\n;;;\r\n0,5;10.000;0,125;2E-05\r\n",
      "beta\tM\trho\trho err\tnote\n0.5\t10,000\t0.125\t2e-5\ta, b\n0.5\t100\t0.25\t0.001\t\n",
      "# beta M rho rho_err\n5.0e-01 1.000e+02 2.5e-01 1e-03\n  0.5\t1e4   .125 2e-5 # long\n",
      "# beta,M,rho,rho_err\n0.5 100.000 0.25 0.001\n# a comment\n0.5 10000 0.125 2e-5",
      "#beta M rho rho_err\n0.5,100,0.25,0.001\n0.5,10000,0.125,2e-5\n",
      "rho against M, by beta\n\n,rho_err,rho,M,beta\n0,0.001,0.25,100,0.5\n1,2e-5,0.125,1e4,0.5\n",
      "\"beta\",\"M\",\"rho\",\"rho_err\"\n\"0,5\",100,\"0,25\",\"0,001\"\n.5,\"10,000\",.125,2e-5",
      "|beta|M|rho|rho_err|\n|--|--|--|--|\n|0.5|100|0.25|0.001|\n|0.5|10 000|0.125|2e-5|\n",
      std::string(kClean) + kClean,
  };
  for (const std::string& variant : variants)
    EXPECT_EQ(flattened(read(variant)), kClean) << variant;
}

TEST(RhoTable, NamesTheLineOrTheCause) {
  const std::string clean = kClean;
  EXPECT_THAT(fault(""), HasSubstr("no header"));
  EXPECT_THAT(fault("0.5,100,0.2,0.1\n"), HasSubstr("no header"));
  EXPECT_THAT(fault("beta,M,rho,rho_err\n"), HasSubstr("no rows"));
  EXPECT_THAT(fault("Title\nbeta,M,rho\n0.5,100,0.2\n"),
              HasSubstr("line 2: the header has no column rho_err"));
  EXPECT_THAT(fault("beta,M,rho,rho,rho_err\n1,8,.1,.2,.1\n"), HasSubstr("two columns"));
  EXPECT_THAT(fault(clean + "0.5,200,NaN,0.1\n"), HasSubstr("line 4: rho is 'NaN'"));
  EXPECT_THAT(fault(clean + "#N/A,200,0.2,0.1\n"), HasSubstr("line 4: beta is '#N/A'"));
  EXPECT_THAT(fault(clean + "0.5,200,0.2,inf\n"), HasSubstr("line 4: rho_err is 'inf'"));
  EXPECT_THAT(fault(clean + "+-0.5,200,0.2,0.1\n"), HasSubstr("line 4: beta is '+-0.5'"));
  EXPECT_THAT(fault(clean + "0.5,200,0.2,0\n"), HasSubstr("line 4: rho_err is '0'"));
  EXPECT_THAT(fault(clean + "0.5,200,0.2\n"), HasSubstr("line 4: rho_err is missing"));
  EXPECT_THAT(fault(clean + "0.5,200,1.2,0.1\n"), HasSubstr("between 0 and 1"));
  EXPECT_THAT(fault(clean + "0.5,20.5,0.2,0.1\n"), HasSubstr("whole number"));
  EXPECT_THAT(fault(clean + "0,5,200,0,2,0,1\n"), HasSubstr("line 4: 7 values"));
  EXPECT_THAT(fault(clean + "0.5,100,0.3,0.1\n"), HasSubstr("line 4: M = 100 already"));
}

TEST(RhoTable, ReadsUpToItsLimitsAndNoFurther) {
  const auto padded = [](std::size_t length) {
    std::string text = kClean;
    return text.insert(text.find('\n'), length - text.find('\n'), ',');
  };
  EXPECT_EQ(flattened(read(padded(65'536))), kClean);
  EXPECT_THAT(fault(padded(65'537)), HasSubstr("line 1: it is longer than the limit of 64 KiB"));

  std::string text = kClean;
  for (int line = 3; line < 200'000; ++line) text += "#\n\n";
  EXPECT_EQ(flattened(read(text)), kClean);
  EXPECT_THAT(fault(text + "#"), HasSubstr("limit of 200000 lines"));
}

TEST(RhoTable, ReadsBackTheTableOfARunWithItsModel) {
  Result result = testing::SyntheticRun{.m = {100, 200, 300}}.result();
  for (Block& block : result.chains[1].blocks) block[kLength] = {1, 170, 28'900};
  const Ensemble trefoil{3, 0.25, Topology::fixed, "3_1"};
  const std::vector<ChainRow> rows = chain_table(merge_results({result}));
  std::ostringstream csv;
  write_chain_csv(csv, trefoil, rows);

  const FitData data = read(csv.str()).at(0);
  EXPECT_EQ(data.ensemble.fugacity, 0.25);
  EXPECT_EQ(data.ensemble.topology_name(), "3_1");
  EXPECT_THAT(data.left_out, ElementsAre(200));
  EXPECT_EQ(data.points.at(1).rho, rows[2].rho().value);
  EXPECT_EQ(data.points.at(1).error, rows[2].rho().error);
  EXPECT_THAT(fault(csv.str(), {2, {}}), HasSubstr("dimension is 3, but an option"));
  write_chain_csv(csv, {3, 0.25, Topology::any, ""}, rows);
  EXPECT_THAT(fault(csv.str()), HasSubstr("topology is any"));
}

TEST(PlainText, WritesErrorsInTheLastDigits) {
  EXPECT_EQ(with_error(4.684121, 0.000152), "4.68412(15)");
  EXPECT_EQ(with_error(-2.14, 1.52), "-2.1(1.5)");
  EXPECT_EQ(with_error(2.144, 0.0997), "2.14(10)");
  EXPECT_EQ(with_error(2.144, 0.997), "2.1(1.0)");
  EXPECT_EQ(with_error(321.4, 120), "320(120)");
  EXPECT_EQ(with_error(22639, 9080), "2.26(91)e4");
  EXPECT_EQ(with_error(3.2e7, 1.1e7), "3.2(1.1)e7");
  EXPECT_EQ(with_error(0.003, 0.045), "0.003 +/- 0.045");
  EXPECT_EQ(with_error(-0.01, 2.5), "0.0 +/- 2.5");
  EXPECT_EQ(with_error(-2639, 9080), "(-2.6 +/- 9.1)e3");
  EXPECT_EQ(with_error(0.5, 0), "0.5");
  EXPECT_EQ(with_error(0.5, kUnknown), "0.5(?)");
}

TEST(RhoTable, MergesValuesThatDifferOnlyByRounding) {
  const std::string start = "beta,M,rho,rho_err,fugacity\n0.3,100,0.25,0.001,0.7\n";
  const auto tables = read(start + "0.30000001192092896,200,0.2,0.001,0.699999988079071\n");
  ASSERT_EQ(tables.size(), 1);
  EXPECT_EQ(tables[0].beta, 0.3);
  EXPECT_EQ(tables[0].points.size(), 2);
  EXPECT_THAT(testing::refusal([&] { read(start + "0.30000000000000004,100,0.2,0.001,0.7\n"); }),
              HasSubstr("0.3, which is 0.30000000000000004 but for rounding"));
}

}  // namespace
}  // namespace ielp
