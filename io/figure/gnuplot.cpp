#include "io/figure/gnuplot.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "io/figure/data_file.hpp"
#include "io/figure/script.hpp"
#include "io/figure/svg.hpp"
#include "io/file/staged_file.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr int kCommandNotFound = 127;
constexpr std::size_t kLargestSvg = std::size_t{1} << 28;

/// The shell only changes folder. Names reach it as arguments, never as part of its command.
void run_gnuplot(const std::filesystem::path& folder, const std::string& script) {
  const std::string absolute = std::filesystem::absolute(folder).string();
  const std::array<const char*, 7> words = {
      "/bin/sh",      "-c",   R"(cd "$1" && exec gnuplot -d "$2")", "sh", absolute.c_str(),
      script.c_str(), nullptr};
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  pid_t child = 0;
  const int error =
      posix_spawn(&child, words[0], &actions, nullptr, const_cast<char**>(words.data()), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  std::string said;
  std::array<char, 4096> buffer{};
  for (ssize_t size = 0; (size = read(ends[0], buffer.data(), buffer.size())) > 0;) {
    said.append(buffer.data(), size);
  }
  close(ends[0]);
  if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start gnuplot");
  int status = 0;
  waitpid(child, &status, 0);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kCommandNotFound) {
    throw GnuplotFailure(fmt::format(
        "gnuplot is not on PATH, so no figure was drawn. Install it (Debian: gnuplot-nox) or load "
        "its module and run this command again, or run the .gp scripts in {} elsewhere",
        folder.string()));
  }
  if (status != 0) {
    throw GnuplotFailure(
        fmt::format("gnuplot failed on {}: {}", (folder / script).string(), trim(said)));
  }
}

}  // namespace

std::string save_figure(const Figure& figure, const std::filesystem::path& folder) {
  make_folder(folder);
  const auto file = [&](const char* extension) { return folder / (figure.name + extension); };
  const Figure drawn = without_empty_series(figure);
  write_file(file(".dat"), data_file(drawn));
  write_file(file(".gp"), gnuplot_script(drawn));
  // Pictures of older data must not outlive a failure to draw.
  std::vector<std::pair<std::filesystem::path, Permissions>> replaced;
  for (const std::filesystem::path& picture : {file(".svg"), file(".pdf")}) {
    if (const auto old = permissions_of(picture)) replaced.emplace_back(picture, *old);
    std::filesystem::remove(picture);
  }
  run_gnuplot(folder, figure.name + ".gp");
  for (const auto& [picture, permissions] : replaced) give_permissions(picture, permissions);
  std::string svg = compact_svg(read_bytes(file(".svg"), kLargestSvg));
  write_file(file(".svg"), svg);
  return svg;
}

}  // namespace ielp
