// The requests that read an input: a built-in preset, or a file.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/source.hpp"
#include "messages.hpp"
#include "preset/builtin.hpp"
#include "preset/edit.hpp"
#include "preset/scene.hpp"
#include "requests.hpp"
#include "run/edits.hpp"

namespace ifsrender::web {
namespace {

template <class Texts>
Value list_of_texts(const Texts& texts) {
  Value list = Value::list();
  for (const auto& text : texts) list.items.push_back(Value::of_text(text));
  return list;
}

// The page chooses the size and the samples for itself, and draws in one piece on one thread.
void cap(Document& document) {
  constexpr int deepest_tree = 16;
  const Options options = read_options(document);
  if (options.samples > 1'000'000'000 || options.size.pixels() > 4096 * 4096 ||
      options.supersample > 1 || options.depth > 8) {
    document.notices.push_back(
        {NoticeKind::input_read,
         "this asks for more than a page can draw, so its size, samples and depth are capped"});
  }
  // Dots that were chosen for a few points would blot out the page's many.
  if (!options.has_auto_samples && options.samples <= limits::svg_dots)
    set_field(document, "dot", "null");
  for (const std::string_view key :
       tokens("samples size dpi quality supersample depth levels", " "))
    set_field(document, key, "null");
  // Only fine quality allows every width.
  if (document.has_option("dot")) set_field(document, "quality", "fine");

  const auto tree = Field(document).find("tree");
  const auto depth = tree ? tree->find("depth") : std::nullopt;
  if (depth && depth->whole(1, UINT32_MAX) > deepest_tree) {
    set_field(document, "tree.depth", std::to_string(deepest_tree));
    document.notices.push_back(
        {NoticeKind::input_read,
         format_text("on this page, a tree's depth is capped at {}", deepest_tree)});
  }
}

// The page lists all the entries itself, so it needs no notice about them.
Document read_with(const Source& source, std::size_t index, std::string_view columns) {
  return read_entry(
      source, index,
      {.all = true, .columns = columns.empty() ? ColumnNames() : parse_columns(columns)});
}

// How an entry reads with one order of columns. An empty order leaves that to the file.
struct Trial {
  bool is_valid = false;
  /// Nothing in the file settles the order.
  bool is_in_doubt = false;
  std::string error = {};
};

Trial try_reading(const Source& source, std::size_t index, std::string_view columns) {
  Trial trial;
  try {
    const Document document = read_with(source, index, columns);
    trial.is_in_doubt = document.has_bare_rows || document.format_hint;
    read_system_scene(document);
    trial.is_valid = true;
  } catch (const Error& error) {
    trial.is_in_doubt = trial.is_in_doubt || advice_of(error).key == "columns";
    trial.error = message_of(error);
  }
  return trial;
}

std::vector<std::string> orders_that_fit(const Source& source, std::size_t index) {
  std::vector<std::string> orders = usual_columns();
  for (const std::string order : {"a,b,c,d,e,f", "a,b,c,d,e,f,p"})
    orders.insert(orders.end(), {"-," + order, order + ",-"});
  std::erase_if(orders, [&](const std::string& order) {
    return !try_reading(source, index, order).is_valid;
  });
  return orders;
}

// If there is no valid one, it is the first, whose error the page then shows.
std::size_t first_valid_entry(const Source& source) {
  for (std::size_t index = 0; index < source.entries.size(); ++index) {
    if (try_reading(source, index, {}).is_valid) return index;
  }
  return 0;
}

std::optional<Source> parse_unless_picture(std::string_view bytes, const std::string& file) {
  try {
    return parse_source(bytes, file);
  } catch (const AdvisedError& error) {
    if (error.advice().value != "fit") throw;
    return std::nullopt;
  }
}

}  // namespace

Answer list_presets() {
  Answer answer;
  Value& presets = answer.json.set("presets", Value::list());
  for (const Builtin& builtin : builtin_presets()) {
    Value& preset = presets.items.emplace_back(Value::object());
    preset.set("name", Value::of_text(builtin.name));
    preset.set("description", Value::of_text(describe_builtin(builtin)));
  }
  answer.json.set("palettes", list_of_texts(palette_names()));
  return answer;
}

Answer survey_input(const Field& request, std::string_view bytes) {
  Answer answer;
  const std::optional<Source> source = parse_unless_picture(bytes, request.at("file").text());
  answer.json.set("is_picture", Value::of_boolean(!source));
  if (!source) return answer;
  const auto entry = request.find("entry");
  const std::size_t index = entry ? source->find(entry->text()) : first_valid_entry(*source);
  const Trial trial = try_reading(*source, index, {});
  answer.json.set("entries", list_of_texts(source->names));
  answer.json.set("entry", Value::of_text(source->names[index]));
  answer.json.set("fault", Value::of_text(trial.error));
  answer.json.set(
      "orders", trial.is_in_doubt ? list_of_texts(orders_that_fit(*source, index)) : Value::list());
  return answer;
}

Answer open_input(const Field& request, std::string_view bytes) {
  const auto file = request.find("file");
  const Source source =
      file ? parse_source(bytes, file->text()) : builtin_source(request.at("name").text());
  const auto entry = request.find("entry");
  const auto columns = request.find("columns");
  const std::size_t index = entry ? source.find(entry->text()) : 0;
  Document document = read_with(source, index, columns ? columns->text() : "");
  if (const auto variant = request.find("variant"))
    apply_edits(document, {.variant = variant->whole(0, UINT64_MAX)});
  if (document.root.kind == Value::Kind::object && document.root.find("name") == nullptr)
    document.root.set("name", Value::of_text(source.names[index]));
  cap(document);
  return with_preset(document);
}

}  // namespace ifsrender::web
