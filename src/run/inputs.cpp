#include "run/inputs.hpp"
#include <algorithm>
#include <iterator>
#include <string_view>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"

namespace ifsrender {

namespace {

constexpr std::string_view text_extensions = ".json .ifs .csv .tsv .txt .flame .flam3";

// `find -print0` ends each name with a zero byte. UTF-16 has one in each Latin character.
std::vector<std::string> names_in(const std::string& list) {
  const std::string bytes = read_file(list);
  const bool is_wide =
      bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff") ||
      3 * static_cast<std::size_t>(std::ranges::count(bytes, '\0')) > bytes.size() + 2;
  std::vector<std::string> names;
  if (contains(bytes, {"\0", 1}) && !is_wide) {
    for (std::size_t start = 0, end = 0; start < bytes.size(); start = end + 1) {
      end = std::min(bytes.find('\0', start), bytes.size());
      if (end > start) names.push_back(bytes.substr(start, end - start));
    }
    return names;
  }
  const std::string text = in_context(file_label(list), [&] { return decode_text(bytes); });
  for (const std::string_view line : tokens(text, "\n")) names.emplace_back(line);
  return names;
}

// A folder for the output often has the preset's name.
bool is_folder(const std::string& input) {
  return !is_listed(extension_of(input), text_extensions) && input != "-" &&
         std::ranges::count(builtin_presets(), input, &Builtin::name) == 0 &&
         kind_of(input) == FileKind::folder;
}

bool is_input_file(const FolderEntry& entry, std::string_view extensions) {
  return !entry.name.starts_with('.') && is_listed(extension_of(entry.name), extensions) &&
         !entry.is_folder;
}

// At any depth. Links to folders are not followed, since they may form a loop.
bool has_input_file(const std::string& folder, std::string_view extensions) {
  return std::ranges::any_of(list_folder(folder), [&](const FolderEntry& entry) {
    return is_input_file(entry, extensions) || (entry.is_folder && !is_symbolic_link(entry.path) &&
                                                has_input_file(entry.path, extensions));
  });
}

void warn_of_subfolders(std::span<const FolderEntry> entries, std::string_view extensions,
                        Progress& progress) {
  for (const FolderEntry& entry : entries) {
    if (entry.is_folder && !entry.name.starts_with('.') && has_input_file(entry.path, extensions))
      progress.notice(
          {NoticeKind::input_doubtful,
           entry.path +
               ": the files in this subfolder were skipped; name it as an input to include them"});
  }
}

// Pictures count only where there is nothing else, since they are often drawn from the files beside
// them.
std::vector<std::string> files_in(const std::string& folder, Progress& progress) {
  std::error_code error;
  const std::vector<FolderEntry> entries = list_folder(folder, error);
  if (error) fail("{}: cannot read the folder: {}", folder, error.message());
  for (const std::string_view extensions : {text_extensions, std::string_view(".png")}) {
    std::vector<std::string> files;
    for (const FolderEntry& entry : entries) {
      if (is_input_file(entry, extensions)) files.push_back(entry.path);
    }
    if (!files.empty()) {
      warn_of_subfolders(entries, extensions, progress);
      return files;
    }
  }
  fail("{}: this folder has no file that ends in one of {} .png", folder, text_extensions);
}

}  // namespace

std::vector<std::string> gather_inputs(std::span<const std::string> names,
                                       std::span<const std::string> lists, Progress& progress) {
  std::vector<std::string> inputs;
  for (const std::string& name : names)
    std::ranges::move(is_folder(name) ? files_in(name, progress) : std::vector{name},
                      std::back_inserter(inputs));
  // A list from `find` has both the folders and their files, so its folders are not expanded.
  for (const std::string& list : lists)
    std::ranges::move(names_in(list), std::back_inserter(inputs));
  if (std::ranges::count(inputs, "-") + std::ranges::count(lists, "-") > 1)
    fail("stdin (-) can be read only once");
  return inputs;
}

bool can_be_read_again(const std::string& input) {
  return input != "-" && !input.starts_with("/dev/") && kind_of(input) != FileKind::other;
}

std::string folder_name_of(const std::string& input) {
  const std::string name = file_name_of(folder_of(absolute_path(input)));
  return name.empty() ? "_" : name;
}

}  // namespace ifsrender
