#include "apps/run/progress_meter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "apps/cli/messages.hpp"
#include "io/system/node.hpp"
#include "io/text/units.hpp"
#include "lib/record/campaign/schedule.hpp"

namespace ielp {
namespace {

constexpr int kBarWidth = 24;
constexpr double kSecondsPerRedraw = 0.2;
constexpr double kSecondsToFirstLine = 10;
constexpr double kMostSecondsPerLine = 1800;
constexpr const char* kClearLine = "\r\033[K";

double rounds_so_far(const Campaign& campaign, Progress at) {
  const double slices = static_cast<double>(at.slices) + static_cast<double>(at.batches) / kBatches;
  return static_cast<double>(at.rounds) + slices / static_cast<double>(slices_per_round(campaign));
}

}  // namespace

ProgressMeter::ProgressMeter(const std::string& style, const Campaign& campaign, Progress start)
    : campaign_(campaign),
      is_bar_(style == "bar" || (style == "auto" && user_watches_stderr())),
      first_round_(rounds_so_far(campaign, start)),
      next_time_(is_bar_ ? 0 : kSecondsToFirstLine) {
  if (style == "none") next_time_ = std::numeric_limits<double>::infinity();
}

ProgressMeter::~ProgressMeter() {
  if (is_bar_) std::cerr << kClearLine;
}

void ProgressMeter::show(Progress progress) {
  const double now = clock_.elapsed();
  if (now < next_time_) return;
  next_time_ = now + (is_bar_ ? kSecondsPerRedraw : std::min(now, kMostSecondsPerLine));

  const double done = rounds_so_far(campaign_, progress);
  const auto total = static_cast<double>(campaign_.total_rounds());
  const std::string text = fmt::format(
      "{:2}%, round {} of {}{}, {} left", static_cast<int>(100 * done / total), progress.rounds,
      campaign_.total_rounds(), progress.rounds < campaign_.run.warmup_rounds ? " (warm-up)" : "",
      format_duration(now * (total - done) / (done - first_round_)));
  if (!is_bar_) return note(text);
  const std::string filled(static_cast<std::size_t>(kBarWidth * done / total), '#');
  std::cerr << fmt::format("{}[{:.<{}}] {}", kClearLine, filled, kBarWidth, text);
}

}  // namespace ielp
