#include "os/process.hpp"
#include <fcntl.h>
#include <unistd.h>
#include <cerrno>
#include <csignal>
#include "os/descriptor.hpp"
#include "os/memory.hpp"
#include "os/temporary_files.hpp"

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

bool is_terminal(StandardStream stream) { return isatty(static_cast<int>(stream)) != 0; }

bool write_to(StandardStream stream, std::string_view text) {
  if (write_all(static_cast<int>(stream), text)) return true;
  if (stream == StandardStream::out && errno != EPIPE) fail_on_errno("stdout", "cannot write");
  return false;
}

}  // namespace ifsrender
