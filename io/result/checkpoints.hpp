#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "io/file/fingerprint.hpp"
#include "io/file/lease.hpp"
#include "io/file/staged_file.hpp"
#include "io/result/result_file.hpp"

namespace ielp {

/// Where the checkpoint before `output` is kept.
std::filesystem::path previous_checkpoint(const std::filesystem::path& output);

/// Names the job that seems to be writing `output` now.
std::optional<std::string> current_writer(const std::filesystem::path& output);

/// The files of one run: the output and the checkpoint before it. Whenever the process is killed,
/// each of them is whole. It replaces only the files that it found at its start, or wrote itself.
class Checkpoints {
 public:
  /// Takes the lease on the output. Refuses one that cannot be written or is in use.
  explicit Checkpoints(const std::filesystem::path& output);

  /// The latest checkpoint, checked from end to end; null if there is no run yet. Refuses files
  /// that hold no usable run. Changes nothing on disk.
  std::unique_ptr<ResultReader> find_latest();
  /// Why `find_latest` had to fall back on the previous checkpoint; empty if it did not.
  const std::string& loss() const { return loss_; }

  /// A checkpoint is `begin`, `add_chain` for each chain, and `commit`. Unless `find_latest` was
  /// called, the first one replaces whatever run the output held. Throws if another job or file has
  /// taken the output's place.
  void begin();
  void add_chain(int index, const std::string& image);
  void commit(const RunInfo& info);

 private:
  enum class Output { unwanted, good, damaged };

  bool previous_is_of_another_run(const RunInfo& latest) const;
  /// Throws unless the output is ours to write. Returns whether the previous checkpoint is too.
  bool confirm_ownership() const;

  std::filesystem::path output_;
  std::filesystem::path previous_;
  Lease lease_;
  Fingerprint known_output_;
  Fingerprint known_previous_;
  bool keep_found_previous_ = false;
  Output state_ = Output::unwanted;
  std::string loss_;
  std::optional<StagedFile> staged_;
  std::optional<ResultWriter> writer_;
};

}  // namespace ielp
