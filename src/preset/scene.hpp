// A document, checked and ready to draw.
#pragma once

#include "model/attractor.hpp"
#include "options/option_table.hpp"
#include "preset/document.hpp"

namespace ifsrender {

/// Of presets, and of the recipes in PNGs.
constexpr int format_version = 1;

struct Scene {
  Attractor attractor;
  Options options;
};

/// Throws on any fault in the document, and if its system has no attractor. The samples may be yet
/// to be chosen.
Scene read_scene(const Document& document);

/// The same without the stage and the turn, which belong to a picture and not to the system.
Scene read_system_scene(Document document);

/// The scene's options, at less cost where it can: the system may not be checked for an attractor.
Options read_scene_options(const Document& document);

/// Only the `render` block.
Options read_options(const Document& document);

/// The preset with its format version first, and without the address of a schema, which is often a
/// path on its author's machine.
Value versioned(const Document& document);

/// The option's value as a preset holds it; null if the option is not in use.
Value option_value(const OptionSpec& spec, const Options& options);

/// The preset that a PNG carries. It spells out every option, so later defaults cannot change it.
Value make_recipe(const Document& document, const Options& options);

}  // namespace ifsrender
