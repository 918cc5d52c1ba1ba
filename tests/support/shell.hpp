// Running the program as a user would.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace ifsrender::testing {

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// A shell in an empty folder of its own, with `ifsrender` on its path and the tests' small files
/// in `$data`. To test another build, name its folder in IFSRENDER_TEST_PROGRAM_DIR. A
/// test that needs what only Linux has, such as /proc or a limit on resources, is tagged [linux].
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  Outcome run(const std::string& command) const;
  /// Requires success, and returns stdout.
  std::string ok(const std::string& command) const;
  /// Requires exit code 2, one line on stderr that holds `cause`, and no new file.
  void refuses(const std::string& command, const std::string& cause) const;

  std::string path(const std::string& name) const {
    return (top_ / "work" / name).generic_string();
  }
  std::string read(const std::string& name) const;
  void write(const std::string& name, const std::string& content) const;
  /// Every file in the folder, hidden ones too, in order.
  std::vector<std::string> files() const;

 private:
  std::filesystem::path top_;
};

}  // namespace ifsrender::testing
