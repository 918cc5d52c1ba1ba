#include "run/dataset/folder.hpp"
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/limits.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

constexpr const char* description_file = "dataset.json";
constexpr const char* classes_file = "classes.ifs";

std::string read_any_size(const std::string& file) {
  return read_file(file, [](std::string_view) { return limits::picture_bytes; });
}

// The first difference, in words. Empty if there is none.
std::string difference(const Value& held, const Value& wanted) {
  for (const Value& option : wanted.items) {
    const Value* const other = held.find(option.key);
    if (other == nullptr) return "no " + option.key + " in its description";
    if (compact_json(*other) == compact_json(option)) continue;
    if (option.key == "inputs") return "other systems";
    return format_text("{} {}, not {}", option.key, compact_json(*other), compact_json(option));
  }
  return "";
}

void write_unless_same(const std::string& path, std::string_view content) {
  if (!is_name_taken(path) || read_any_size(path) != content) write_file(path, content);
}

}  // namespace

void require_no_other_dataset(const std::string& folder, const Value& description) {
  // Another shard writes the description before any of these, so they must be looked for first.
  std::string found;
  for (const char* const name :
       {classes_file, "train", "val", "train-000000.tar", "val-000000.tar"}) {
    if (is_name_taken(join_path(folder, name))) found = name;
  }
  const std::string file = join_path(folder, description_file);
  if (!is_name_taken(file)) {
    if (found.empty()) return;
    fail("{}: it holds {} but no {}, so that is not this dataset's; choose another folder", folder,
         found, description_file);
  }
  const std::string held = read_any_size(file);
  if (held == pretty_json(description)) return;
  if (const std::string what = difference(read_json(held, file), description); !what.empty())
    fail("{}: it holds a dataset with {}; choose another folder, or remove that one", folder, what);
}

void start_dataset(const std::string& folder, const Value& description, std::string_view classes) {
  make_folder(folder);
  if (!is_name_taken(join_path(folder, description_file))) {
    OutputFile file(join_path(folder, description_file));
    file.write(pretty_json(description));
    file.commit_if_new();
  }
  // Another run may have claimed the folder while this one searched for its classes.
  require_no_other_dataset(folder, description);
  write_unless_same(join_path(folder, classes_file), classes);
}

}  // namespace ifsrender
