// A preset as a tree of values. Every reader produces one, edits change it, and `show` prints it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "base/notice.hpp"
#include "geometry/geometry.hpp"

namespace ifsrender {

/// Counted from 1. Zero where it is not known, as for a value from a flag.
struct Place {
  int line = 0;
  int column = 0;
};

/// `origin:line:column`, as far as that is known.
std::string format_place(std::string_view origin, Place place);

struct Value {
  enum class Kind { null, boolean, number, text, list, object };

  Kind kind = Kind::null;
  /// A number stays as it was written, so that all 64 bits of a seed survive.
  std::string text = {};
  std::vector<Value> items = {};
  /// Its name in the object that holds it.
  std::string key = {};
  Place place = {};

  static Value of(double number);
  static Value of_whole(std::uint64_t number) { return {Kind::number, std::to_string(number)}; }
  static Value of_boolean(bool truth) { return {Kind::boolean, truth ? "true" : "false"}; }
  static Value of_text(std::string_view text) { return {Kind::text, std::string(text)}; }
  static Value of_list(std::span<const double> numbers);
  static Value of_box(const Box& box);
  /// An object with the keys a to f.
  static Value of_map(const Affine& map);
  static Value list() { return {Kind::list}; }
  static Value object() { return {Kind::object}; }

  bool is_scalar() const { return kind != Kind::list && kind != Kind::object; }

  // These treat anything but an object as having no members.
  const Value* find(std::string_view name) const;
  Value* find(std::string_view name);
  void erase(std::string_view name);
  /// Replaces or adds a member of an object.
  Value& set(std::string_view name, Value value);
};

/// A key in the one spelling that the tree holds: lower case, `_` for `-`, `p` for `weight`.
std::string canonical_key(std::string_view key);

struct Document {
  /// Names the file in messages.
  std::string origin;
  Value root;
  /// Names the entry in messages, if the file has several.
  std::string entry = {};
  /// These are shown only if the document is valid, so that a refusal stays one line.
  Notices notices = {};

  /// The file that was asked for, if it is missing and this built-in preset stands in for it.
  std::string missing_file = {};

  /// True for the built-in `random`, whose maps follow from a variant's number.
  bool is_random = false;

  /// True if nothing in the file names its columns, so they were read as a b c d e f p.
  bool has_bare_rows = false;
  /// A likelier column order. It is shown as a warning, or at the end of a refusal.
  std::optional<Notice> format_hint = {};

  /// The paths of the keys that edits have set, such as `render.gamma`.
  std::vector<std::string> edited = {};
  /// True if an animation's camera set the option `hold`, from the frames' own windows.
  bool is_held_by_camera = false;

  /// Whether the `render` block sets this option.
  bool has_option(std::string_view key) const {
    const Value* render = root.find("render");
    return render != nullptr && render->find(key) != nullptr;
  }
  /// The file, place and entry, for the start of a message.
  std::string label(Place place = {}) const;
};

/// What each of a row's numbers means, as `--columns` gives it. Empty leaves that to the file.
using ColumnNames = std::vector<std::string>;

/// One of a file's systems. It is read only when asked for, so a broken one cannot stop the others.
struct Entry {
  std::string name;
  std::function<Document(const ColumnNames&)> read_with;
  /// A shorter name that also finds it, unless another entry has that name in full.
  std::string short_name = {};

  Document read() const { return read_with({}); }
};

/// A preset with these `maps`, and with a name unless that is empty.
Value preset_of_maps(std::string_view name, Value maps);

}  // namespace ifsrender
