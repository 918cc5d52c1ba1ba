#include "support/shell.hpp"
#include <sys/wait.h>
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include "os/input_file.hpp"
#include "support/catch.hpp"

namespace ifsrender::testing {

namespace fs = std::filesystem;

Shell::Shell() {
  std::string name = fs::temp_directory_path() / "ifsrender-test-XXXXXX";
  REQUIRE(mkdtemp(name.data()) != nullptr);
  top_ = name;
  fs::create_directory(top_ / "work");
}

Shell::~Shell() {
  std::error_code error;
  fs::remove_all(top_, error);
}

Outcome Shell::run(const std::string& command) const {
  write("../script", "set -o pipefail; PATH=${IFSRENDER_TEST_PROGRAM_DIR:-'" PROGRAM_DIR
                     "'}:$PATH; data='" SOURCE_DIR "/tests/data'\n" +
                         command);
  const std::string line = "cd '" + path("") + "' && bash ../script </dev/null >../out 2>../err";
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), read("../out"), read("../err")};
}

std::string Shell::ok(const std::string& command) const {
  const Outcome outcome = run(command);
  INFO(command << "\n" << outcome.err);
  REQUIRE(outcome.status == 0);
  return outcome.out;
}

void Shell::refuses(const std::string& command, const std::string& cause) const {
  INFO(command);
  const std::vector<std::string> before = files();
  const Outcome outcome = run(command);
  CHECK(outcome.status == 2);
  CHECK_CONTAINS(outcome.err, cause);
  CHECK(std::ranges::count(outcome.err, '\n') == 1);
  CHECK(files() == before);
}

std::string Shell::read(const std::string& name) const { return read_file(path(name)); }

void Shell::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::vector<std::string> Shell::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(top_ / "work")) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(top_ / "work"));
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace ifsrender::testing
