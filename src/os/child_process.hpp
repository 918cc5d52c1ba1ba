// Running another program, with no shell between. Each platform's folder has its own
// implementation.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

/// The child reads what is written to it, and may write one temporary file. It does not outlive
/// this object. On Linux and Windows it does not outlive the process either, however that ends.
class ChildProcess {
 public:
  /// A word of the command that is equal to this is replaced by the path of the temporary file.
  static constexpr std::string_view result_path = "{result}";
  /// The exit code when there is no such program.
  static constexpr int not_found = 127;

  /// The first word is looked for on the PATH. The child's output is stored in the folder of the
  /// file `beside`, or in the system's temporary folder if that one cannot be written.
  ChildProcess(std::vector<std::string> words, const std::string& beside);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// False if it has stopped reading.
  bool write(std::string_view bytes);
  /// Ends its input, and returns its exit code; 128 and more for a signal. Throws if the code is
  /// lost, as it is in a process that ignores SIGCHLD.
  int wait();

  // For after `wait`.
  /// Its stdout and its stderr together.
  std::string messages() const;
  void read_result(const std::function<void(std::string_view)>& take) const;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace ifsrender
