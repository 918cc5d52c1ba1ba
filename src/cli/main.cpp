
#include <algorithm>
#include <cstdlib>
#include <exception>
#include <map>
#include <string>
#include <string_view>
#include <vector>
#include "base/format.hpp"
#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "cli/interface.hpp"
#include "os/process.hpp"

namespace ifsrender::cli {
namespace {

std::string version_text(const Arguments& arguments) {
  std::vector<std::string_view> paths;
  for (const Kernels& kernels : available_kernels()) paths.push_back(kernels.name);
  return format_text("ifsrender {}\nSIMD paths: {}\nSIMD in use: {}\n", IFSRENDER_VERSION,
                     join(paths, " "), resources_for(arguments).kernels->name);
}

Status run(std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const Arguments arguments = parse_arguments(std::move(words));
  if (arguments.has("--help") || arguments.has("--version")) {
    print(arguments.has("--help") ? help_text(arguments.command_named ? arguments.command : "")
                                  : version_text(arguments));
    return Status::success;
  }
  const std::map<std::string_view, Status (*)(const Arguments&, Console&)> handlers = {
      {"render", run_render},   {"list", run_list},       {"show", run_show},
      {"info", run_info},       {"points", run_points},   {"check", run_check},
      {"compare", run_compare}, {"dataset", run_dataset}, {"fit", run_fit},
  };
  Console console(arguments.has("--quiet"));
  if (std::ranges::count(arguments.operands, "-") > 0 && is_terminal(StandardStream::in))
    console.say(format_text(
        "waiting for a paste: a table, code or equations. End it with {} on a new line.",
        end_of_input_keys()));
  try {
    return handlers.at(arguments.command)(arguments, console);
  } catch (const ReaderGone&) {
    if (!arguments.has("--json") || is_listed(arguments.command, "info list"))
      return Status::success;
    fail("stdout was closed, so the run stopped early");
  }
}

}  // namespace
}  // namespace ifsrender::cli

int main(int argc, char** argv) {
  using namespace ifsrender;
  using namespace ifsrender::cli;
  prepare_process();
  try {
    return static_cast<int>(run(command_line(argc, argv)));
  } catch (const ReaderGone&) {
    return static_cast<int>(Status::success);
  } catch (const std::exception& error) {
    Console(true).error(explain(error));
    return static_cast<int>(Status::error);
  }
}
