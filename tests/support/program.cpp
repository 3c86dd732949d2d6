#include "tests/support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>

namespace ielp::testing {

Process::Process(const Arguments& command) {
  std::vector<char*> words;
  for (const std::string& word : command) words.push_back(const_cast<char*>(word.c_str()));
  words.push_back(nullptr);

  const std::string out = streams_.path("out");
  const std::string err = streams_.path("err");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err.c_str(), O_WRONLY | O_CREAT, 0600);
  const int error = posix_spawnp(&id_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::runtime_error("cannot start " + command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  kill(id_, SIGTERM);  // not SIGKILL: a launcher must get to end its ranks
  waitpid(id_, nullptr, 0);
}

Outcome Process::wait() {
  int status = 0;
  waitpid(id_, &status, 0);
  id_ = 0;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.read("out"),
          streams_.read("err")};
}

Arguments under_mpi(int ranks, const Arguments& program) {
  Arguments command = {"env",
                       "OMPI_ALLOW_RUN_AS_ROOT=1",
                       "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                       "OMPI_MCA_mpi_yield_when_idle=1",
                       "OMPI_MCA_pml=ob1",
                       "OMPI_MCA_btl=self,vader",
                       "OMPI_MCA_btl_vader_single_copy_mechanism=none",
                       "OMPI_MCA_oob_tcp_if_include=lo",
                       IELP_MPIEXEC,
                       "--oversubscribe",
                       "--bind-to",
                       "none",
                       "-n",
                       std::to_string(ranks)};
  command.insert(command.end(), program.begin(), program.end());
  return command;
}

Arguments ielp_command(const Arguments& arguments, int ranks) {
  Arguments command = {IELP_PROGRAM};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return ranks > 0 ? under_mpi(ranks, command) : command;
}

}  // namespace ielp::testing
