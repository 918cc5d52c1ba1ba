// What the public classes share: a preset's content, and the conversions to the engine's types.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include "ifsrender/ifsrender.hpp"
#include "run/draw.hpp"
#include "run/edits.hpp"

namespace ifsrender {

struct Preset::Content {
  Document document;
  /// What `{name}` stands for, and the preset's caption on a sheet.
  std::string name = "preset";
  Control control = {};

  /// These return a new preset, so that a change that fails leaves the old one as it was.
  Preset changed(const std::function<void(Content&)>& change) const;
  Preset edited(const Edits& edits) const;
  Control control_with(int threads) const;
  /// Draws to the target that `target_for` gives, and passes on the notices.
  Result draw(int threads, const std::function<Target(const Options&)>& target_for,
              bool wants_digest = false) const;
};

/// Lets the rest of the library into a preset.
struct PresetAccess {
  static const Preset::Content& content(const Preset& preset) { return *preset.content_; }
  static Preset make(Document document, std::string name = "preset") {
    return Preset({std::move(document), std::move(name)});
  }
};

/// Throws if there is no such option.
Edits edits_of(const PictureOptions& options);

Picture to_picture(const Image& image);
/// Throws if the picture's fields disagree. `name` is the argument's.
Image image_of(const Picture& picture, std::string_view name);

/// Throws if the argument of this name is out of its range.
void require_between(std::string_view name, double value, double min, double max);

}  // namespace ifsrender
