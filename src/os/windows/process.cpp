#include "os/process.hpp"
#include <span>
#include "base/fail.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/interruption.hpp"
#include "os/windows/text.hpp"

// The C library's own parser, which Microsoft documents but no header declares. CommandLineToArgvW
// would load the whole shell, and slow the start.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" int __wgetmainargs(int* count, wchar_t*** words, wchar_t*** environment,
                              int expands_wildcards, int* start_info);

namespace ifsrender {

void prepare_process() {
  clean_up_on_interruption();
  // The colours of a preview are escape codes, which an older console must be told to obey.
  DWORD mode = 0;
  if (GetConsoleMode(standard_handle(StandardStream::error), &mode))
    SetConsoleMode(standard_handle(StandardStream::error),
                   mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

std::uint64_t process_id() { return GetCurrentProcessId(); }

// The arguments of `main` have lost every character that the user's code page lacks.
std::vector<std::string> command_line(int /*argc*/, char** /*argv*/) {
  int count = 0;
  int start_info = 0;
  wchar_t** wide_words = nullptr;
  wchar_t** environment = nullptr;
  if (__wgetmainargs(&count, &wide_words, &environment, 0, &start_info) < 0)
    fail("cannot read the command line");
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(to_utf8(wide_words[i]));
  return words;
}

bool is_terminal(StandardStream stream) { return is_console(standard_handle(stream)); }

std::string_view end_of_input_keys() { return "Ctrl-Z and Enter"; }

bool write_to(StandardStream stream, std::string_view text) {
  if (write_all(standard_handle(stream), text)) return true;
  const DWORD cause = GetLastError();
  const bool has_gone =
      cause == ERROR_BROKEN_PIPE || cause == ERROR_NO_DATA || cause == ERROR_PIPE_NOT_CONNECTED;
  if (stream == StandardStream::out && !has_gone) fail_on_system_error("stdout", "cannot write");
  return false;
}

}  // namespace ifsrender
