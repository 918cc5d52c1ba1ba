#include "cli/commands/commands.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {

Status run_show(const Arguments& arguments, Console& console) {
  print(pretty_json(versioned(read_input(arguments, console))));
  return Status::success;
}

}  // namespace ifsrender::cli
