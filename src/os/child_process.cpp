#include "os/child_process.hpp"
#include <fcntl.h>
#include <sys/wait.h>
#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <utility>
#include "os/platform.hpp"
#include "os/temporary_files.hpp"

#if IFSRENDER_LINUX
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

namespace ifsrender {

namespace {

// Above the numbers that the child's own streams will take.
Descriptor copy_of(int number) {
  Descriptor copy(fcntl(number, F_DUPFD_CLOEXEC, 10));
  if (!copy) fail_on_errno("a helper program", "cannot be started");
  return copy;
}

Descriptor nameless_file(const std::string& beside) {
  namespace fs = std::filesystem;
  std::error_code error;
  for (const fs::path& folder :
       {fs::absolute(beside, error).parent_path(), fs::temp_directory_path(error)}) {
    std::string name = folder / ".ifsrender-XXXXXX";
    const SignalBlocker blocker;
    const Descriptor file(mkstemp(name.data()));
    if (!file) continue;
    unlink(name.c_str());
    return copy_of(file.get());
  }
  fail_on_errno("a temporary file", "cannot be made");
}

// In memory if possible, so that the program can still report a full disk.
Descriptor file_for_messages(const std::string& beside) {
#if IFSRENDER_LINUX
  const Descriptor file(uses_linux_calls() ? memfd_create("messages", MFD_CLOEXEC) : -1);
  if (file) return copy_of(file.get());
#endif
  return nameless_file(beside);
}

void read_all(const Descriptor& file, const std::function<void(std::string_view)>& take) {
  std::string chunk(1 << 16, '\0');
  for (off_t at = 0;;) {
    const ssize_t count = pread(file.get(), chunk.data(), chunk.size(), at);
    if (count < 0) fail_on_errno("a temporary file", "cannot be read");
    if (count == 0) return;
    take({chunk.data(), static_cast<std::size_t>(count)});
    at += count;
  }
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

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& beside)
    : messages_(file_for_messages(beside)), result_(nameless_file(beside)) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail_on_errno(words.front(), "cannot be started");
  const Descriptor reading = copy_of(Descriptor(ends[0]).get());
  input_ = copy_of(Descriptor(ends[1]).get());
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });

  id_ = fork();
  if (id_ < 0) fail_on_errno(words.front(), "cannot be started");
  if (id_ > 0) return;
#if IFSRENDER_LINUX
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  dup2(reading.get(), STDIN_FILENO);
  dup2(messages_.get(), STDOUT_FILENO);
  dup2(messages_.get(), STDERR_FILENO);
  dup2(result_.get(), 3);
  execvp(arguments.front(), arguments.data());
  _exit(not_found);
}

ChildProcess::~ChildProcess() {
  if (id_ <= 0) return;
  kill(id_, SIGKILL);
  wait_for(id_);
}

bool ChildProcess::write(std::string_view bytes) { return write_all(input_.get(), bytes); }

int ChildProcess::wait() {
  input_.close();
  const std::optional<int> result = wait_for(std::exchange(id_, 0));
  if (!result) fail_on_errno("a helper program", "cannot tell whether it succeeded");
  const int status = *result;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

std::string ChildProcess::messages() const {
  std::string text;
  read_all(messages_, [&](std::string_view chunk) { text += chunk; });
  return text;
}

void ChildProcess::read_result(const std::function<void(std::string_view)>& take) const {
  read_all(result_, take);
}

}  // namespace ifsrender
