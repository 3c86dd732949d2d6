#include <gmock/gmock.h>

#include "io/rings/ring_file.hpp"
#include "tests/support/program.hpp"

namespace ielp::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(RingFiles, UnequalFramesDrawAWarningAndSplitGivesAFileEach) {
  const Scratch folder;
  const std::string result = folder.path("r.h5");
  const std::string campaign = folder.write("c.toml",
                                            "seed = 1\n[model]\nbeta = 0\n[ladder]\nm = [40, 100]\n"
                                            "[run]\nrounds = 32\nattempts_per_round = 2000\n"
                                            "[store]\nrings = 8\n");
  ASSERT_EQ(run_ielp({"run", campaign, "-o", result}).status, 0);
  const std::string file = folder.path("r.xyz");
  EXPECT_THAT(run_ielp({"rings", result, "-o", file}).err, HasSubstr("--split"));
  const std::vector<Steps> rings = read_rings(file);
  ASSERT_EQ(rings.size(), 16U);

  const Outcome split = run_ielp({"rings", result, "-o", file, "--split"});
  EXPECT_THAT(split.err, Not(HasSubstr("MDAnalysis")));
  EXPECT_THAT(split.out, HasSubstr(",contacts,file\n"));
  EXPECT_THAT(split.out, HasSubstr("r-16.xyz\n"));
  EXPECT_THAT(read_rings(folder.path("r-01.xyz")), ElementsAre(rings.front()));
  EXPECT_THAT(read_rings(folder.path("r-16.xyz")), ElementsAre(rings.back()));
  EXPECT_EQ(run_ielp({"rings", result, "--split"}).status, 2);
}

TEST(RingFiles, DimensionSettlesWhatFourColumnsMean) {
  const Scratch folder;
  const std::string file = folder.write("r.txt", "1 0 0 0\n1 1 0 0\n1 1 0 1\n1 0 0 1\n");
  for (const std::string command : {"knot", "shape"}) {
    const Outcome guessed = run_ielp({command, file});
    const Outcome told = run_ielp({command, file, "--dimension", "3"});
    EXPECT_THAT(guessed.err, HasSubstr("--dimension 4"));
    EXPECT_EQ(told.err, "");
    EXPECT_EQ(told.out, guessed.out);
    EXPECT_EQ(run_ielp({command, file, "--dimension", "5"}).status, 2);
  }
  EXPECT_THAT(run_ielp({"shape", file, "--dimension", "4"}).out, HasSubstr(",nan,"));
}

TEST(RingFiles, AStartWarnsAsKnotDoes) {
  const Scratch folder;
  const std::string file =
      folder.write("r.data",
                   "title\n5 atoms\n4 bonds\n1 atom types\nAtoms\n"
                   "1 1 1 0 0 0\n2 1 1 1 0 0\n3 1 1 1 1 0\n4 1 1 0 1 0\n5 1 1 0 1 1\n"
                   "Bonds\n1 1 1 2\n2 1 2 3\n3 1 3 4\n4 1 4 1\n");
  const std::string campaign =
      folder.write("c.toml",
                   "[model]\nbeta = 0\nstart = 'r.data'\n[ladder]\nm = [20]\n"
                   "[run]\nrounds = 4\nwarmup_rounds = 1\nattempts_per_round = 100\n");
  const std::string warning = run_ielp({"knot", file}).err;
  ASSERT_THAT(warning, HasSubstr("atoms with no bond are left out"));
  EXPECT_THAT(run_ielp({"plan", campaign, "--resolved"}).err, HasSubstr(warning));
  EXPECT_THAT(run_ielp({"run", campaign, "-o", folder.path("r.h5")}).err, HasSubstr(warning));
}

}  // namespace
}  // namespace ielp::testing
