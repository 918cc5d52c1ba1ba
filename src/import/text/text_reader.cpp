#include "import/text/text_reader.hpp"
#include <algorithm>
#include <exception>
#include <memory>
#include <optional>
#include <set>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "import/columns.hpp"
#include "import/foreign_keys.hpp"
#include "import/format_hints.hpp"
#include "import/text/accounting.hpp"
#include "import/text/equations.hpp"
#include "import/text/lines.hpp"
#include "import/text/markup.hpp"
#include "import/text/matrix_blocks.hpp"
#include "import/text/program_reader.hpp"
#include "import/text/table_reader.hpp"
#include "import/text/weights.hpp"

namespace ifsrender {

namespace {

// What a text says of its maps elsewhere than in their rows.
struct Notes {
  /// For rows with no header of their own, from a comment such as `# a b e c d f p`.
  ColumnNames header;
  ColumnNames formula;
  std::vector<WeightList> weight_lists;
};

ColumnNames header_in_comments(std::string_view input) {
  ColumnNames header;
  for_each_line(input, [&](std::string_view line, int) {
    constexpr std::size_t longest = 120;
    if (!header.empty() || line.size() > longest || count_numerals(line) > 0) return;
    ColumnNames names;
    for (const std::string_view word : tokens(line, " \t,;|#/%*[](){}\"'")) {
      std::string name = column_named(word);
      if (name.empty() && names.empty()) continue;
      if (!is_listed(name, "name color")) names.push_back(std::move(name));
    }
    if (names_a_map(names) && std::set(names.begin(), names.end()).size() == names.size() &&
        std::ranges::count(names, "") == 0)
      header = std::move(names);
  });
  return header;
}

std::size_t row_width(const Value& maps) {
  const Value* row = maps.items.empty() ? nullptr : maps.items.front().find(row_key);
  return row != nullptr ? row->items.size() : 0;
}

Document finish(Document document, const Notes& notes, const ColumnNames& columns) {
  const Value* maps = document.root.find("maps");
  const bool has_header =
      maps != nullptr && !notes.header.empty() && row_width(*maps) == notes.header.size();
  apply_columns(document, columns.empty() && has_header ? notes.header : columns);
  if (maps == nullptr || maps->items.empty()) return document;
  if (columns.empty() && !notes.formula.empty() && maps->items.front().find("e") != nullptr)
    apply_columns(document, notes.formula);

  std::vector<Value>& items = document.root.find("maps")->items;
  for (const WeightList& list : notes.weight_lists) {
    if (list.weights.size() != items.size() || items.front().find("p") != nullptr) continue;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (items[i].kind == Value::Kind::object) items[i].set("p", Value::of(list.weights[i]));
    }
  }
  if (columns.empty()) add_format_hint(document);
  return document;
}

std::vector<Entry> entries_of(std::vector<Value> systems, const std::string& origin,
                              const std::shared_ptr<const Notes>& notes) {
  std::vector<Entry> entries;
  for (Value& system : systems) {
    const Value* own_name = system.find("name");
    std::string name = own_name != nullptr ? own_name->text : systems.size() > 1 ? system.key : "";
    // A first row of words is a header, which the notes have.
    const auto is_word = [](const Value& cell) {
      return cell.kind == Value::Kind::text && !column_named(cell.text).empty();
    };
    if (system.kind == Value::Kind::list && system.items.size() > 1 &&
        system.items[0].items.size() > 3 && std::ranges::all_of(system.items[0].items, is_word) &&
        !notes->header.empty())
      system.items.erase(system.items.begin());
    entries.push_back(
        {std::move(name), [origin, notes, root = std::move(system)](const ColumnNames& columns) {
           Document document = {origin, root};
           adopt(document);
           return finish(std::move(document), *notes, columns);
         }});
  }
  return entries;
}

std::vector<Entry> entries_of(std::vector<Table> tables, const std::string& origin,
                              const std::shared_ptr<const Notes>& notes) {
  std::vector<Entry> entries;
  entries.reserve(tables.size());
  for (Table& table : tables) {
    entries.push_back(
        {"", [origin, notes, own = std::move(table)](const ColumnNames& columns) {
           Document document = read_table(own, origin, columns.size());
           std::string lines;
           for (const int line : own.passed_over)
             lines += format_text("{}{}", lines.empty() ? "" : ", ", line);
           if (!lines.empty())
             document.notices.push_back(
                 {NoticeKind::input_read,
                  format_text("{}: passed over {} {}, with too few numbers for a map", origin,
                              own.passed_over.size() == 1 ? "line" : "lines", lines)});
           return finish(std::move(document), *notes, columns);
         }});
  }
  return entries;
}

// A list of weights under a table is no row of it, unless the table has its maps in columns.
Grid without_weight_lists(Grid grid, const std::vector<WeightList>& lists) {
  for (std::size_t i = 1; i < grid.rows.size(); ++i) {
    const std::vector<TableCell>& above = grid.rows[i - 1].cells;
    const bool is_sideways = !above.empty() && column_named(above[0].text) == "f";
    const bool is_list = std::ranges::count(lists, grid.rows[i].line, &WeightList::line) > 0;
    if (is_list && !is_sideways) grid.rows[i].comment = true;
  }
  return grid;
}

}  // namespace

