#include "apps/run/job.hpp"

#include <algorithm>
#include <ctime>

#include "apps/cli/instruction_cap.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/version.hpp"
#include "apps/run/opening.hpp"
#include "apps/run/progress_meter.hpp"
#include "apps/run/saving_forecast.hpp"
#include "apps/run/sitting_out.hpp"
#include "apps/run/target_watch.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/targets.hpp"
#include "io/system/node.hpp"
#include "io/system/signals.hpp"
#include "io/text/units.hpp"
#include "io/watchdog/last_words.hpp"
#include "lib/sampling/chain/footprint.hpp"
#include "mpi/share.hpp"
#include "mpi/timetable.hpp"

namespace ielp {
namespace {

constexpr double kSecondsPerBallot = 0.05;

/// What the other ranks need to know of rank 0's opening, besides the campaign.
struct Briefing {
  Progress progress;
  bool has_rings = false;  ///< rank 0 does, from the output or from an earlier run
  bool nothing_to_do = false;
  bool stop_is_planned = false;
  bool new_targets = false;
};

std::string reason_to_stop(int stop) {
  if (stop == Timetable::kTimeLimit) return "at the time limit";
  if (stop == Timetable::kSlurmEnd) return "before the end of the Slurm job";
  return "on " + signal_name(stop);
}

class Job {
 public:
  Job(Team& team, const RunOptions& options) : team_(team), options_(options) {}

  void run() {
    // Each rank has an environment, and a processor, of its own.
    team_.together([this] { cap_ = instruction_cap(); });
    team_.on_leader([this] { opening_ = open_run(options_); });
    const Briefing briefing = team_.from_leader(
        Briefing{info().progress, opening_.stored || opening_.earlier, opening_.nothing_to_do,
                 info().targets_met, opening_.new_targets});
    if (briefing.nothing_to_do) return report_nothing_to_do();
    share_campaign();
    load_chains(briefing);
    begin_segment();
    info().targets_met = briefing.stop_is_planned;
    if (briefing.new_targets) check(true);
    // The first checkpoint proves that the output can be written before any work is at stake.
    if (!resumes_in_haste()) save();
    const int stop = sample();
    save();
    if (team_.leads()) report(stop);
  }

 private:
  RunInfo& info() { return opening_.info; }
  const Campaign& campaign() { return info().campaign; }
  bool finished() { return share_->progress().rounds >= campaign().total_rounds(); }

  void share_campaign() {
    std::string text = team_.leads() ? campaign_to_text(campaign()) : "";
    team_.broadcast(text);
    if (!team_.leads()) info().campaign = campaign_from_text(text);
  }

  void check_memory(const Partition& partition) {
    double needed = 0;
    double shared = 0;
    for (int index = partition.begin(team_.rank()); index < partition.end(team_.rank()); ++index) {
      const Footprint chain = chain_footprint(campaign(), index);
      needed += chain.memory;
      shared = std::max(shared, chain.shared);
    }
    needed = team_.sum_on_node(needed + shared);
    team_.together([needed] {
      if (needed <= node_memory_bytes()) return;
      refuse(
          "the chains on {} need about {} of memory, and it has {}. Use more nodes, or lower "
          "ladder.m_max, ladder.chains or what [store] keeps.",
          host_name(), format_bytes(needed), format_bytes(node_memory_bytes()));
    });
  }

  void load_chains(const Briefing& briefing) {
    std::optional<Partition> partition;
    team_.together([&] { partition = Partition::even(campaign().chain_count(), team_.size()); });
    check_memory(*partition);
    if (team_.leads()) announce(opening_, options_, team_.size());
    share_.emplace(team_, campaign(), *partition, ChainCodec{encode_chain, decode_chain}, cap_);
    if (!briefing.has_rings) return share_->start();
    share_->restore(briefing.progress, [this](int index) {
      return opening_.stored ? opening_.stored->chain_image(index)
                             : opening_.earlier->chain_image(campaign(), index);
    });
    resumes_ = opening_.stored != nullptr;
    opening_.stored.reset();
    opening_.earlier.reset();
  }

  void begin_segment() {
    if (team_.leads()) {
      const Timetable::Terms terms{options_.time_limit, slurm_seconds_left(),
                                   options_.checkpoint_every};
      timetable_.emplace(clock_.elapsed(), terms);
    }
    std::vector<Segment>& segments = info().segments;
    if (segments.size() >= kSegmentsKept) segments.erase(segments.begin());
    const auto nodes = static_cast<std::uint64_t>(team_.count_nodes());
    segments.push_back({share_->progress().rounds, 0, nodes, 0, {}});
    info().version = kVersion;
    info().commit = kCommit;
    segment_clock_.lap();
  }

  /// A short job cannot afford to save what it has just read, and puts little at stake.
  bool resumes_in_haste() {
    if (!team_.from_leader(resumes_ && timetable_ && timetable_->has_end())) return false;
    rehearse();
    return team_.from_leader(timetable_ && timetable_->is_pressed(clock_.elapsed()));
  }

