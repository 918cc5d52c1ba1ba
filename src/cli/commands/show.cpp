#include "cli/commands/commands.hpp"
#include "import/source_file.hpp"
#include "preset/json.hpp"
#include "run/notices.hpp"

namespace ifsrender::cli {

Document read_input(const Arguments& arguments, Console& console) {
  const Request request = request_for(arguments);
  const Source source = open_source(arguments.operands.front());
  Document document = read_entry(source, request.entries.index_in(source), request.entries);
  apply_edits(document, request.edits);
  read_sized_scene(document);
  add_columns_hint(document, document.notices);
  for (const Notice& notice : document.notices) console.notice(notice);
  return document;
}

Status run_show(const Arguments& arguments, Console& console) {
  print(pretty_json(versioned(read_input(arguments, console))));
  return Status::success;
}

}  // namespace ifsrender::cli
