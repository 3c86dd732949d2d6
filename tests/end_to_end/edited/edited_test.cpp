#include <cstdlib>
#include <iostream>
#include <set>

#include "io/campaign/campaign_text.hpp"
#include "io/text/text_file.hpp"
#include "lib/record/ring_fault.hpp"
#include "tests/end_to_end/edited/random_edit.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"
#include "tests/support/refusal.hpp"

// Results that were changed through HDF5, and every command that reads them.
namespace ielp::testing {
namespace {

namespace fs = std::filesystem;

/// Shares no code with the program's check.
bool is_ring(const Steps& steps, int dimension, int m) {
  std::set<std::array<int, 8>> sites;
  std::array<int, 8> site{};
  for (const Step step : steps) {
    const int code = static_cast<int>(step);
    if (code >= 2 * dimension) return false;
    site[code / 2] += code % 2 == 0 ? 1 : -1;
    sites.insert(site);
  }
  return site == std::array<int, 8>{} && sites.size() == steps.size() && steps.size() >= 4 &&
         std::ssize(steps) <= m;
}

bool holds_only_rings(const Result& result) {
  const Campaign& campaign = result.info.campaign;
  bool all = is_ring(campaign.model.start, campaign.model.dimension, campaign.ladder.m.front());
  for (const ChainRecord& chain : result.chains) {
    all &= is_ring(chain.ring, campaign.model.dimension, chain.id.m);
    for (const KeptRing& kept : chain.kept_rings) {
      all &= is_ring(kept.steps, campaign.model.dimension, chain.id.m);
    }
  }
  return all;
}

int number_from(const char* variable, int otherwise) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::stoi(text) : otherwise;
}

class Edited : public RunFixture {
 protected:
  static std::string fixture(int format) {
    return read_bytes(source_path(fmt::format("tests/data/format-{}.h5", format)), 1 << 20);
  }
  std::string bytes_of(const Result& made) const {
    write_result(output_, made);
    return scratch_.read("result.h5");
  }
  /// Long enough for fits, with kept rings and knots.
  std::string fresh() const {
    Result made =
        simulate(campaign_with({"ladder.replicas=1", "model.beta=0.3,0.4", "store.blocks=32",
                                "run.rounds=250", "run.attempts_per_round=200"}));
    made.info.segments = {{0, 259, 1, 2, {{1, 0.5, 0.25, 0, 0.25, 0, 0, 10}}}};
    made.info.targets = {{"rho", 0.001}};
    return bytes_of(made);
  }
  /// Stopped inside a round of the warm-up, while the rings grow.
  std::string growing() const {
    Campaign campaign = campaign_with({"ladder.replicas=1", "model.beta=0", "ladder.m=40,60"});
    campaign.run.rounds = 0;
    Result made = simulate(campaign);
    made.info.campaign.run = {.rounds = 5, .warmup_rounds = 200, .attempts_per_round = 300};
    made.info.progress.batches = 1;
    made.chains[0].unfinished_round[kLength].add(20);
    return bytes_of(made);
  }

  /// `scaling` is last. It reads no chain, so a bad one does not concern it.
  std::vector<Arguments> commands(Campaign campaign) const {
    campaign.run.rounds += 3;
    const std::string toml = scratch_.write("stored.toml", campaign_to_text(campaign));
    const Arguments run_briefly = {"run", toml, "--time-limit", "10s", "-o"};
    return {{"status", output_, "--json"},
            {"status", output_, "--until", "rho=0.01"},
            {"table", output_},
            {"table", output_, "--knots"},
            {"fit", output_},
            {"free-energy", output_},
            {"reweight", output_, "--table"},
            {"reweight", output_, "--thermal"},
            {"shape", output_},
            {"rings", output_},
            {"rings", output_, "--current"},
            {"report", output_, "-o", scratch_.path("report")},
            {"plan", "--pilot", output_, "--target", "mu=0.01", "--m-max", "200", "--chains", "8",
             "--beta", fmt::to_string(campaign.model.betas.back())},
            run_briefly + Arguments{scratch_.path("grown.h5"), "--overwrite", "--from", output_,
                                    "--set", "run.rounds=2", "--set", "run.warmup_rounds=4"},
            run_briefly + Arguments{output_},
            {"scaling", output_}};
  }

  /// A hang ends with the status of `timeout`.
  static Outcome outcome_of(const Arguments& arguments, int ranks = 0) {
    return Process(Arguments{"timeout", "-k", "5", "200"} + ielp_command(arguments, ranks)).wait();
  }

  void expect_refusal(const Arguments& arguments, const std::string& message, int ranks = 0) const {
    const std::string before = scratch_.read("result.h5");
    const Outcome outcome = outcome_of(arguments, ranks);
    EXPECT_EQ(outcome.status, 2) << arguments[0];
    EXPECT_EQ(occurrences(outcome.err, message), 1) << arguments[0] << ": " << outcome.err;
    EXPECT_EQ(outcome.out, "");
    EXPECT_TRUE(scratch_.read("result.h5") == before);
  }

