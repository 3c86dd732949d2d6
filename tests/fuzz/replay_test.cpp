#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>

#include "tests/fuzz/targets.hpp"
#include "tests/support/scratch.hpp"

namespace ielp::fuzz {

void PrintTo(const FuzzTarget& target, std::ostream* out) { *out << target.name; }

namespace {

/// The seeds and the findings, in the order of their names.
std::vector<std::string> corpus_of(const FuzzTarget& target) {
  const std::string folder = testing::source_path("tests/fuzz/corpus/" + std::string(target.name));
  std::vector<std::filesystem::path> paths(std::filesystem::directory_iterator(folder), {});
  std::ranges::sort(paths);
  std::vector<std::string> corpus;
  for (const std::filesystem::path& path : paths) {
    std::ifstream file(path, std::ios::binary);
    corpus.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
  }
  return corpus;
}

/// Replaces a few bytes by nothing, a byte, a troublesome word or a piece of another input.
std::string mutant(const std::vector<std::string>& corpus, std::mt19937_64& random) {
  static const std::vector<std::string> kWords = {
      "0", "1", "4", "-", "+",  ".", ",",     ";",   ":",      " ",          "\n",
      "#", "[", "]", "=", "\"", "*", "1e308", "nan", "1e-320", "2147483648", "9223372036854775807"};
  const auto any_of = [&random](const auto& list) { return list[random() % list.size()]; };
  std::string text = any_of(corpus);
  for (auto edits = 1 + random() % 3; edits > 0; --edits) {
    std::string piece = any_of(corpus);
    piece.erase(0, random() % (piece.size() + 1));
    piece.resize(std::min<std::size_t>(piece.size(), random() % 40));
    const std::vector<std::string> choices = {"", std::string(1, static_cast<char>(random())),
                                              any_of(kWords), piece};
    const std::size_t at = random() % (text.size() + 1);
    const std::size_t length = random() % 4;
    text.replace(at, length, any_of(choices));
  }
  return text;
}

class Fuzzed : public ::testing::TestWithParam<FuzzTarget> {
 protected:
  static bool accepts(const std::string& input) {
    try {
      return GetParam().check(input);
    } catch (const std::exception& error) {
      ADD_FAILURE() << error.what() << "\nfor " << ::testing::PrintToString(input);
      return false;
    }
  }
};

TEST_P(Fuzzed, KeepsItsInvariantsOnTheSeedsAndFindings) {
  EXPECT_GT(std::ranges::count_if(corpus_of(GetParam()), accepts), 0);
}

TEST_P(Fuzzed, KeepsItsInvariantsOnMutants) {
  constexpr int kTrials = 3000;
  const std::vector<std::string> corpus = corpus_of(GetParam());
  std::mt19937_64 random(1);
  int accepted = 0;
  for (int trial = 0; trial < kTrials && !HasFailure(); ++trial) {
    accepted += accepts(mutant(corpus, random)) ? 1 : 0;
  }
  // Both outcomes must be common enough for the invariants to be tried.
  EXPECT_GT(accepted, kTrials / 100);
  EXPECT_LT(accepted, kTrials - kTrials / 100);
}

INSTANTIATE_TEST_SUITE_P(Parsers, Fuzzed, ::testing::ValuesIn(kFuzzTargets),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace ielp::fuzz
