// Running another program, with no shell between.
#pragma once

#include <sys/types.h>
#include <functional>
#include <string>
#include <string_view>
#include <vector>
#include "os/descriptor.hpp"

namespace ifsrender {

/// The child reads what is written to it, and may write a file that has no name. It does not
/// outlive this object; nor, on Linux, the process, however that ends.
class ChildProcess {
 public:
  /// The path by which the child opens that file.
  static constexpr std::string_view result_path = "/dev/fd/3";
  /// The exit code when there is no such program.
  static constexpr int not_found = 127;

  /// The first word is looked for on the PATH. The child's output is stored in the folder of the
  /// file `beside`, or in TMPDIR if that folder cannot be written.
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
  Descriptor input_;
  Descriptor messages_;
  Descriptor result_;
  pid_t id_ = 0;
};

}  // namespace ifsrender