  void expect_to_survive(const Arguments& arguments) const {
    const Outcome outcome = outcome_of(arguments);
    EXPECT_THAT(outcome.status, ::testing::AnyOf(0, 2)) << arguments[0] << ": " << outcome.err;
    // What a run has accepted, it must also leave readable.
    if (arguments[0] == "run" && outcome.status == 0) {
      EXPECT_TRUE(holds_only_rings(read_result(arguments[5])));
    }
  }

  std::string complaint() const {
    return refusal([this] { ResultReader(output_).verify(); });
  }
};

// Reading is quick and a command is not, so the edits take the commands in turn.
TEST_F(Edited, AtRandomCrashNothingAndPassOnlyRings) {
  const int edits = number_from("IELP_EDITS", 600);
  const int edits_per_command = number_from("IELP_EDITS_PER_COMMAND", 3);
  std::mt19937_64 random(number_from("IELP_EDITS_SEED", 1));
  const std::vector<std::string> originals = {fixture(1), fixture(2), fixture(3),
                                              fresh(),    growing(),  fresh()};
  int accepted = 0;
  int refused = 0;
  std::size_t turn = 0;
  for (int trial = 0; trial < edits; ++trial) {
    const std::size_t source = random() % originals.size();
    fs::remove(output_);
    fs::remove(output_ + ".prev");
    scratch_.write("result.h5", originals[source]);
    const Campaign original = ResultReader(output_).info().campaign;
    const std::string edit = RandomEdit(output_, random).apply();
    SCOPED_TRACE(fmt::format("edit {}, of file {}, {}", trial, source, edit));
    try {
      const Result read = result();
      EXPECT_TRUE(holds_only_rings(read));
      if (++accepted % edits_per_command != 0) continue;
      const std::vector<Arguments> all = commands(read.info.campaign);
      expect_to_survive(all[turn++ % all.size()]);
    } catch (const InputError& error) {
      const std::string message = error.what();
      if (!edit.starts_with("/ielp_format")) {
        EXPECT_THAT(message, ::testing::StartsWith(output_ + " is not a valid result: /"));
      }
      if (++refused % (10 * edits_per_command) != 0) continue;
      const std::vector<Arguments> all = commands(original);
      expect_refusal(all[random() % (all.size() - 1)], message);
    }
  }
  std::cout << accepted << " accepted, " << refused << " refused\n";
  EXPECT_GT(accepted, edits / 10);
  EXPECT_GT(refused, edits / 2);
}

TEST_F(Edited, AnOpenRingIsRefusedByEveryCommandAndOnEveryRank) {
  const std::string sound = fresh();
  scratch_.write("result.h5.prev", sound);
  std::vector<Arguments> all = commands(result().info.campaign);
  all.pop_back();
  Editor(output_).write({"/chains/9", "ring"}, contents_of<char>(H5T_STD_U8LE, {2}, {0x20, 0x20}));
  const std::string message = output_ + " is not a valid result: /chains/9/ring is not closed";
  for (const Arguments& arguments : all) {
    expect_refusal(arguments, message, arguments[0] == "run" ? 3 : 0);
  }
  EXPECT_TRUE(scratch_.read("result.h5.prev") == sound);
  EXPECT_FALSE(fs::exists(output_ + ".damaged"));
  EXPECT_FALSE(fs::exists(scratch_.path("grown.h5")));
}

// Or the commands above might be refused before they read anything.
TEST_F(Edited, NotAtAllPassEveryCommandOnSeveralRanks) {
  fresh();
  for (const Arguments& arguments : commands(result().info.campaign)) {
    const Outcome outcome = outcome_of(arguments, arguments[0] == "run" ? 3 : 0);
    EXPECT_EQ(outcome.status, 0) << arguments[0] << ": " << outcome.err;
  }
  const Outcome rest = outcome_of({"run", scratch_.path("stored.toml"), "-o", output_});
  ASSERT_EQ(rest.status, 0) << rest.err;
  expect_equal_to_serial_run();
}

TEST_F(Edited, EachFaultIsNamedWithItsPath) {
  const auto expect = [this](const std::string& message, const auto& edit) {
    scratch_.write("result.h5", fixture(1));
    edit(Editor(output_));
    EXPECT_THAT(complaint(), HasSubstr("result.h5 is not a valid result: " + message));
  };
  const auto expect_of = [&](const Entry& entry, const Contents& held, const std::string& fault) {
    expect(entry.path() + " " + fault, [&](const Editor& file) { file.write(entry, held); });
  };
  const auto expect_cell = [&](const Entry& entry, const char* column, double value,
                               const std::string& message) {
    expect(message, [&](const Editor& file) {
      Contents held = file.read(entry);
      Cell::of(held, H5Tget_member_index(held.type, column)).set(held, 0, value);
      file.write(entry, held);
    });
  };
  const auto steps = [](const std::vector<std::uint8_t>& bytes) {
    return contents_of(H5T_STD_U8LE, {bytes.size()}, bytes);
  };
  const Entry ring{"/chains/0", "ring"};
  expect_of(ring, steps({0x20, 0x31, 0x20, 0x31}), "visits a site twice");
  expect_of(ring, steps({0x60, 0x71}), "leaves the 3 dimensions");
  expect_of(ring, steps({0x10}), "has 2 steps");
  expect_of(ring, steps(std::vector<std::uint8_t>(13)), "has 13 rows, and this run allows 12");
  expect_of(ring, contents_of<int>(H5T_NATIVE_INT, {2}, {0x20, 0x131}),
            "holds a number that is out");
  expect_cell({"/chains/1", "kept_steps"}, "", 0x66, "/chains/1/kept_steps has a ring of round 0");

  const Entry m{"/chains/0", "M", true};
  const Entry seconds{"/", "core_seconds", true};
  expect_of(m, contents_of(H5T_NATIVE_INT, {99}, std::vector(99, 24)), "holds 99 values");
  expect_of(m, contents_of<double>(H5T_NATIVE_DOUBLE, {}, {24.5}), "is not of an integer type");
  expect_of(m, contents_of<int>(H5T_NATIVE_INT, {}, {26}), "is 26, and the campaign has 24");
  expect_of(seconds, contents_of(H5T_NATIVE_DOUBLE, {9}, std::vector(9, 1.0)), "holds 9 values");
  expect_cell(seconds, "", std::nan(""), "/core_seconds is nan");
  expect_cell({"/", "batches_done", true}, "", 64, "/batches_done is 64");
  expect_cell({"/", "rounds_done", true}, "", 48, "/segments has rounds = 49");

  const std::string series = "/chains/0/measured";
  expect_cell({series, "histogram"}, "length", 26, series + "/histogram has a length of 26");
  expect_cell({series, "histogram"}, "count", 1000, series + "/histogram does not add up");
  expect_cell({series, "blocks"}, "rg2_sum", INFINITY, series + "/blocks has rg2_sum = inf");
  expect_cell({series, "snapshots"}, "contacts", 1e9, series + "/snapshots has contacts");
  expect_cell({series, "knots"}, "count", 9, series + "/knots has count = 9");
  expect(series + "/histogram lacks a block", [&](const Editor& file) {
    file.remove({series, "histogram"});
  });
  expect("/chains/0/ring is a link", [&](const Editor& file) {
    file.remove(ring);
    checked(H5Lcreate_soft("/chains/1/ring", file.file(), "/chains/0/ring", 0, 0));
  });
  expect("/chains/0/ring keeps its rows in another place", [&](const Editor& file) {
    const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
    checked(H5Pset_external(creation, scratch_.path("steps").c_str(), 0, 2));
    file.write(ring, steps({0x20, 0x31}), creation);
  });
  for (const auto& [rows, fault] : {std::pair{hsize_t{1} << 40, " has 1099511627776 rows"},
                                    {20, " declares rows that were never written"}}) {
    expect(series + "/histogram" + fault, [&, count = rows](const Editor& file) {
      const Entry histogram{series, "histogram"};
      file.write(histogram, {file.read(histogram).type, {count}, ""}, chunks_of(10));
    });
  }
}

TEST_F(Edited, WithOtherIntegerTypesReadTheSame) {
  scratch_.write("result.h5", fixture(1));
  const Result before = result();
  Editor(output_).write({"/chains/0", "M", true},
                        contents_of<std::int64_t>(H5T_NATIVE_INT64, {}, {24}));
  EXPECT_TRUE(result().chains == before.chains);
}

TEST(RingFault, AgreesWithAPlainCheckOnClosedWalks) {
  std::mt19937 random(1);
  int rings = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    Campaign campaign;
    campaign.model.dimension = 2 + trial % 3;
    Steps steps;
    for (int pairs = 1 + trial % 7; pairs > 0; --pairs) {
      steps.push_back(
          static_cast<Step>(random() % (2 * campaign.model.dimension + (trial % 11 == 0))));
      steps.push_back(opposite(steps.back()));
    }
    std::ranges::shuffle(steps, random);
    const bool expected = is_ring(steps, campaign.model.dimension, 12);
    ASSERT_EQ(!ring_fault(campaign, 12, steps), expected) << trial;
    rings += expected ? 1 : 0;
  }
  EXPECT_GT(rings, 500);
}

}  // namespace
}  // namespace ielp::testing