std::vector<Entry> read_free_text(std::string_view text, const std::string& origin) {
  const std::string input = without_latex(without_wiki_tables(without_html(plain_text(text))));
  const bool may_have_code = input.find_first_of("([{=:*x") != std::string::npos;
  const code::Program program =
      may_have_code ? code::tokenize(input) : code::Program{.without_data = input};
  const auto notes = std::make_shared<Notes>(Notes{
      {}, may_have_code ? columns_from_formula(input) : ColumnNames(), find_weight_lists(input)});

  const Grid grid =
      without_weight_lists(in_context(origin, [&] { return cut_into_cells(program.without_data); }),
                           notes->weight_lists);
  if (std::optional<Value> maps = read_matrix_blocks(grid))
    return {entry_of({origin, preset_of_maps("", std::move(*maps))})};
  std::vector<Entry> entries;
  bool has_table = true;
  try {
    std::vector<Table> tables = find_tables(grid, origin);
    has_table = !tables.empty() && tables.front().is_convincing();
    entries = entries_of(std::move(tables), origin, notes);
  } catch (const Error&) {
    // Lines of code may look like a damaged table, so the error waits for what the code gives.
    if (!program.mentions_chance) throw;
    entries = {{"", [error = std::current_exception()](const ColumnNames&) -> Document {
                  std::rethrow_exception(error);
                }}};
  }
  if (has_table && !program.mentions_chance && !program.mentions("prob")) return entries;

  if (!has_table) notes->header = header_in_comments(input);
  if (!has_table && notes->formula.empty()) notes->formula = columns_from_indices(program);
  const auto make_entries = [&](std::vector<Value> systems) {
    return entries_of(std::move(systems), origin, notes);
  };
  try {
    std::vector<Entry> systems =
        read_program(program, has_table ? entries : std::vector<Entry>(), make_entries, origin);
    if (!systems.empty()) return systems;
  } catch (const Error&) {
    if (!has_table) throw;
    return entries;
  }
  // A table with too few columns may still be read with --columns.
  if (entries.empty() || program.mentions_chance)
    throw NoSystemError(origin + ": " + explain_absence(program));
  return entries;
}

std::vector<Entry> read_json_systems(Value root, const std::string& origin) {
  const auto notes = std::make_shared<Notes>();
  const auto contains_system = [](const Value& item) {
    return is_preset(item) || is_list_of_maps(item);
  };
  const bool is_own = root.find("maps") != nullptr || root.find("polygon") != nullptr ||
                      root.find("tree") != nullptr;
  // A list of systems, or an object with several under their names.
  const bool is_collection = !is_own && !is_preset(root) &&
                             root.items.size() > (root.kind == Value::Kind::list ? 0U : 1U) &&
                             !is_list_of_maps(root) &&
                             std::ranges::all_of(root.items, contains_system);
  if (is_collection) return entries_of(std::move(root.items), origin, notes);
  if (root.kind == Value::Kind::list && !root.items.empty()) {
    for (const Value& heading : root.items.front().items)
      notes->header.push_back(column_named(heading.text));
    if (!names_a_map(notes->header)) notes->header.clear();
  }
  std::vector<Value> one;
  one.push_back(std::move(root));
  return entries_of(std::move(one), origin, notes);
}

}  // namespace ifsrender
