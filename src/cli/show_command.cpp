#include "cli/commands.hpp"
#include "io/json.hpp"

namespace ifsrender::cli {

Status run_show(const Arguments& arguments, Console& console) {
  const Document document = read_input(arguments, console);
  read_scene(document);  // Only a preset that can be drawn is printed.
  print(pretty_json(versioned(document)));
  return Status::success;
}

}  // namespace ifsrender::cli
