// Checking a document, and converting it to a system with the options of its picture.
#pragma once

#include "model/attractor.hpp"
#include "options/option_table.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// The version of presets, and of the recipes in PNGs.
constexpr int format_version = 1;

struct Scene {
  Attractor attractor;
  Options options;
};

/// Throws if the document is invalid, or if its system has no attractor. The samples and one side
/// of the picture may still be automatic: `prepare_job` chooses them.
Scene read_scene(const Document& document);

/// The same without the stage and the rotation, which belong to a picture and not to the system.
Scene read_system_scene(Document document);

/// The scene's options alone. This is cheaper, because it does not look for an attractor.
Options read_scene_options(const Document& document);

/// Reads only the `render` block, so defaults that depend on the system are not applied.
Options read_options(const Document& document);

/// The preset with its format version first. `$schema` is removed, because it is often a path on
/// the author's machine.
Value versioned(const Document& document);

/// The option's value as a preset stores it, or null if the option is not in use.
Value option_value(const OptionSpec& spec, const Options& options);

/// The preset that a PNG carries. It spells out every option, so later defaults cannot change it.
Value make_recipe(const Document& document, const Options& options);

}  // namespace ifsrender
