#include "os/process.hpp"
#include <fcntl.h>
#include <unistd.h>
#include <cerrno>
#include <csignal>
#include "os/memory.hpp"
#include "os/posix/descriptor.hpp"
#include "os/posix/temporary_files.hpp"

namespace ifsrender {

void prepare_process() {
  // A closed stream's number would go to the next file opened, and messages into that file. Opened
  // the wrong way round, the stand-in fails as the closed stream would.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  delete_temporaries_on_signals();
  // A closed pipe or a file-size limit then shows as a failed write, and is handled like one.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // If this stayed ignored, as a parent may leave it, the exit codes of children would be lost.
  std::signal(SIGCHLD, SIG_DFL);
  prefer_huge_heap();
}

std::uint64_t process_id() { return static_cast<std::uint64_t>(getpid()); }

std::vector<std::string> command_line(int argc, char** argv) { return {argv + 1, argv + argc}; }

std::vector<std::string> expand_wildcards(const std::string& pattern) { return {pattern}; }

bool is_terminal(StandardStream stream) { return isatty(static_cast<int>(stream)) != 0; }

std::string_view end_of_input_keys() { return "Ctrl-D"; }

bool write_to(StandardStream stream, std::string_view text) {
  if (write_all(static_cast<int>(stream), text)) return true;
  if (stream == StandardStream::out && errno != EPIPE)
    fail_on_system_error("stdout", "cannot write");
  return false;
}

}  // namespace ifsrender
