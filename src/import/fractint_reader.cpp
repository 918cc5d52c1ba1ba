#include "import/fractint_reader.hpp"
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/format_hints.hpp"
#include "import/text/lines.hpp"

namespace ifsrender {
namespace {

constexpr std::string_view spaces = " \t\f\v";
constexpr std::string_view separators = " \t\f\v,";

// The text of one entry, without comments, as a line for each line of the file.
struct RawEntry {
  std::string name;
  int line = 1;
  std::string body = {};
  bool bare = false;
  bool solid = false;
  bool closed = false;
};

std::string_view take_line(std::string_view& text) {
  const std::size_t end = std::min(text.find('\n'), text.size());
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return line.substr(0, line.find(';'));
}

// Fractint's own name for an entry ends at the first space.
std::string fractint_name(std::string_view name) {
  return std::string(name.substr(0, name.find_first_of(spaces)));
}

// The mark may also follow the brace. Without it, rows of 13 numbers give a 3D entry away.
bool is_solid(const RawEntry& entry) {
  const std::string_view body = entry.body;
  if (entry.solid || lowercase(trim(body)).starts_with("(3d)")) return true;
  std::size_t rows = 0;
  for (const std::string_view line : tokens(body, "\n")) {
    const std::vector<std::string_view> words = tokens(line, separators);
    if (words.empty() || !to_number(words.front())) continue;
    if (words.size() != 13 || line.find('.') == std::string_view::npos) return false;
    ++rows;
  }
  return rows > 0;
}

RawEntry start_entry(std::string_view heading, int line) {
  RawEntry entry = {std::string(trim(heading)), line};
  if (const std::size_t mark = lowercase(entry.name).rfind("(3d)"); mark != std::string::npos) {
    entry.name = std::string(trim(heading).substr(0, mark));
    entry.name = std::string(trim(entry.name));
    entry.solid = true;
  }
  return entry;
}

std::vector<RawEntry> cut_entries(std::string_view text) {
  std::vector<RawEntry> entries;
  std::string_view heading;
  for (int number = 1; !text.empty(); ++number) {
    std::string_view line = take_line(text);
    while (true) {
      const bool inside = !entries.empty() && !entries.back().closed;
      const std::size_t brace = line.find_first_of(inside ? "{}" : "{");
      const std::string_view before = line.substr(0, brace);
      if (inside && (brace == std::string_view::npos || line[brace] == '}')) {
        entries.back().body.append(before).append("\n");
        entries.back().closed = brace != std::string_view::npos;
      } else if (!trim(before).empty()) {
        heading = before;
      }
      if (brace == std::string_view::npos) break;
      if (line[brace] == '{') entries.push_back(start_entry(std::exchange(heading, {}), number));
      if (entries.size() > limits::entries) fail("past the limit of {} entries", limits::entries);
      line.remove_prefix(brace + 1);
    }
  }
  return entries;
}

// "0,85 0,04 ..." would otherwise be read as twice as many whole numbers.
bool has_decimal_commas(std::string_view body) {
  if (body.find('.') != std::string_view::npos) return false;
  return std::ranges::any_of(tokens(body, "\n"), [](std::string_view line) {
    const std::vector<std::string_view> words = tokens(line, spaces);
    return words.size() >= 6 && line.find(',') != std::string_view::npos &&
           std::ranges::none_of(words, [](std::string_view word) { return word.ends_with(','); });
  });
}

// The weights that Fractint's rule really gives. It draws r from 0 to 1, and takes the first map
// whose running sum reaches r, or else the last.
std::vector<double> effective_weights(const std::vector<double>& written) {
  std::vector<double> weights;
  double sum = 0;
  double taken = 0;
  for (std::size_t i = 0; i < written.size(); ++i) {
    sum += written[i];
    const double running = i + 1 == written.size() ? 1 : std::clamp(sum, taken, 1.0);
    const double weight = running - taken;
    const bool as_written = std::abs(weight - written[i]) < 1e-12;
    weights.push_back(as_written ? std::max(written[i], 0.0) : weight < 1e-12 ? 0 : weight);
    taken = running;
  }
  return weights;
}

class EntryReader {
 public:
  EntryReader(const RawEntry& entry, const std::string& origin)
      : entry_(entry), document_{origin, {}, entry.name} {}

  Document read(const ColumnNames& columns) && {
    if (is_solid(entry_)) refuse(entry_.line, "it is 3D, and only 2D systems can be drawn");
    if (!entry_.closed) refuse(entry_.line, "its closing } is missing");
    read_numbers();
    if (numbers_.empty()) refuse(entry_.line, "it has no maps");
    const std::size_t width = six_a_line_ ? 6 : 7;
    if (numbers_.size() % width != 0) {
      refuse(entry_.line,
             format_text("it has {} numbers, where each map needs 7", numbers_.size()));
    }

    Value maps = Value::list();
    std::vector<double> weights;
    for (std::size_t i = 0; i < numbers_.size(); i += width) {
      const double* n = &numbers_[i];
      maps.items.push_back(Value::of_map({n[0], n[1], n[2], n[3], n[4], n[5]}));
      maps.items.back().place = {lines_[i], 0};
      if (width == 7) maps.items.back().set("p", Value::of(weights.emplace_back(n[6])));
    }
    document_.root = preset_of_maps(entry_.name, std::move(maps));
    document_.has_bare_rows = entry_.bare;
    apply_columns(document_, columns);
    if (columns.empty()) {
      add_format_hint(document_);
      weigh(*document_.root.find("maps"), weights);
    }
    return std::move(document_);
  }

