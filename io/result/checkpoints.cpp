#include "io/result/checkpoints.hpp"

#include "io/campaign/campaign_text.hpp"
#include "io/file/read_failure.hpp"
#include "io/hdf5/handle.hpp"

namespace ielp {
namespace {

namespace fs = std::filesystem;

/// Renaming over a symbolic link would replace the link, not the file that it names.
fs::path followed(fs::path path) {
  std::error_code error;
  for (int depth = 0; depth < 40 && fs::is_symlink(path, error); ++depth) {
    path = path.parent_path() / fs::read_symlink(path);
  }
  if (error && !is_fault_of_path(error.value())) fail_to_read(path, error.value());
  return path;
}

fs::path usable_output(const fs::path& output) {
  std::error_code error;
  if (!output.has_filename() || (fs::exists(output, error) && !fs::is_regular_file(output))) {
    refuse("cannot write '{}': it is not a file. Give -o a name such as result.h5.",
           output.string());
  }
  return followed(output);
}

std::unique_ptr<ResultReader> open_verified(const fs::path& path, const Fingerprint& known) {
  const auto attempt = [&path] {
    auto reader = std::make_unique<ResultReader>(path);
    reader->verify();
    return reader;
  };
  try {
    return attempt();
  } catch (const InputError&) {
    // HDF5 does not pass on every failed read. Damage counts only if it shows twice, in a file
    // that the system can read to its end.
    if (known.read_error() != 0) fail_to_read(path, known.read_error());
    return attempt();
  }
}

/// By a link or a copy, never a rename, so that readers find the file at every instant.
void duplicate(const fs::path& file, const StagedFile& copy) {
  fs::remove(copy.path());
  std::error_code no_links;
  fs::create_hard_link(file, copy.path(), no_links);
  if (no_links) fs::copy_file(file, copy.path());
}

fs::path unused_name(const fs::path& path, std::string_view suffix) {
  fs::path name = fmt::format("{}.{}", path.string(), suffix);
  for (int n = 2; fs::exists(name); ++n) name = fmt::format("{}.{}-{}", path.string(), suffix, n);
  return name;
}

template <class Write>
void writing(const fs::path& output, Write write) {
  try {
    write();
  } catch (const hdf5::Error& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}", output.string(), error.what()));
  }
}

}  // namespace

fs::path previous_checkpoint(const fs::path& output) { return followed(output).string() + ".prev"; }

std::optional<std::string> current_writer(const fs::path& output) {
  return Lease::holder_of(followed(output));
}

Checkpoints::Checkpoints(const fs::path& output)
    : output_(usable_output(output)), previous_(previous_checkpoint(output_)), lease_(output_) {
  // This also disarms a job that was suspended just before a rename.
  StagedFile::remove_leftovers(output_);
  StagedFile::remove_leftovers(previous_);
  known_output_ = Fingerprint(output_);
  known_previous_ = Fingerprint(previous_);
}

std::unique_ptr<ResultReader> Checkpoints::find_latest() {
  constexpr const char* kAdvice = "Choose another output, or start afresh with --overwrite.";
  state_ = Output::good;
  try {
    if (known_output_.exists()) {
      auto latest = open_verified(output_, known_output_);
      keep_found_previous_ = previous_is_of_another_run(latest->info());
      return latest;
    }
    if (!known_previous_.exists()) return nullptr;
    loss_ = fmt::format("{} is missing", output_.string());
  } catch (const DamagedFile& damage) {
    if (!known_previous_.exists()) {
      refuse("{}, and there is no earlier checkpoint. {}", damage.what(), kAdvice);
    }
    state_ = Output::damaged;
    loss_ = damage.what();
  } catch (const InputError& error) {
    if (!known_previous_.exists()) refuse("{}. {}", error.what(), kAdvice);
    refuse("{}. {} If it is moved away, the run goes on from {}.", error.what(), kAdvice,
           previous_.string());
  }
  try {
    return open_verified(previous_, known_previous_);
  } catch (const InputError& error) {
    refuse("{}, and {}. {}", loss_, error.what(), kAdvice);
  }
}

void Checkpoints::begin() {
  lease_.confirm();
  staged_.emplace(output_, fs::exists(output_) ? output_ : previous_);
  writing(output_, [this] { writer_.emplace(staged_->path()); });
}

void Checkpoints::add_chain(int index, const std::string& image) {
  writing(output_, [&] { writer_->add_chain(index, image); });
}

void Checkpoints::commit(const RunInfo& info) {
  writing(output_, [&] { writer_->finish(info); });
  writer_.reset();
  staged_->sync();
  const Fingerprint written(staged_->path());

  // Staged before the check, so that a job that takes over after the check deletes it.
  std::optional<StagedFile> outgoing;
  if (state_ != Output::unwanted && fs::exists(output_)) {
    outgoing.emplace(previous_, output_);
    duplicate(output_, *outgoing);
  }
  const bool owns_previous = confirm_ownership();

  if (state_ == Output::unwanted) {
    if (owns_previous) fs::remove(previous_);
  } else if (outgoing && state_ == Output::damaged) {
    outgoing->commit_as(unused_name(output_, "damaged"));
  } else if (outgoing && owns_previous) {
    if (std::exchange(keep_found_previous_, false) && fs::exists(previous_)) {
      fs::rename(previous_, unused_name(output_, "other"));
    }
    outgoing->commit();
    known_previous_ = known_output_;
  }
  staged_->commit();
  staged_.reset();
  known_output_ = written;
  state_ = Output::good;
}

bool Checkpoints::previous_is_of_another_run(const RunInfo& latest) const {
  if (!known_previous_.exists()) return false;
  try {
    const ResultReader previous(previous_);
    return !changes(previous.info().campaign, latest.campaign).empty() ||
           previous.info().progress.rounds > latest.progress.rounds;
  } catch (const DamagedFile&) {
    return false;
  } catch (const std::runtime_error&) {
    return true;  // another program's, a newer format, or unreadable for now
  }
}

bool Checkpoints::confirm_ownership() const {
  const Fingerprint output(output_);
  const Fingerprint previous(previous_);
  const bool owns_previous = !previous.exists() || previous.matches(known_previous_);
  // An output that was merely deleted means no rival, and must not cost the run its work.
  if (output.exists() ? !output.matches(known_output_) : !owns_previous) {
    throw std::runtime_error(
        fmt::format("another job or program has written {}, so this one stops and leaves it alone",
                    (output.exists() ? output_ : previous_).string()));
  }
  lease_.confirm();
  return owns_previous;
}

}  // namespace ielp
