#include <gmock/gmock.h>

#include "io/result/result_file.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/program.hpp"

// The command shape, and the thermal curves of reweight, as users call them.
namespace ielp::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class ShapeCommand : public ::testing::Test {
 protected:
  std::string run(int rings, std::uint64_t seed = 1) const {
    Campaign campaign = campaign_of(3, 0.3, {20, 40}, 512);
    campaign.store.rings = rings;
    campaign.seed = seed;
    std::string path = folder_.path(std::to_string(seed) + ".h5");
    write_result(path, simulate(campaign));
    return path;
  }

  /// The status, then all that was printed.
  static std::string said(const Arguments& arguments) {
    const Outcome outcome = run_ielp(arguments);
    return std::to_string(outcome.status) + " " + outcome.out + outcome.err;
  }
  static auto refuses(const std::string& cause) {
    return AllOf(StartsWith("2 ielp"), HasSubstr(cause));
  }

  Scratch folder_;
  std::string square_ = folder_.write("square.txt", "0 0 0\n1 0 0\n1 1 0\n0 1 0\n");
};

TEST_F(ShapeCommand, PrintsARowForEachRingOfAFile) {
  EXPECT_THAT(said({"shape", square_, "trefoil"}),
              AllOf(StartsWith("0 length,asphericity,writhe,rg2,file,ring\n4,0.25,0,0.5,"),
                    HasSubstr("\n24,")));
  EXPECT_THAT(said({"shape", square_, "--dimension", "2"}), HasSubstr("\n4,0,0,"));
  EXPECT_EQ(said({"shape", square_, "--curve", "distance"}),
            "0 separation,distance2,distance2_err,from,to,rings,flag\n"
            "1,1,0,1,1,1,ok\n2,2,nan,2,2,1,short\n");
  EXPECT_EQ(said({"shape", square_, "--curve", "contacts"}),
            "0 separation,probability,probability_err,from,to,rings,flag\n");
}

TEST_F(ShapeCommand, MergesTheKeptRingsOfResults) {
  const std::string file = run(64);
  EXPECT_THAT(said({"shape", file, run(32, 2), run(0, 3)}),
              AllOf(StartsWith("0 beta,M,rings,asphericity,asphericity_err,writhe2,writhe2_err,"),
                    HasSubstr("\n0.3,40,96,"), HasSubstr("3.h5 holds no kept rings")));
  EXPECT_THAT(said({"shape", file, "--discard", "50%"}), HasSubstr("\n0.3,40,32,"));
  EXPECT_THAT(said({"shape", file, "--curve", "density"}),
              StartsWith("0 beta,M,radius,density,density_err,from,to,rings,flag\n0.3,20,0.5,"));
}

TEST_F(ShapeCommand, RefusesWithTheCause) {
  const std::string without = run(0);
  EXPECT_THAT(said({"shape", without}), refuses("store.rings"));
  EXPECT_THAT(said({"shape", run(1, 2), "--discard", "50%"}), refuses("leaves no kept ring"));
  EXPECT_THAT(said({"shape", without, square_}), refuses("is a result file and"));
  EXPECT_THAT(said({"shape", without, "missing.h5"}), refuses("missing.h5"));
  EXPECT_THAT(said({"shape", without, "--dimension", "3"}), refuses("--dimension"));
  EXPECT_THAT(said({"shape", square_, "--discard", "10%"}), refuses("for result files"));
  EXPECT_THAT(said({"shape", "trefoil", "--dimension", "2"}), refuses("spans 3"));
  EXPECT_THAT(said({"shape", square_, "--curve", "round"}), refuses("--curve"));
}

TEST_F(ShapeCommand, ReweightPrintsThermalCurves) {
  const std::string file = run(0);
  EXPECT_THAT(said({"reweight", file, "--thermal", "--beta", "0.31"}),
              AllOf(StartsWith("0 beta,M,length,specific_heat,"), HasSubstr("\n0.31,20,"),
                    HasSubstr("\n0.31,40,")));
  EXPECT_THAT(said({"reweight", file, "--thermal", "--beta", "2"}), refuses("beta = 2"));
  EXPECT_THAT(said({"reweight", file, "--thermal", "--m-min", "99"}), refuses("--m-min"));
  EXPECT_THAT(said({"reweight", file, "--thermal", "--table"}), refuses("only one"));
  EXPECT_THAT(said({"reweight", file, "--theta"}), refuses("needs 3 crossings"));
}

}  // namespace
}  // namespace ielp::testing