 private:
  [[noreturn]] void refuse(int line, std::string_view cause) const {
    fail("{}: {}", document_.label({line, 0}), cause);
  }

  void read_numbers() {
    std::string body = plain_text(entry_.body);
    if (has_decimal_commas(body)) std::replace(body.begin(), body.end(), ',', '.');
    std::string_view rest = body;
    for (int line = entry_.line; !rest.empty(); ++line) {
      const std::vector<std::string_view> words = tokens(take_line(rest), separators);
      const auto bad = std::ranges::find_if(words, [](auto word) { return !to_number(word); });
      // Words may follow the opening brace, but a row of numbers with a typing slip is no remark.
      const auto numeric =
          std::ranges::count_if(words, [](auto word) { return !!to_number(word); });
      if (words.empty() ||
          (bad != words.end() && line == entry_.line && !entry_.bare && numeric < 5))
        continue;
      if (bad != words.end()) refuse(line, quote(*bad) + " is not a number");
      if (entry_.bare && words.size() != 6 && words.size() % 7 != 0) {
        refuse(line, words.size() == 13
                         ? "it is 3D, and only 2D systems can be drawn"
                         : format_text("a Fractint row has the 7 numbers a b c d e f p, not {}",
                                       words.size()));
      }
      six_a_line_ = six_a_line_ && words.size() == 6;
      if (numbers_.size() + words.size() > 7 * limits::maps) {
        refuse(line, format_text("past the limit of {} maps", limits::maps));
      }
      for (const std::string_view word : words) numbers_.push_back(to_number(word).value_or(0));
      lines_.resize(numbers_.size(), line);
    }
  }

  void weigh(Value& maps, const std::vector<double>& written) {
    std::vector<double> weights = effective_weights(written);
    const double sum = std::accumulate(written.begin(), written.end(), 0.0);
    if (std::ranges::count_if(weights, [](double weight) { return weight > 0; }) <= 1) {
      weights = written;
    } else if (std::abs(sum - 1) > 0.05 && !document_.format_hint) {
      document_.notices.push_back(
          {NoticeKind::input_doubtful,
           format_text(
               "{}: the weights add up to {:.4g}, so, as in Fractint, {}",
               document_.label({entry_.line, 0}), sum,
               sum < 1 ? "the last map gets the rest" : "the last maps get less or nothing")});
    }
    for (std::size_t i = 0; i < weights.size(); ++i) maps.items[i].set("p", Value::of(weights[i]));
  }

  const RawEntry& entry_;
  Document document_;
  std::vector<double> numbers_;
  std::vector<int> lines_;
  bool six_a_line_ = true;
};

}  // namespace

FractintEntries look_for_fractint_entries(std::string_view text) {
  if (!contains(text, "{") || contains(text, "</style>") || contains(text, "</script>"))
    return FractintEntries::none;
  const std::vector<RawEntry> entries = cut_entries(text);
  std::size_t named = 0;
  for (const RawEntry& entry : entries) {
    // Any words may follow the opening brace.
    const std::string_view body = entry.body;
    const std::string_view first = trim(body.substr(0, body.find('\n')));
    const std::string_view rows = count_numerals(first) < 5 || is_letter(first[0])
                                      ? body.substr(std::min(body.find('\n'), body.size()))
                                      : body;
    if (rows.find_first_of("[]()=|&:\"\\#%<") != std::string_view::npos ||
        entry.name.ends_with('=') || entry.name.ends_with("[]") || contains(entry.name, "\\"))
      continue;
    const auto letters = static_cast<std::size_t>(
        std::ranges::count_if(rows, [](char c) { return is_letter(c) && c != 'e' && c != 'E'; }));
    const std::vector<std::string_view> words =
        tokens(rows, has_decimal_commas(rows) ? " \t\n" : " \t\n,");
    if (words.size() >= 12 && letters < words.size()) return FractintEntries::certain;
    const bool has_name = !entry.name.empty() && !is_any_of(entry.name.front(), ",#/%") &&
                          !is_any_of(entry.name.back(), ":,([_");
    if (has_name && letters == 0 &&
        (words.size() >= 6 ||
         (std::ranges::count(body, '\n') > 1 && entry.closed && !contains(entry.name, "("))))
      ++named;
  }
  // A map in each pair of braces is a row of one system, unless each has a name. One may be a
  // title.
  if (named > 1 || (named == 1 && entries.size() == 1)) return FractintEntries::certain;
  return entries.empty() ? FractintEntries::none : FractintEntries::possible;
}

std::vector<Entry> read_fractint(std::string_view text, const std::string& origin) {
  std::vector<RawEntry> raw = in_context(origin, [&] { return cut_entries(text); });
  if (raw.empty()) {
    RawEntry& entry = raw.emplace_back(RawEntry{.name = "", .bare = true, .closed = true});
    while (!text.empty()) entry.body.append(take_line(text)).append("\n");
  }
  std::erase_if(
      raw, [](const RawEntry& entry) { return lowercase(fractint_name(entry.name)) == "comment"; });
  if (raw.empty()) fail("{}: it has only entries named \"comment\", which Fractint skips", origin);
  std::vector<Entry> entries;
  entries.reserve(raw.size());
  for (RawEntry& entry : raw) {
    const std::string name = entry.name;
    entries.push_back({name,
                       [origin, own = std::move(entry)](const ColumnNames& columns) {
                         return EntryReader(own, origin).read(columns);
                       },
                       fractint_name(name)});
  }
  return entries;
}

}  // namespace ifsrender
