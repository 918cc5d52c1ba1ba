#include "cli/commands/commands.hpp"
#include "cli/data_output.hpp"
#include "import/source_file.hpp"
#include "preset/json.hpp"
#include "run/notices.hpp"
#include "run/unused_settings.hpp"

namespace ifsrender::cli {

Document read_input(const Arguments& arguments, Console& console) {
  const Request request = request_for(arguments, console);
  const Source source = open_source(arguments.operands.front());
  Document document = read_entry(source, request.entries.index_in(source), request.entries);
  apply_edits(document, request.edits);
  read_sized_scene(document);
  if (arguments.command == "points") add_unused_looks(document, "the points", "samples seed start");
  add_columns_hint(document, document.notices);
  for (const Notice& notice : document.notices) console.notice(notice);
  return document;
}

Status run_show(const Arguments& arguments, Console& console) {
  const std::string json = pretty_json(versioned(read_input(arguments, console)));
  DataOutput output(arguments);
  output.write(json);
  output.commit();
  return Status::success;
}

}  // namespace ifsrender::cli
