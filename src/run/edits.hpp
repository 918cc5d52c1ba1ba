// Reading an entry of an input, and changing it. Every front end's changes are applied here.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>
#include "import/source.hpp"

namespace ifsrender {

struct EntryChoice {
  /// By default the first entry is used, with a notice if there are others.
  std::optional<std::string> name = {};
  bool all = false;
  ColumnNames columns = {};

  /// The entry that is named, or else the first.
  std::size_t index_in(const Source& source) const { return name ? source.find(*name) : 0; }
};

Document read_entry(const Source& source, std::size_t index, const EntryChoice& choice);

struct Assignment {
  std::string key;
  std::string value;
};

/// Changes to a preset. They are applied in the order of these members.
struct Edits {
  /// The value of `t` in the preset and in these edits. Without one, expressions keep their `t`.
  std::optional<double> time = {};
  std::optional<std::uint64_t> variant = {};
  /// Convert a polygon to plain maps, so that fields can edit them.
  bool as_maps = false;
  /// Any keys of the preset, in order.
  std::vector<Assignment> fields = {};
  /// Picture options. They are applied in the option table's order, whatever their order here.
  std::vector<Assignment> options = {};
  std::optional<std::string> weights = {};
  /// Use fine quality unless the preset or an edit chooses a quality.
  bool prefers_fine = false;
  std::optional<double> mutation = {};
  /// Chooses the mutant. The default is the variant.
  std::optional<std::uint64_t> mutation_seed = {};
  /// The map whose fixed point the camera dives into, as far as the time says.
  std::optional<std::size_t> dive = {};
  /// Values for `variant` and `mutate` that must wait for the time.
  std::vector<Assignment> timed = {};

  /// Adds a field. The keys `t`, `variant`, `as_maps` and `mutate` set those members instead.
  Edits& set(const Assignment& assignment);
  /// Adds a picture option. Throws if there is no such option.
  Edits& set_option(const Assignment& assignment);
  /// The last value that `set_option` was given for this key.
  std::optional<std::string> option(std::string_view key) const;
};

/// A `swept` value acts like a field, except that it wins over any other edit of the same thing.
void apply_edits(Document& document, Edits edits, std::span<const Assignment> swept = {});

}  // namespace ifsrender
