#include "import/source.hpp"
#include <unordered_map>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "codec/jpeg_reader.hpp"
#include "codec/png.hpp"
#include "import/columns.hpp"
#include "import/formats.hpp"
#include "preset/builtin.hpp"
#include "preset/json.hpp"

namespace ifsrender {
namespace {

[[noreturn]] void refuse_picture(const std::string& origin, std::string_view picture) {
  fail_with({"command", "fit", "to find its maps"}, "{}: {} holds no ifsrender recipe", origin,
            picture);
}

std::vector<Entry> read_entries(std::string_view bytes, const std::string& path) {
  const std::string origin = file_label(path);
  const std::string extension = extension_of(path);
  if (bytes.starts_with(png_signature) || extension == ".png") {
    const auto recipe = in_context(origin, [&] { return read_png_recipe(bytes); });
    if (!recipe) refuse_picture(origin, "this PNG");
    return {trusted_entry_of({origin, read_json(*recipe, origin)})};
  }
  if (bytes.starts_with(jpeg_signature)) refuse_picture(origin, "a JPEG");
  return read_text(bytes, origin, extension);
}

std::vector<std::string> distinct_names(const std::vector<Entry>& entries,
                                        const std::string& stem) {
  std::vector<std::string> names;
  std::unordered_map<std::string, int> uses;
  for (const Entry& entry : entries) {
    const std::string base = entry.name.empty() ? format_text("{}-{}", stem, names.size() + 1)
                                                : safe_file_name(entry.name);
    std::string name = base;
    int& repeats = uses[lowercase(base)];
    if (repeats++ > 0) {
      while (uses.contains(lowercase(name = format_text("{}-{}", base, repeats)))) ++repeats;
      uses[lowercase(name)] = 1;
    }
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

Source builtin_source(const std::string& input) {
  const bool as_file = extension_of(input) == ".json";
  const std::string name = builtin_name_for(lowercase(as_file ? stem_of(input) : input));
  std::vector<std::string_view> names;
  for (const Builtin& builtin : builtin_presets()) {
    names.push_back(builtin.name);
    if (builtin.name != name) continue;
    Document document = {name, read_json(builtin.json, name)};
    document.is_random = name == "random";
    if (as_file) {
      document.missing_file = input;
      document.notices = {
          {NoticeKind::builtin_fallback,
           format_text("there is no file {}; using the built-in preset {}", input, name)}};
    }
    return {name, {trusted_entry_of(std::move(document))}, {name}};
  }
  const std::string hint = did_you_mean(name, names);
  throw AdvisedError(format_text("{}: no such file or built-in preset{}", input, hint),
                     hint.empty() ? Advice{"command", "list"} : Advice(), true);
}

std::size_t Source::find(std::string_view name) const {
  const std::string wanted = lowercase(trim(name));
  std::vector<std::string_view> known;
  for (const Entry& entry : entries) {
    if (lowercase(entry.name) == wanted) return known.size();
    known.push_back(entry.name);
  }
  // This finds an entry that has no name, or the name of an earlier one.
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (lowercase(names[i]) == wanted) return i;
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (!wanted.empty() && lowercase(entries[i].short_name) == wanted) return i;
  }
  fail("{}: no entry {}{}", origin, quote(name), did_you_mean(name, known));
}

Source parse_source(std::string_view bytes, const std::string& path) {
  Source source = {file_label(path), read_entries(bytes, path), {}};
  const std::string stem = path == "-" ? source.origin : stem_of(path);
  if (source.entries.size() > 1) {
    source.names = distinct_names(source.entries, stem);
  } else {
    const std::string& name = source.entries.front().name;
    source.names = {path == "-" && !name.empty() ? safe_file_name(name) : stem};
  }
  return source;
}

}  // namespace ifsrender