  /// Returns the reason for stopping early, or 0.
  int sample() {
    ProgressMeter meter(team_.leads() ? options_.progress : "none", campaign(), share_->progress());
    Pacer pacer(team_, std::min(kSecondsPerBallot, options_.checkpoint_every.value_or(1) / 3));
    const std::function<Wishes(double)> wishes = [&](double lag) {
      meter.show(share_->progress());
      Wishes ours = timetable_ ? timetable_->wishes(clock_.elapsed(), lag) : Wishes{};
      if (stop_signal() != 0) ours.stop = stop_signal();
      return ours;
    };
    SittingOutWatch sitting_out;
    while (!finished()) {
      const std::uint64_t free_steps =
          options_.targets.empty() ? UINT64_MAX : steps_before_check(info(), share_->progress());
      share_->step(std::min(pacer.horizon(), free_steps));
      sitting_out.look_at(share_->chains(), share_->progress().rounds);
      const Stopwatch watch;
      const Wishes agreed = pacer.after_step(wishes);
      if (team_.size() > 1) share_->timing().waiting += watch.elapsed();
      if (check_is_due()) check(false);
      if (finished()) break;
      if (agreed.stop != 0) return agreed.stop;
      if (agreed.save) save();
      if (agreed.rebalance) share_->rebalance();
      if (agreed.rehearse) rehearse();
      if (agreed.save || agreed.rebalance || agreed.rehearse) pacer.resume();
    }
    pacer.close();
    return 0;
  }

  bool check_is_due() {
    return !options_.targets.empty() && is_at_check(info(), share_->progress());
  }
  void check(bool new_targets) {
    check_targets(team_, *share_, info(), opening_.ceiling, new_targets);
  }

  void save() {
    Stopwatch watch;
    team_.on_leader([this] { opening_.files->begin(); });
    const double waited = watch.lap();  // mostly for the slowest rank to arrive
    (team_.size() > 1 ? share_->timing().waiting : share_->timing().output) += waited;
    share_->collect(
        [this](int index, const std::string& image) { opening_.files->add_chain(index, image); });
    const double collecting = watch.lap();
    share_->timing().output += collecting;
    update_info();
    team_.on_leader([this] { opening_.files->commit(info()); });
    share_->timing().output += watch.elapsed();
    const double taken = collecting + watch.elapsed();
    info().segments.back().checkpoint_seconds = taken;
    if (timetable_) timetable_->saved(clock_.elapsed(), taken, taken - collecting);
  }

  void rehearse() {
    const Stopwatch watch;
    const double foreseen = forecast_saving(team_, *share_);
    share_->timing().output += watch.elapsed();
    if (timetable_) timetable_->rehearsed(clock_.elapsed(), watch.elapsed(), foreseen);
  }

  void update_info() {
    Segment& segment = info().segments.back();
    const double seconds = segment_clock_.elapsed();
    info().core_seconds += (seconds - segment.seconds) * team_.size();
    info().progress = share_->progress();
    info().written_at = std::time(nullptr);
    segment.seconds = seconds;
    segment.rounds = info().progress.rounds - segment.first_round;
    segment.ranks = team_.gather(share_->timing());
  }

  void report_nothing_to_do() {
    if (!team_.leads()) return;
    const bool is_at_targets = info().targets_met && info().targets == options_.targets;
    note(fmt::format(
        "{} is already finished, with {} rounds. {} to extend it.", options_.output,
        campaign().run.rounds,
        is_at_targets ? "Lower the error of --until, or leave it out," : "Raise run.rounds"));
  }

  void report(int stop) {
    if (stop == 0) {
      const std::string targets = targets_to_text(info().targets);
      if (info().targets_met) {
        note(fmt::format("reached {} after {} rounds", targets, campaign().run.rounds));
      } else if (!targets.empty()) {
        warn(fmt::format(
            "run.rounds = {} came before the stop at {}. 'ielp status' shows the error, "
            "and what the rest would cost.",
            campaign().run.rounds, targets));
      }
      return note(
          fmt::format("finished {} in {}", options_.output, format_duration(clock_.elapsed())));
    }
    note(fmt::format("stopped {} at round {} of {}, and saved {}. The same command resumes.",
                     reason_to_stop(stop), info().progress.rounds, campaign().total_rounds(),
                     options_.output));
  }

  Team& team_;
  const RunOptions& options_;
  Instructions cap_ = Instructions::baseline;
  bool resumes_ = false;  ///< known on rank 0 only
  Stopwatch clock_;
  Stopwatch segment_clock_;
  Opening opening_;                     ///< its files are on rank 0 only
  std::optional<Timetable> timetable_;  ///< on rank 0 only
  std::optional<Share> share_;
};

}  // namespace

void run_job(Team& team, const RunOptions& options) {
  Job job(team, options);
  std::vector<char> room_to_abort(120'000);  // MPI_Abort allocates too
  try {
    job.run();
  } catch (const std::exception& error) {
    if (!team.failed_alone()) throw;
    room_to_abort = std::vector<char>();
    abort_job(team, error);
  }
}

void abort_job(const Team& team, const std::exception& error) {
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr || memory_is_exhausted()) {
    say_out_of_memory(team.rank());
  } else {
    say_last_words({"rank ", Digits(team.rank()).text(), ": ", error.what()});
  }
  Team::abort();
}

}  // namespace ielp
