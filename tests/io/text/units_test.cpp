#include "io/text/units.hpp"

#include <gtest/gtest.h>

namespace ielp {
namespace {

TEST(Units, ReadsTimesWithUnitsAndAsSlurmWritesThem) {
  const std::pair<const char*, double> cases[] = {
      {"0.5s", 0.5},     {"30m", 1800},      {" 2 H ", 7200},    {"1d", 86400},
      {"1h30min", 5400}, {"250ms", 0.25},    {"1e-2s", 0.01},    {"1-12:00:00", 129600},
      {"1-12", 129600},  {"1-00:30", 88200}, {"01:02:03", 3723}, {"5:07", 307},
      {"0:00", 0}};
  for (const auto& [text, seconds] : cases) EXPECT_EQ(parse_duration(text), seconds) << text;
}

TEST(Units, RejectsWhatIsNoTime) {
  for (const char* text :
       {"", "30", "s", "-1s", "nans", "infh", "1e999s", "2 weeks", "1:2:3:4", "1-", "1:", "1-2-3",
        "1:2-3", "1e-3", "1h30", "UNLIMITED", "1e308d", "1e308:0"}) {
    EXPECT_EQ(parse_duration(text), std::nullopt) << text;
  }
}

TEST(Units, WritesAboutTwoDigits) {
  EXPECT_EQ(format_duration(0.42), "0.4 s");
  EXPECT_EQ(format_duration(720), "12 min");
  EXPECT_EQ(format_duration(12600), "3.5 h");
  EXPECT_EQ(format_bytes(999'900), "1.0 MB");
  EXPECT_EQ(format_bytes(35e12), "35 TB");
}

}  // namespace
}  // namespace ielp
