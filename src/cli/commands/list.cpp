
#include <string>
#include <string_view>

#include "cli/commands/commands.hpp"
#include "preset/builtin.hpp"

#include "base/format.hpp"
#include "base/words.hpp"
#include "os/process.hpp"

namespace ifsrender::cli {
namespace {

// A tab lets `cut -f1` take names that hold spaces; a terminal gets columns.
std::string line(std::string_view name, std::string_view about) {
  const bool terminal = is_terminal(Stream::out);
  return format_text("{:<{}}{}{}\n", printable(name), terminal ? 18 : 1, terminal ? "  " : "\t",
                     printable(about));
}

std::string describe_entry(const Entry& entry) {
  try {
    const Document document = entry.read();
    const Scene scene = read_scene(document);
    if (const Value* description = document.root.find("description")) return description->text;
    if (document.root.find("tree") != nullptr) return "a tree";
    return format_text("{} maps", scene.attractor.system.maps.size());
  } catch (const Error& error) {
    return format_text("refused: {}", error.what());
  }
}

}  // namespace

Status run_list(const Arguments& arguments, Console& /*console*/) {
  if (arguments.operands.empty()) {
    for (const Builtin& builtin : builtin_presets()) {
      print(line(builtin.name, describe_builtin(builtin)));
    }
    return Status::success;
  }
  const Source source = open_source(arguments.operands.front());

  for (std::size_t i = 0; i < source.entries.size(); ++i) {
    const Entry& entry = source.entries[i];
    print(line(entry.name.empty() ? source.names[i] : entry.name, describe_entry(entry)));
  }
  return Status::success;
}

}  // namespace ifsrender::cli
