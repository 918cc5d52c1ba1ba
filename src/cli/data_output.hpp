// Where `show` and `points` write their text: to stdout, or to the file that `-o` names.
#pragma once

#include <optional>
#include <string_view>
#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "os/file_identity.hpp"
#include "os/output_file.hpp"

namespace ifsrender::cli {

class DataOutput {
 public:
  explicit DataOutput(const Arguments& arguments) {
    const std::string path = arguments.last("--output").value_or("-");
    if (path == "-") return;
    // A file that comes through stdin may be rewritten in place.
    const std::string& operand = arguments.operands.front();
    const std::string input = operand == "-" ? "" : regular_file_identity(operand);
    if (!input.empty() && input == file_identity(path))
      fail("{}: the output is also the input", path);
    file_.emplace(path);
  }

  void write(std::string_view text) { file_ ? file_->write(text) : print(text); }
  void commit() {
    if (file_) file_->commit();
  }

 private:
  std::optional<OutputFile> file_;
};

}  // namespace ifsrender::cli
