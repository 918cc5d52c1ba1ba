// ifsrender as a library: load or build a preset, change it, and draw it.
//
// Every function throws `ifsrender::Error` on bad input, and none prints. A preset that no thread
// is changing may be drawn by many at once.
//
// The other headers in this folder draw many presets, compare pictures, fit them and make datasets.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "ifsrender/error.hpp"

namespace ifsrender {
struct PresetAccess;
}

#pragma GCC visibility push(default)
namespace ifsrender {

/// x' = a x + b y + e, y' = c x + d y + f, chosen with a chance in proportion to `weight`.
struct WeightedMap {
  double a = 0;
  double b = 0;
  double c = 0;
  double d = 0;
  double e = 0;
  double f = 0;
  double weight = 1;
};

/// Row by row from the top.
template <class Value>
struct Raster {
  int width = 0;
  int height = 0;
  std::vector<Value> values;
};

/// A picture as PNG stores it: row by row from the top, in sRGB.
struct Picture {
  int width = 0;
  int height = 0;
  /// 1 for grey, 3 for RGB, or 4 with straight alpha.
  int channels = 3;
  /// The bits of a channel: 8, or 16 with the high byte first.
  int depth = 8;
  std::vector<std::uint8_t> bytes;
};

/// A rectangle of the plane, with y up.
struct Extent {
  double xmin = 0;
  double xmax = 0;
  double ymin = 0;
  double ymax = 0;
};

/// A picture, with the facts about it.
struct Drawing {
  Picture picture;
  /// Where the picture's four edges lie in the plane. It includes any captions and axes.
  Extent extent;
  std::uint64_t samples = 0;
  /// The checksum of the pixels, as `--json` prints it.
  std::string digest;
};

/// How a long call runs, and what it tells its caller. Each function may be empty. If one throws,
/// the work stops, no file is left half written, and the exception reaches the caller.
struct Control {
  /// Zero means all usable cores. It never changes the result.
  int threads = 0;
  /// Gets the lines that the program would print, such as a warning that a picture is empty.
  std::function<void(const std::string&)> listener = {};
  /// Gets the share of the work that is done, which rises from 0 to 1. Any thread may call it, but
  /// only one at a time.
  std::function<void(double)> progress = {};
  /// Several threads call it at once, and often. When it returns true, the call throws `Cancelled`.
  std::function<bool()> should_stop = {};
};

/// Picture options as keys and values, such as `{{"size", "300"}, {"palette", "ocean"}}`.
using PictureOptions = std::vector<std::pair<std::string, std::string>>;

/// A point of the chaos game, and the number of the map that led to it.
struct OrbitPoint {
  double x = 0;
  double y = 0;
  std::size_t map = 0;
};

/// A system with the options of its picture. Copies are independent.
class Preset {
 public:
  /// A file in any format that the program reads, or the name of a built-in preset. For a file of
  /// several systems, `entry` chooses one; the default is the first.
  static Preset load(const std::string& input, std::string_view entry = {});
  /// The content of such a file.
  static Preset parse(std::string_view content, std::string_view entry = {});
  /// The same two for a table. `columns` says what its numbers are, such as "a,b,e,c,d,f,p".
  static Preset load(const std::string& input, std::string_view entry, std::string_view columns);
  static Preset parse(std::string_view content, std::string_view entry, std::string_view columns);
  static Preset from_maps(std::span<const WeightedMap> maps);

  // Copying is cheap, so there is no move, and no preset is ever empty.
  Preset(const Preset&) = default;
  Preset& operator=(const Preset&) = default;

  /// As `--set KEY=VALUE` does: `set("size", "800x600")`, `set("maps.1.b", "0.06")`, `set("stage",
  /// "3")`. An unknown key throws at once, but the preset as a whole is checked when it is drawn.
  Preset& set(std::string_view key, std::string_view value);

  /// The same for a key of the `render` block, and for no other.
  Preset& set_option(std::string_view key, std::string_view value);
  /// Sets several options together, as flags do. The order of the keys does not matter.
  Preset& set_options(const PictureOptions& options);

  /// As `--weights` does: numbers between commas, or "auto".
  Preset& set_weights(std::string_view weights);
  /// As `--variant` does, for `random` or a preset with a seed of its own.
  Preset& choose_variant(std::uint64_t variant);
  /// As `--mutate AMOUNT --variant VARIANT` does.
  Preset& mutate(double amount, std::uint64_t variant = 0);

  // These three set the members of a `Control`, for each later call on this preset or its copies.

  Preset& listen(std::function<void(const std::string&)> listener);
  Preset& on_progress(std::function<void(double)> progress);
  Preset& stop_when(std::function<bool()> should_stop);

  /// Whether `choose_variant` makes up new maps, as it does for the built-in `random`. `to_json`
  /// does not record this, so a program that stores presets can restore it with `set_random`.
  bool is_random() const;
  Preset& set_random(bool is_random);

  std::string to_json() const;
  /// The maps as numbers, which `from_maps` takes back. Their weights add up to 1. The listener is
  /// told if the system has more than these, such as copies. A tree is refused.
  std::vector<WeightedMap> maps() const;
  /// What `ifsrender info --json` prints.
  std::string info_json(int threads = 0) const;
  /// What `ifsrender points -n COUNT` prints.
  std::vector<OrbitPoint> points(std::uint64_t count) const;

  // For these, `threads` of 0 means all usable cores. It never changes the result.

  /// The very pixels that its PNG would hold.
  Picture render(int threads = 0) const;
  /// The same pixels, with the part of the plane that they show.
  Drawing draw(int threads = 0) const;
  /// Four bytes a pixel: sRGB and straight alpha.
  Raster<std::uint8_t> render_rgba(int threads = 0) const;
  /// The hits in each pixel.
  Raster<std::uint64_t> render_counts(int threads = 0) const;
  /// The bytes of a file in the format "png", "jpg", "svg" or "npy".
  std::string encode(std::string_view format, int threads = 0) const;
  /// Writes .png, .jpg, .svg or .npy. An old file is replaced whole or not at all.
  void write(const std::string& path, int threads = 0) const;

 private:
  friend struct PresetAccess;
  struct __attribute__((visibility("hidden"))) Content;
  explicit Preset(Content content);

  std::shared_ptr<const Content> content_;
};

/// The names that `Preset::load` knows.
std::vector<std::string> builtin_names();

/// The names of the systems in a file, as `ifsrender list` prints them. `Preset::load` takes each.
std::vector<std::string> entry_names(const std::string& input);

/// Such as "1.2.0".
std::string_view version();

}  // namespace ifsrender
#pragma GCC visibility pop
