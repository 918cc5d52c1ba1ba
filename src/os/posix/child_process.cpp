#include "os/child_process.hpp"
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <utility>
#include "os/input_file.hpp"
#include "os/platform.hpp"
#include "os/posix/descriptor.hpp"
#include "os/posix/temporary_files.hpp"

#if IFSRENDER_LINUX
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

namespace ifsrender {

namespace {

// Above the numbers that the child's own streams will take.
File copy_of(const File& file) {
  File copy(fcntl(descriptor_of(file), F_DUPFD_CLOEXEC, 10));
  if (!copy) fail_on_system_error("a helper program", "cannot be started");
  return copy;
}

File nameless_file(const std::string& beside) {
  namespace fs = std::filesystem;
  std::error_code error;
  for (const fs::path& folder :
       {fs::absolute(beside, error).parent_path(), fs::temp_directory_path(error)}) {
    std::string name = folder / ".ifsrender-XXXXXX";
    const SignalBlocker blocker;
    const File file(mkstemp(name.data()));
    if (!file) continue;
    unlink(name.c_str());
    return copy_of(file);
  }
  fail_on_system_error("a temporary file", "cannot be made");
}

// In memory if possible, so that the program can still report a full disk.
File file_for_messages(const std::string& beside) {
#if IFSRENDER_LINUX && defined(MFD_CLOEXEC)
  const File file(uses_linux_calls() ? memfd_create("messages", MFD_CLOEXEC) : -1);
  if (file) return copy_of(file);
#endif
  return nameless_file(beside);
}

// Returns the process's status, or nothing if that has been lost.
std::optional<int> wait_for(pid_t id) {
  int status = 0;
  while (waitpid(id, &status, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  return status;
}

}  // namespace

struct ChildProcess::State {
  File messages;
  File result;
  File input{};
  pid_t id = 0;
};

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& beside)
    : state_(std::make_unique<State>(State{file_for_messages(beside), nameless_file(beside)})) {
  std::ranges::replace(words, std::string(result_path), "/dev/fd/3");
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_on_system_error(words.front(), "cannot be started");
  const File reading = copy_of(File(ends[0]));
  state_->input = copy_of(File(ends[1]));
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  state_->id = fork();
  if (state_->id < 0) fail_on_system_error(words.front(), "cannot be started");
  if (state_->id > 0) return;
#if IFSRENDER_LINUX
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  dup2(descriptor_of(reading), STDIN_FILENO);
  dup2(descriptor_of(state_->messages), STDOUT_FILENO);
  dup2(descriptor_of(state_->messages), STDERR_FILENO);
  dup2(descriptor_of(state_->result), 3);
  execvp(arguments.front(), arguments.data());
  _exit(not_found);
}

ChildProcess::~ChildProcess() {
  if (state_->id <= 0) return;
  kill(state_->id, SIGKILL);
  wait_for(state_->id);
}

bool ChildProcess::write(std::string_view bytes) { return state_->input.write(bytes); }

int ChildProcess::wait() {
  state_->input.close();
  const std::optional<int> result = wait_for(std::exchange(state_->id, 0));
  if (!result) fail_on_system_error("a helper program", "cannot tell whether it succeeded");
  const int status = *result;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

std::string ChildProcess::messages() const {
  std::string text;
  read_in_chunks(state_->messages, [&](std::string_view chunk) { text += chunk; });
  return text;
}

void ChildProcess::read_result(const std::function<void(std::string_view)>& take) const {
  read_in_chunks(state_->result, take);
}

}  // namespace ifsrender
