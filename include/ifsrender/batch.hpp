// Many presets at once: a stack of pictures, a morph, an animation or a contact sheet.
//
// The `options` apply to every preset. An error in one of them names its index, as in
// "presets[3]". These functions report to the `Control`, and not to the presets' own listeners.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>
#include "ifsrender/ifsrender.hpp"

#pragma GCC visibility push(default)
namespace ifsrender {

/// Pictures of one size and format, each laid out as a `Picture`, one after another.
struct PictureStack {
  std::size_t count = 0;
  int width = 0;
  int height = 0;
  int channels = 3;
  int depth = 8;
  std::vector<std::uint8_t> bytes;
};

/// Draws small pictures side by side, one on each thread.
PictureStack render_many(std::span<const Preset> presets, const PictureOptions& options = {},
                         const Control& control = {});

/// The presets that `--morph FRAMES` draws, with so many from each of the `presets` to the next.
/// They have the first one's options, and blend the colours of all.
std::vector<Preset> morph(std::span<const Preset> presets, std::size_t frames,
                          const PictureOptions& options = {}, const Control& control = {});

struct AnimationOptions {
  double fps = 25;
  /// Play the frames forwards and then backwards.
  bool bounce = false;
  /// Let the window follow the attractor. Otherwise one window holds every frame.
  bool follow = false;
  /// Whether each frame is a small step from the one before, so that they should share their
  /// samples and exposure. By default they do if they all come from one preset, or from a morph.
  std::optional<bool> smooth = {};
  PictureOptions picture = {};
};

/// Writes .gif, .apng, .mp4 or .webm. An old file is replaced whole or not at all.
void write_animation(std::span<const Preset> presets, const std::string& path,
                     const AnimationOptions& options = {}, const Control& control = {});

struct SheetOptions {
  /// The cells in a row. Zero chooses a number.
  int columns = 0;
  /// One for each preset, or none to use their names.
  std::vector<std::string> captions = {};
  /// `size` is that of a cell, and `title` and `subtitle` head the sheet.
  PictureOptions picture = {};
};

/// Writes .png, .jpg or .svg. An old file is replaced whole or not at all.
void write_sheet(std::span<const Preset> presets, const std::string& path,
                 const SheetOptions& options = {}, const Control& control = {});

}  // namespace ifsrender
#pragma GCC visibility pop
