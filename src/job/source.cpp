#include "job/source.hpp"

#include <filesystem>
#include <unordered_map>

#include "base/text.hpp"
#include "base/words.hpp"
#include "codec/png.hpp"
#include "import/flame_reader.hpp"
#include "import/fractint_reader.hpp"
#include "import/table_reader.hpp"
#include "os/input_file.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const std::string& path) {
  return lowercase(fs::path(path).extension().string());
}

std::vector<Entry> only_entry(Document document) {
  const Value* name = document.root.find("name");
  std::string title = name != nullptr ? name->text : "";
  return {{std::move(title), [own = std::move(document)] { return own; }}};
}

bool looks_like_json(std::string_view text) {
  while (text.starts_with("//") || text.starts_with('#')) {
    text = trim(text.substr(std::min(text.find('\n'), text.size())));
  }
  if (text.starts_with("/*")) return true;
  if (text.starts_with('[')) return trim(text.substr(1)).find_first_of("[{]") == 0;
  // A Fractint entry with no name starts with a brace too, but goes on with a number.
  return text.starts_with('{') && trim(text.substr(1)).find_first_of("-+.;0123456789") != 0;
}

std::vector<Entry> read_entries(std::string_view bytes, const std::string& path) {
  const std::string origin = file_label(path);
  const std::string extension = extension_of(path);
  if (bytes.starts_with(png_signature) || extension == ".png") {
    const auto recipe = in_context(origin, [&] { return read_png_recipe(bytes); });
    if (!recipe) fail("{}: this PNG holds no ifsrender recipe", origin);
    return only_entry({origin, read_json(*recipe, origin)});
  }

  const std::string text = in_context(origin, [&] { return decode_text(bytes); });
  const std::string_view start = trim(text);
  if (start.empty()) fail("{}: the file is empty", origin);
  if (extension == ".json" || looks_like_json(start)) {
    return only_entry({origin, read_json(text, origin)});
  }
  if (extension == ".csv" || extension == ".tsv") return only_entry(read_table(text, origin));
  if (extension == ".flame" || extension == ".flam3" || (start[0] == '<' && extension != ".ifs")) {
    return read_flames(text, origin);
  }
  if (extension == ".ifs" || has_fractint_entry(text)) return read_fractint(text, origin);
  return only_entry(read_table(text, origin));
}

std::vector<std::string> distinct_names(const std::vector<Entry>& entries,
                                        const std::string& stem) {
  std::vector<std::string> names;
  std::unordered_map<std::string, int> uses;
  for (const Entry& entry : entries) {
    const std::string base = entry.name.empty() ? fmt::format("{}-{}", stem, names.size() + 1)
                                                : safe_file_name(entry.name);
    std::string name = base;
    int& repeats = uses[lowercase(base)];
    if (repeats++ > 0) {
      while (uses.contains(lowercase(name = fmt::format("{}-{}", base, repeats)))) ++repeats;
      uses[lowercase(name)] = 1;
    }
    names.push_back(std::move(name));
  }
  return names;
}

Source open_builtin(const std::string& input) {
  const bool as_file = extension_of(input) == ".json";
  const std::string name = lowercase(as_file ? fs::path(input).stem().string() : input);
  std::vector<std::string_view> names;
  for (const Builtin& builtin : builtin_presets()) {
    names.push_back(builtin.name);
    if (builtin.name != name) continue;
    Document document = {name, read_json(builtin.json, name)};
    if (as_file)
      document.notices = {
          fmt::format("there is no file {}; using the built-in preset {}", input, name)};
    return {name, only_entry(std::move(document)), {name}};
  }
  const std::string hint = did_you_mean(name, names);
  fail("{}: no such file or built-in preset{}", input,
       hint.empty() ? "; see `ifsrender list`" : hint);
}

}  // namespace

std::size_t Source::find(std::string_view name) const {
  const std::string wanted = lowercase(trim(name));
  std::vector<std::string_view> known;
  for (const Entry& entry : entries) {
    if (lowercase(entry.name) == wanted) return known.size();
    known.push_back(entry.name);
  }
  // This reaches an entry that has no name, or the name of an earlier one.
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (lowercase(names[i]) == wanted) return i;
  }
  fail("{}: no entry {}{}", origin, quote(name), did_you_mean(name, known));
}

Source parse_source(std::string_view bytes, const std::string& path) {
  Source source = {file_label(path), read_entries(bytes, path), {}};
  const std::string stem = path == "-" ? source.origin : fs::path(path).stem().string();
  if (source.entries.size() > 1) {
    source.names = distinct_names(source.entries, stem);
  } else {
    const std::string& name = source.entries.front().name;
    source.names = {path == "-" && !name.empty() ? safe_file_name(name) : stem};
  }
  return source;
}

Source open_source(const std::string& input) {
  std::error_code error;
  const bool bare = input != "-" && input.find('/') == std::string::npos;
  if (bare && !fs::exists(fs::symlink_status(input, error))) return open_builtin(input);
  // A folder for the output often has the preset's name.
  if (bare && fs::is_directory(input, error)) {
    for (const Builtin& builtin : builtin_presets()) {
      if (builtin.name == input) return open_builtin(input);
    }
  }
  return parse_source(read_file(input), input);
}

std::string name_without_reading(const std::string& input) {
  std::error_code error;
  const std::string extension = extension_of(input);
  const bool single =
      extension == ".json" || extension == ".csv" || extension == ".tsv" || extension == ".png";
  return single && fs::is_regular_file(input, error) ? fs::path(input).stem().string() : "";
}

std::string safe_file_name(std::string_view name) {
  constexpr std::size_t longest = 100;
  const std::string plain = printable(name);
  std::string safe;
  for (std::string_view rest = plain; !rest.empty() && safe.size() < longest;) {
    const char32_t c = take_character(rest);
    const bool word =
        c > 0x7f || (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    const bool joiner = !safe.empty() && (c == '-' || c == '+' || (c == '.' && safe.back() != '.'));
    append_utf8(safe, word || joiner ? c : U'_');
  }
  return safe.empty() ? "_" : safe;
}

}  // namespace ifsrender
