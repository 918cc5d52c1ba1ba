// Everything that a front end can ask of a run: its inputs, edits, sweeps and output.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>
#include "options/options.hpp"
#include "run/edits.hpp"
#include "run/shard.hpp"
#include "run/sweep.hpp"

namespace ifsrender {

/// A fixed camera has one window that holds every frame. The other kind follows them smoothly.
enum class CameraMotion { fixed, follow };

struct Request {
  /// Files and the names of built-in presets. `-` is standard input.
  std::vector<std::string> inputs;
  /// If this is set, it gives the preset of each input by its index, and the inputs are only
  /// names. Any thread may call it.
  std::function<Document(std::size_t)> preset_of;
  /// Each input is a small step from the one before, as the frames of a sweep are.
  bool inputs_are_smooth = false;
  /// The files that listed some of the inputs. Like the inputs, they are never overwritten.
  std::vector<std::string> input_lists;
  EntryChoice entries;
  /// Make a job for each common column order that fits the input.
  bool tries_columns = false;
  Edits edits;
  Sweep sweep;

  /// The frames from each input to the next, or zero for no morph.
  std::size_t morph_frames = 0;
  /// Play the jobs forwards and then backwards.
  bool bounces = false;
  /// An animation always has a camera. Separate pictures have one only if this is set.
  std::optional<CameraMotion> camera;
  double fps = 25;

  /// A file name with placeholders, or a folder that ends in `/`.
  std::optional<std::string> output;
  /// The output is one file's name, and braces in it are not placeholders.
  bool output_is_literal = false;
  bool is_sheet = false;
  /// Zero leaves the number of cells in a row to the sheet.
  int sheet_columns = 0;
  bool skips_existing = false;
  Shard shard;
  /// If this is set, reports carry a preview of about this size.
  std::optional<Size> preview_size;
};

}  // namespace ifsrender
