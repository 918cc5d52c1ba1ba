
#include <string>
#include <string_view>
#include "base/format.hpp"
#include "base/words.hpp"
#include "cli/commands/commands.hpp"
#include "import/source_file.hpp"
#include "os/process.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {
namespace {

struct Remark {
  std::string text;
  bool is_refusal = false;
};

// A tab lets `cut -f1` take names that hold spaces; a terminal gets columns.
void print_line(std::string_view name, const Remark& remark, bool as_json) {
  if (as_json) {
    Value line = Value::object();
    line.set("name", Value::of_text(name));
    line.set(remark.is_refusal ? "error" : "description", Value::of_text(remark.text));
    return print(compact_json(line) + "\n");
  }
  const bool terminal = is_terminal(StandardStream::out);
  print(format_text("{:<{}}{}{}{}\n", printable(name), terminal ? 18 : 1, terminal ? "  " : "\t",
                    remark.is_refusal ? "refused: " : "", printable(remark.text)));
}

Remark describe_entry(const Source& source, std::size_t index) {
  try {
    const Document document = read_entry(source, index, {.all = true});
    const Scene scene = read_scene(document);
    if (const Value* description = document.root.find("description")) return {description->text};
    if (scene.attractor.system.kind == SystemKind::tree) return {"a tree"};
    return {format_text("{} maps", scene.attractor.system.own_maps().size())};
  } catch (const Error& error) {
    return {explain(error), true};
  }
}

}  // namespace

Status run_list(const Arguments& arguments, Console& /*console*/) {
  if (arguments.operands.empty()) {
    for (const Builtin& builtin : builtin_presets()) {
      print_line(builtin.name, {describe_builtin(builtin)}, arguments.has("--json"));
    }
    return Status::success;
  }
  const Source source = open_source(arguments.operands.front());

  for (std::size_t i = 0; i < source.entries.size(); ++i)
    print_line(source.title(i), describe_entry(source, i), arguments.has("--json"));
  return Status::success;
}

}  // namespace ifsrender::cli
