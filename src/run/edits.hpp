// The flags that choose or change a system and its picture.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "import/source_file.hpp"
#include "preset/scene.hpp"

namespace ifsrender::cli {

struct Assignment {
  std::string key;
  std::string value;
};

/// Reads KEY=VALUE.
Assignment parse_assignment(std::string_view flag, std::string_view text);

class Overrides {
 public:
  /// Throws on any value that is bad whatever the preset.
  explicit Overrides(const Arguments& arguments);

  /// The entry that `--entry` names, or the first.
  std::size_t choose_entry(const Source& source) const;
  /// Reads an entry and chooses its variant. Then it applies `--set`, `--weights`, the picture's
  /// own
  /// flags, what is `swept`, and `--mutate`. Any `columns` stand in for those of `--columns`.
  Document read(const Source& source, std::size_t entry, std::span<const Assignment> swept = {},
                const Columns& columns = {}) const;

  bool tries_columns() const { return tries_columns_; }

 private:
  struct Variation {
    std::optional<std::uint64_t> variant;
    std::optional<double> mutation;

    /// False if the key is neither `variant` nor `mutate`.
    bool take(const Assignment& assignment);
  };

  std::optional<std::string> entry_;
  bool all_entries_;
  bool tries_columns_;
  Columns columns_;
  std::vector<Assignment> fields_;
  std::optional<std::string> weights_;
  std::vector<Assignment> options_;
  Variation variation_;
  /// A film is in fine quality unless it is told otherwise.
  bool prefers_fine_;
};

/// The one input of `show` or `points`, with the flags applied. Throws if it is not sound.
Document read_input(const Arguments& arguments, Console& console);

}  // namespace ifsrender::cli
