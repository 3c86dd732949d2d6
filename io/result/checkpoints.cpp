#include "io/result/checkpoints.hpp"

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

std::unique_ptr<ResultReader> open_verified(const fs::path& path) {
  auto reader = std::make_unique<ResultReader>(path);
  for (int index = 0; index < reader->info().campaign.chain_count(); ++index) reader->chain(index);
  return reader;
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

Checkpoints::Checkpoints(const fs::path& output) : output_(usable_output(output)), lease_(output_) {
  StagedFile::remove_leftovers(output_);
  StagedFile::remove_leftovers(previous_checkpoint(output_));
}

std::unique_ptr<ResultReader> Checkpoints::find_latest() {
  constexpr const char* kAdvice = "Choose another output, or start afresh with --overwrite.";
  const fs::path previous = previous_checkpoint(output_);
  state_ = Output::good;
  try {
    if (fs::exists(output_)) return open_verified(output_);
    if (!fs::exists(previous)) return nullptr;
    loss_ = fmt::format("{} is missing", output_.string());
  } catch (const DamagedFile& damage) {
    if (!fs::exists(previous)) {
      refuse("{}, and there is no earlier checkpoint. {}", damage.what(), kAdvice);
    }
    state_ = Output::damaged;
    loss_ = damage.what();
  } catch (const InputError& error) {
    refuse("{}. {}", error.what(), kAdvice);
  }
  try {
    return open_verified(previous);
  } catch (const InputError& error) {
    refuse("{}, and {}. {}", loss_, error.what(), kAdvice);
  }
}

void Checkpoints::begin() {
  lease_.confirm();
  staged_.emplace(output_);
  writing(output_, [this] { writer_.emplace(staged_->path()); });
}

void Checkpoints::add_chain(int index, const std::string& image) {
  writing(output_, [&] { writer_->add_chain(index, image); });
}

void Checkpoints::commit(const RunInfo& info) {
  writing(output_, [&] { writer_->finish(info); });
  writer_.reset();
  staged_->sync();
  lease_.confirm();
  if (state_ == Output::unwanted) {
    fs::remove(previous_checkpoint(output_));
  } else if (state_ == Output::damaged) {
    fs::rename(output_, unused_name_for_damaged());
  } else if (fs::exists(output_)) {
    keep_as_previous();
  }
  staged_->commit();
  staged_.reset();
  state_ = Output::good;
}

/// By a link or a copy, never a rename, so that readers find the output at every instant.
void Checkpoints::keep_as_previous() const {
  StagedFile previous(previous_checkpoint(output_));
  fs::remove(previous.path());
  std::error_code no_links;
  fs::create_hard_link(output_, previous.path(), no_links);
  if (no_links) fs::copy_file(output_, previous.path());
  previous.commit();
}

fs::path Checkpoints::unused_name_for_damaged() const {
  fs::path name = output_.string() + ".damaged";
  for (int n = 2; fs::exists(name); ++n) name = fmt::format("{}.damaged-{}", output_.string(), n);
  return name;
}

}  // namespace ielp
