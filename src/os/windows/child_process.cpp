#include "os/child_process.hpp"
#include <algorithm>
#include <filesystem>
#include "base/file_names.hpp"
#include "base/utf8_path.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "os/windows/handle.hpp"
#include "os/windows/interruption.hpp"
#include "os/windows/text.hpp"

namespace ifsrender {
namespace {

// The child splits its command line itself. Backslashes are special only before a quotation mark.
std::wstring join_command_line(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    line += line.empty() ? "\"" : " \"";
    std::size_t backslashes = 0;
    for (const char c : word) {
      if (c == '"') line.append(backslashes + 1, '\\');
      backslashes = c == '\\' ? backslashes + 1 : 0;
      line += c;
    }
    line.append(backslashes, '\\').append("\"");
  }
  return to_utf16(line);
}

// Empty if there is none. CreateProcess would look in the current folder first, and could run a
// program that came with someone else's files.
std::wstring find_on_path(const std::string& name) {
  const wchar_t* const folders = _wgetenv(L"PATH");
  if (folders == nullptr) return {};
  std::wstring path(UNICODE_STRING_MAX_CHARS, L'\0');
  path.resize(SearchPathW(folders, to_utf16(name).c_str(), L".exe", UNICODE_STRING_MAX_CHARS,
                          path.data(), nullptr));
  return path;
}

// Windows ends a job's processes when its last handle is closed.
File make_job() {
  File job = own_handle(CreateJobObjectW(nullptr, nullptr));
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  SetInformationJobObject(handle_of(job), JobObjectExtendedLimitInformation, &limits,
                          sizeof limits);
  return job;
}

HANDLE make_inheritable(const File& file) {
  SetHandleInformation(handle_of(file), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  return handle_of(file);
}

}  // namespace

struct ChildProcess::State {
  File input;
  File messages;
  /// The child opens it by name, so it cannot be one that vanishes by itself.
  std::string result;
  File job = make_job();
  /// Closed if there is no such program.
  File process;
  Cleanup cleanup{[this] {
    if (process && TerminateProcess(handle_of(process), 1))
      WaitForSingleObject(handle_of(process), INFINITE);
    remove_file(result);
  }};

  void make_files(const std::string& beside) {
    std::error_code error;
    for (const std::string& folder : {folder_of(absolute_path(beside)),
                                      from_path(std::filesystem::temp_directory_path(error))}) {
      result = temporary_name(join_path(folder, "result"));
      messages = open_file(temporary_name(join_path(folder, "messages")),
                           GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE);
      if (messages) return;
    }
    fail_on_system_error("a temporary file", "cannot be made");
  }
};

ChildProcess::ChildProcess(std::vector<std::string> words, const std::string& beside)
    : state_(std::make_unique<State>()) {
  const auto delay = delay_interruption();
  state_->make_files(beside);
  std::ranges::replace(words, std::string(result_path), state_->result);
  const std::wstring program = find_on_path(words.front());
  if (program.empty()) return;

  HANDLE read_end = nullptr;
  HANDLE write_end = nullptr;
  if (!CreatePipe(&read_end, &write_end, nullptr, 1 << 16))
    fail_on_system_error(words.front(), "cannot be started");
  const File reading = own_handle(read_end);
  state_->input = own_handle(write_end);

  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = make_inheritable(reading);
  startup.hStdOutput = startup.hStdError = make_inheritable(state_->messages);
  PROCESS_INFORMATION started{};
  // In a group of its own, the child leaves Ctrl-C to us.
  if (!CreateProcessW(program.c_str(), join_command_line(words).data(), nullptr, nullptr, TRUE,
                      CREATE_NEW_PROCESS_GROUP | CREATE_SUSPENDED, nullptr, nullptr, &startup,
                      &started))
    fail_on_system_error(words.front(), "cannot be started");
  state_->process = own_handle(started.hProcess);
  AssignProcessToJobObject(handle_of(state_->job), started.hProcess);
  ResumeThread(handle_of(own_handle(started.hThread)));
}

ChildProcess::~ChildProcess() = default;

bool ChildProcess::write(std::string_view bytes) { return state_->input.write(bytes); }

int ChildProcess::wait() {
  if (!state_->process) return not_found;
  state_->input.close();
  DWORD code = 0;
  if (WaitForSingleObject(handle_of(state_->process), INFINITE) != WAIT_OBJECT_0 ||
      !GetExitCodeProcess(handle_of(state_->process), &code))
    fail_on_system_error("a helper program", "cannot tell whether it succeeded");
  return static_cast<int>(code);
}

std::string ChildProcess::messages() const {
  std::string text;
  read_in_chunks(state_->messages, [&](std::string_view chunk) { text += chunk; });
  return text;
}

void ChildProcess::read_result(const std::function<void(std::string_view)>& take) const {
  if (const File result = File::open_to_read(state_->result)) read_in_chunks(result, take);
}

}  // namespace ifsrender
