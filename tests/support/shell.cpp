#include "support/shell.hpp"
#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <random>
#include "base/format.hpp"
#include "os/input_file.hpp"
#include "support/catch.hpp"

namespace ifsrender::testing {

namespace fs = std::filesystem;

Shell::Shell() {
  do {
    top_ = fs::temp_directory_path() / format_text("ifsrender-test-{:x}", std::random_device()());
  } while (!fs::create_directory(top_));
  fs::create_directory(top_ / "work");
}

Shell::~Shell() {
  std::error_code error;
  fs::remove_all(top_, error);
}

// Windows passes the line to cmd.exe, so everything else is left to bash.
Outcome Shell::run(const std::string& command) const {
  write("../script", "set -o pipefail; PATH=${IFSRENDER_TEST_PROGRAM_DIR:-$(cd '" PROGRAM_DIR
                     "' && pwd)}:$PATH; data='" SOURCE_DIR "/tests/data'\n" +
                         command);
  write("../launch",
        "cd '" + path("") + "' && bash ../script </dev/null >../out 2>../err; echo $? >../status");
  REQUIRE(std::system(("bash \"" + path("../launch") + "\"").c_str()) == 0);
  return {std::stoi(read("../status")), read("../out"), read("../err")};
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
  std::ofstream(fs::path(path(name)), std::ios::binary) << content;
}

std::vector<std::string> Shell::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::recursive_directory_iterator(top_ / "work")) {
    if (!entry.is_directory())
      names.push_back(entry.path().lexically_relative(top_ / "work").generic_string());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace ifsrender::testing
