#include <gmock/gmock.h>

#include <random>

#include "io/campaign/advice.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/keys.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/campaigns.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Overrides = std::vector<std::string>;

constexpr std::string_view kLeast =
    "[model]\nbeta = 0.5\n[ladder]\nm_min = 100\nm_max = 1000\n[run]\nrounds = 10000\n";

TEST(CampaignFile, FillsInEveryDefault) {
  const Campaign campaign = campaign_with({}, kLeast);
  EXPECT_EQ(campaign.model, (Model{{}, {0.5}}));
  EXPECT_EQ(campaign.run, (Schedule{10000, warmup_rounds_needed(campaign), 40000, MoveSet::tuned}));
  EXPECT_EQ(campaign_with({"run.rounds=1e7"}, kLeast).run.warmup_rounds,
            campaign.run.warmup_rounds);
  EXPECT_EQ(campaign.store, Storage{});
  EXPECT_EQ(campaign.ladder.m, ladder_for_acceptance(campaign.model, 100, 1000, 0.3));
  EXPECT_NE(campaign.seed, campaign_with({}, kLeast).seed);
  EXPECT_THAT(advice(campaign), IsEmpty());
}

TEST(CampaignFile, GivesAHugeLadderALongWarmUpAndLessStorage) {
  const Campaign campaign = campaign_with({"ladder.m_max=1e6", "run.rounds=100"}, kLeast);
  EXPECT_GT(campaign.chain_count(), 3000);
  EXPECT_EQ(campaign.run.warmup_rounds, warmup_rounds_needed(campaign));
  EXPECT_LE(campaign.chain_count() * campaign.store.blocks * campaign.store.snapshots_per_block,
            1 << 24);
}

TEST(CampaignFile, ReadsFilesAsPeopleSaveThem) {
  const Scratch scratch;
  const std::string text =
      "SEED = 1\r\n\r\n[Model]\r\nBeta = [0.5, -0.0]\r\n[LADDER]\r\nM_min = 1e2\r\nM_max = "
      "1_000\r\n"
      "[run]\r\nrounds = 10000.0  # note\r\nmoves = 'Paper'\r\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : text) utf16 += {letter, '\0'};
  const Campaign clean = campaign_with({"seed=1", "model.beta=0,0.5", "run.moves=paper"}, kLeast);
  for (const std::string& bytes : {text, "\xEF\xBB\xBF" + text, utf16}) {
    const Campaign read = resolve(read_settings(scratch.write("c.toml", bytes), {}));
    EXPECT_EQ(campaign_to_text(read), campaign_to_text(clean));
  }
}

TEST(CampaignFile, NamesTheKeyAndTheFixOfEveryMistake) {
  const std::pair<Overrides, const char*> cases[] = {
      {{"run.round=5"}, "unknown key run.round. Did you mean run.rounds"},
      {{"beta=1"}, "Did you mean model.beta"},
      {{std::string(200, 'a') + "=1"}, "aaa.... The keys are seed"},
      {{"model.K=1"}, "Did you mean model.fugacity"},
      {{"run.seed=1"}, "Did you mean seed, above all tables?"},
      {{"run.rounds"}, "write table.key=value"},
      {{"run.rounds=\"5\""}, "without quotes"},
      {{"run.rounds=2.5"}, "run.rounds = 2.5: it must be a whole number"},
      {{"run.rounds=0"}, "run.rounds = 0"},
      {{"run.rounds=1e17"}, "limit of 1e18 attempts"},
      {{"run.moves=fast"}, "\"tuned\" or \"paper\""},
      {{"seed=-1"}, "seed = -1"},
      {{"model.beta=nan"}, "model.beta = nan"},
      {{"model.beta=[]"}, "at least one value"},
      {{"model.beta=0,-0.0"}, "listed twice"},
      {{"model.fugacity=0"}, "model.fugacity = 0"},
      {{"model.dimension=5"}, "from 2 to 4"},
      {{"model.dimension=2", "model.topology=fixed"}, "only in 3 dimensions"},
      {{"model.dimension=2", "model.start=3_1"}, "not a self-avoiding ring in 2 dimensions"},
      {{"model.dimension=4", "store.knots_every=1"}, "only in 3 dimensions"},
      {{"model.start=trefoil", "ladder.m_min=23"}, "must be at least 24"},
      {{"model.start=nowhere.txt"}, "no file nowhere.txt, and the built-in rings are 0_1"},
      {{"model.start_steps=0101"}, "not a self-avoiding ring"},
      {{"model.start_steps=02x3"}, "not a self-avoiding ring"},
      {{"ladder.m_max=1000001"}, "from 4 to 1000000"},
      {{"ladder.m_min=2000"}, "must not exceed ladder.m_max = 1000"},
      {{"ladder.chains=1"}, "need two chains"},
      {{"ladder.chains=900"}, "some chains would share their M"},
      {{"ladder.m=8,12", "ladder.chains=2"}, "Keep one of the two"},
      {{"ladder.m=8.5"}, "whole number"},
      {{"ladder.replicas=60000"}, "the limit is 65536"},
      {{"ladder.beta_swaps=1"}, "true or false"},
      {{"store.blocks=100"}, "power of two, such as 128"}};
  for (const auto& mistake : cases) {
    EXPECT_THAT(refusal([&] { campaign_with(mistake.first, kLeast); }), HasSubstr(mistake.second));
  }
}

