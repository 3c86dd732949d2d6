#include "lib/base/instructions.hpp"

#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

/// Dense and large enough for the vector moves.
constexpr const char* kGlobules =
    "seed = 5\n[model]\nbeta = 0.5\n[ladder]\nm = [1000, 2000]\n"
    "[run]\nrounds = 24\nwarmup_rounds = 50\n[store]\nknots_every = 8\nrings = 2\n";

std::string capped(std::string_view name) {
  return "export IELP_INSTRUCTIONS='" + std::string(name) + "'";
}

class InstructionCap : public RunFixture {
 protected:
  InstructionCap() { scratch_.write("campaign.toml", kGlobules); }

  Outcome plan(std::string_view cap) const {
    return Process(Arguments{"env", "IELP_INSTRUCTIONS=" + std::string(cap)} +
                   ielp_command({"plan", campaign_}))
        .wait();
  }
};

class InstructionSet : public InstructionCap, public ::testing::WithParamInterface<Instructions> {};

TEST_P(InstructionSet, GivesTheDigitsOfTheOthers) {
  const std::string_view name = kInstructionNames[static_cast<std::size_t>(GetParam())];
  if (instructions_in_use(GetParam()) != GetParam())
    GTEST_SKIP() << "this processor lacks " << name;
  ASSERT_EQ(run({}, 0, capped(name)).status, 0);
  expect_equal_to_serial_run();  // which takes the widest set
}

INSTANTIATE_TEST_SUITE_P(Every, InstructionSet,
                         ::testing::Values(Instructions::baseline, Instructions::avx2,
                                           Instructions::avx512),
                         [](const auto& test) {
                           return std::string(
                               kInstructionNames[static_cast<std::size_t>(test.param)]);
                         });

TEST_F(InstructionCap, MayChangeWhenARunIsResumed) {
  int rounds = 0;
  for (const char* name : {"AVX512", "Baseline", "avx2", "baseline", ""}) {
    rounds += 5;
    const Outcome outcome = run({"--set", "run.rounds=" + std::to_string(rounds)}, 0, capped(name));
    ASSERT_EQ(outcome.status, 0) << outcome.err;
  }
  expect_equal_to_serial_run();
}

TEST_F(InstructionCap, MayDifferBetweenRanks) {
  ASSERT_EQ(run({}, 2, "[ $rank = 0 ] || " + capped("baseline")).status, 0);
  expect_equal_to_serial_run();
}

TEST_F(InstructionCap, IsNamedByThePlan) {
  for (const Instructions cap :
       {Instructions::baseline, Instructions::avx2, Instructions::avx512}) {
    const std::string used(kInstructionNames[static_cast<std::size_t>(instructions_in_use(cap))]);
    const Outcome outcome = plan(kInstructionNames[static_cast<std::size_t>(cap)]);
    EXPECT_THAT(outcome.out, HasSubstr("processor  " + used + " instructions"));
    for (const std::string_view name : kInstructionNames) {
      EXPECT_EQ(occurrences(outcome.out, std::string(name)), name == used ? 1 : 0);
    }
  }
}

TEST_F(InstructionCap, ABadValueIsRefusedOnceBeforeAnyFileIsMade) {
  const std::string bad = capped("sse9");
  for (const Outcome& outcome :
       {plan("sse9"), run({}, 0, bad), run({}, 2, bad), run({}, 2, "[ $rank = 0 ] || " + bad),
        run({}, 2, "[ $rank = 1 ] || " + bad)}) {
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(occurrences(outcome.err, "IELP_INSTRUCTIONS=sse9"), 1) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("baseline, avx2, avx512"));
  }
  EXPECT_FALSE(std::filesystem::exists(output_));
}

}  // namespace
}  // namespace ielp::testing
