// Notices: things that the user should know, but that do not stop the work.
//
// A notice says what happened in words that suit every front end. Its advice is a setting, which
// each front end writes in its own way: as a flag, as a keyword, or not at all.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ifsrender {

enum class NoticeKind {
  /// How an input was read: lines that were skipped, or a unit that was assumed.
  input_read,
  first_entry,
  builtin_fallback,
  identity_map,
  too_few_samples,
  /// The automatic number of samples is at its ceiling, so the picture will be slow.
  sample_ceiling,
  /// The message starts with the key of a setting.
  no_effect,
  /// The output is not stored in the way that the user may expect.
  output_format,
  /// A guess at what someone who draws one picture by hand may have meant.
  hint,
  /// Something else worth trying. It is shown only on a terminal.
  suggestion,
  /// A file was written, deleted or kept.
  file,
  shard,
  // The kinds from here on are warnings: the result may not be what the user wants.
  input_doubtful,
  missing_input,
  poor_window,
  stale_file,
  playback,
  poor_fit,
};

/// A setting that would help, such as `center` = `fixed:N`. An empty key means no advice. The key
/// `command` recommends one of the program's commands, or whatever a front end has in its place.
struct Advice {
  std::string key;
  std::string value;
  /// The words that introduce it, such as "to aim at a fixed point". May be empty.
  std::string purpose = {};

  /// The message and then the advice. `action` is the front end's wording of the setting, such as
  /// "give --seed 2". If it is empty, the advice is left out.
  std::string after(const std::string& message, std::string_view action) const {
    if (action.empty() || key.empty()) return message;
    return message + "; " + purpose + (purpose.empty() ? "" : ", ") + std::string(action);
  }
};

struct Notice {
  NoticeKind kind;
  std::string message;
  Advice advice = {};

  bool is_warning() const { return kind >= NoticeKind::input_doubtful; }

  /// The notice as one line, with the front end's wording of the advice.
  std::string line(std::string_view action = {}) const {
    return advice.after((is_warning() ? "warning: " : "") + message, action);
  }
};

using Notices = std::vector<Notice>;

}  // namespace ifsrender