TEST(CampaignFile, NamesTheLineAtFault) {
  const auto complaint = [](std::string_view text) {
    return refusal([&] { campaign_with({}, text); });
  };
  EXPECT_THAT(complaint("[model]\nbeta = 0,5\n"),
              HasSubstr("campaign.toml:2: cannot read 'beta = 0,5'"));
  EXPECT_THAT(complaint("[model]\n\nbetta = 1\n"),
              HasSubstr("campaign.toml:3: unknown key model.betta"));
  EXPECT_THAT(complaint("[model]\nbeta = 1\nBETA = 2\n"), HasSubstr("set twice"));
  EXPECT_THAT(complaint(""), HasSubstr("model.beta is missing"));
}

std::string repeated(std::string_view part, int times) {
  std::string text;
  for (int i = 0; i < times; ++i) text += part;
  return text;
}

TEST(CampaignFile, RefusesTextPastALimitWhereverItComesFrom) {
  const std::pair<std::string, const char*> values[] = {
      {"{" + repeated("a.", 100'000) + "a = 1}", "over 8 parts"},
      {"{" + repeated("'=' . \"\\\",\".", 50'000) + "a = 1}", "over 8 parts"},
      {R"(['\', """a"""", '''#''', {)" + repeated("a.", 100'000) + "a = 1}]", "over 8 parts"},
      {repeated("[", 100'000), "over 8 levels"},
      {repeated("{a = ", 100'000), "over 8 levels"},
      {"[" + repeated("[],", 2000) + "]", "over 1000 keys"},
      {"[" + repeated("1,", 100'001) + "]", "over 100000 listed"},
      {repeated("1", (4 << 20) + 1), "over 4 MiB"}};
  for (const auto& value : values) {
    const std::string text = "[model]\nbeta = " + value.first;
    EXPECT_THAT(refusal([&] { campaign_with({}, text); }), HasSubstr(value.second));
    EXPECT_THAT(refusal([&] { campaign_from_text(text); }), HasSubstr(value.second));
    EXPECT_THAT(refusal([&] { campaign_with({"model.beta=" + value.first}); }),
                HasSubstr(value.second));
  }
  const std::string key = repeated("a.", 100'000) + "a";
  for (const std::string& line : {key + " = 1", "[" + key + "]", "[[" + key + "]]"}) {
    EXPECT_THAT(refusal([&] { campaign_with({}, "# it's a note\n" + line); }),
                HasSubstr("campaign.toml:2: over 8 parts"));
  }
  EXPECT_THAT(refusal([] { campaign_with({"model.start_steps=" + repeated("0", 1'000'002)}); }),
              HasSubstr("it has 1000002 steps, and the limit is 1000000"));
}

TEST(CampaignFile, TakesTheLongestListsAndAnyComment) {
  std::string text = "# " + repeated("[{.,=", 2000) + "\n[model]\nbeta = [";
  for (int i = 0; i < 65'536; ++i) text += fmt::format("{}.5e-5, ", i);
  text += "]\n[ladder]\nm = 10\n[run]\nrounds = 1\nwarmup_rounds = 1\n";
  EXPECT_EQ(campaign_with({}, text).chain_count(), 65'536);
}

TEST(CampaignFile, AStoredOneLeavesNothingToChanceOrToOtherFiles) {
  const std::string stored = campaign_to_text(campaign_with());
  const auto with = [&stored](std::string_view old, std::string_view text) {
    return refusal([&] {
      campaign_from_text(std::string(stored).replace(stored.find(old), old.size(), text));
    });
  };
  EXPECT_THAT(with("seed", "# seed"), HasSubstr("has no seed"));
  EXPECT_THAT(with("warmup_rounds", "#"), HasSubstr("has no run.warmup_rounds"));
  EXPECT_THAT(with("start_steps", "start"), HasSubstr("holds its start as model.start_steps"));
}

TEST(CampaignFile, FindsAStartBesideItselfOrAmongTheBuiltInRings) {
  const Scratch scratch;
  scratch.write("ring.txt", "0 0 0\n1 0 0\n2 0 0\n2 1 0\n1 1 0\n0 1 0\n");
  std::string text(kLeast);
  const std::string path =
      scratch.write("c.toml", text.insert(text.find("beta"), "start = 'ring.txt'\n"));
  EXPECT_EQ(resolve(read_settings(path, {})).model.start.size(), 6U);
  EXPECT_EQ(resolve(read_settings(path, {"model.start=4_1"})).model.knot, "4_1");
}

TEST(CampaignFile, WarnsOfChoicesThatWasteARun) {
  const auto warnings = [](const Overrides& overrides) {
    return advice(campaign_with(overrides, kLeast));
  };
  EXPECT_THAT(warnings({"model.start=3_1", "model.topology=fixed"}), IsEmpty());
  EXPECT_THAT(warnings({"model.start=3_1", "model.topology=fixed", "ladder.m=24,26"}),
              ElementsAre(HasSubstr("tight")));
  EXPECT_THAT(warnings({"model.start=3_1"}), ElementsAre(HasSubstr("free to change")));
  EXPECT_THAT(warnings({"run.warmup_rounds=1"}), ElementsAre(HasSubstr("is short")));
}

TEST(CampaignFile, WarnsOfGapsOnlyInALadderThatWasMeantToConnect) {
  const auto warnings = [](const std::string& ladder) {
    return advice(campaign_with({ladder}, kLeast));
  };
  EXPECT_THAT(warnings("ladder.chains=20"), ElementsAre(HasSubstr("too far apart")));
  EXPECT_THAT(warnings("ladder.m=100,105,110,300,310,320"),
              ElementsAre(HasSubstr("M = 110 and 300 are too far apart")));
  for (const char* fine : {"ladder.chains=40", "ladder.chains=3", "ladder.m=100",
                           "ladder.m=100,130", "ladder.m=50,100,200,400,800",
                           "ladder.m=100,102,1000,1002", "ladder.m=100,105,110,115,120,1000"}) {
    EXPECT_THAT(warnings(fine), IsEmpty()) << fine;
  }
}

TEST(CampaignFile, KeepsWhatWasChosenForTheStoredRun) {
  Campaign stored =
      campaign_with({"ladder.chains=46", "run.attempts_per_round=9", "store.rings=2"}, kLeast);
  Settings longer(kLeast, "c.toml");
  longer.override_with("run.rounds=5e6");
  stored.run.rounds = 5'000'000;
  EXPECT_EQ(resolve(longer, &stored), stored);
}

TEST(CampaignFile, ListsEveryChangeWithBothValues) {
  const auto changed = [](const std::string& assignment) {
    return changes(campaign_with(), campaign_with({assignment}));
  };
  EXPECT_THAT(changed("run.rounds=99"), IsEmpty());
  EXPECT_THAT(changed("store.rings=9"), IsEmpty());
  EXPECT_THAT(changed("seed=8"), ElementsAre("seed is 7 there and 8 here"));
  EXPECT_THAT(changed("model.beta=0.4"),
              ElementsAre("model.beta is [0, 0.4] there and [0.4] here"));
  EXPECT_THAT(changed("ladder.m=10,13,17,22,29"), Contains("ladder.m_max is 28 there and 29 here"));
  EXPECT_THAT(changed("ladder.m=10,14,17,22,28"),
              Contains("value 2 of ladder.m is 13 there and 14 here"));
  EXPECT_THAT(changed("model.start_steps=002113"), ElementsAre(HasSubstr("model.start is")));
  for (const std::string assignment :
       {"model.fugacity=1.0000000000000002", "model.topology=fixed", "ladder.replicas=3",
        "ladder.beta_swaps=false", "run.warmup_rounds=8", "run.attempts_per_round=5",
        "run.moves=paper"}) {
    EXPECT_THAT(changed(assignment),
                ElementsAre(HasSubstr(assignment.substr(0, assignment.find('=')))));
  }
}

TEST(CampaignFile, AnyAssignmentsAreRefusedOrSurviveBeingStored) {
  const Overrides values = {
      "0",         "1",         "2",   "3",   "4",     "16",    "30,24",
      "1e-7",      "0.1",       "-3",  "1e6", "1e19",  "inf",   "9223372036854775807",
      "true",      "fixed",     "3_1", "",    "[[1]]", "{a=1}", "\"",
      "1\nseed=2", "2020-01-01"};
  std::mt19937 random(1);
  int accepted = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    Overrides overrides(2);
    for (std::string& assignment : overrides) {
      assignment = std::string(campaign_keys()[random() % campaign_keys().size()]) + "=" +
                   values[random() % values.size()];
    }
    Campaign campaign;
    if (refusal([&] { campaign = campaign_with(overrides); }) != "accepted") continue;
    ++accepted;
    EXPECT_EQ(campaign_from_text(campaign_to_text(campaign)), campaign)
        << campaign_to_text(campaign);
  }
  EXPECT_GT(accepted, 50);
}

}  // namespace
}  // namespace ielp::testing
