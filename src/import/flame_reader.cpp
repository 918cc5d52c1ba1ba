#include "import/flame_reader.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/portable_math.hpp"
#include "base/words.hpp"
#include "import/columns.hpp"
#include "import/flame_palette.hpp"
#include "import/flame_xml.hpp"
#include "model/system.hpp"

namespace ifsrender {
namespace {

struct FlameFile {
  std::string origin;
  pugi::xml_document xml;
  /// The lines of the file that come before this XML.
  int lines_before = 0;
  /// The offset at which each line starts.
  std::vector<std::ptrdiff_t> lines = {0};

  Place place_of(std::ptrdiff_t offset) const {
    return {
        lines_before + static_cast<int>(std::ranges::upper_bound(lines, offset) - lines.begin()),
        0};
  }
};

struct FlameFinder final : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& node) override {
    if (flame::is_named(node, "flame")) flames.push_back(node);
    return flames.size() <= limits::entries;
  }

  std::vector<pugi::xml_node> flames;
};

// A flame's brightness setting lifts dark palettes, which would be lost on black as they stand.
Color brightened(Color color) {
  const LinearRgb light = to_linear(color) + LinearRgb{0.002F, 0.002F, 0.002F};
  const float peak = std::max({light.r, light.g, light.b});
  return peak >= 0.6F ? color : to_color(0.6F / peak * light);
}

std::vector<Affine> symmetry_maps(double kind) {
  if (kind == 0 || kind != std::floor(kind))
    fail("a symmetry's kind must be a whole number other than 0");
  if (std::abs(kind) > limits::maps) fail("past the limit of {} maps", limits::maps);
  std::vector<Affine> maps;
  if (kind < 0) maps.push_back({-1, 0, 0, 1});
  for (int turn = 1; turn < std::abs(kind); ++turn)
    maps.push_back(Affine::similarity(1, 360 * turn / std::abs(kind), {}));
  return maps;
}

// flam3 rounds a symmetry's maps to six places, and then sorts them by their determinants.
std::vector<std::size_t> flam3_order(const std::vector<Affine>& maps) {
  const auto determinant = [&](std::size_t i) {
    const auto rounded = [](double value) { return std::round(value * 1e6) * 1e-6; };
    return Affine{rounded(maps[i].a), rounded(maps[i].b), rounded(maps[i].c), rounded(maps[i].d)}
        .determinant();
  };
  std::vector<std::size_t> order(maps.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, determinant);
  return order;
}

struct IndexStep {
  double target;
  double speed;
};

// Older files give a `symmetry` from -1 to 1 in place of the speed.
IndexStep index_step_of(pugi::xml_node xform, double usual_target) {
  const std::vector<double> index = flame::numbers(xform, "color");
  const double speed =
      flame::number(xform, "color_speed", (1 - flame::number(xform, "symmetry", 0)) / 2);
  return {std::clamp(index.empty() ? usual_target : index.front(), 0.0, 1.0),
          std::clamp(speed, 0.0, 1.0)};
}

class FlameReader {
 public:
  FlameReader(const FlameFile& file, pugi::xml_node flame, const std::string& name)
      : file_(file), flame_(flame), document_{file.origin, {}, name} {}

  Document read() && {
    const std::vector<pugi::xml_node> layers = flame::children(flame_, "layer");
    const pugi::xml_node body = layers.empty() ? flame_ : layers.front();
    at(flame_, [&] {
      if (layers.size() > 1) fail("it has several layers");
      require_flat_camera();
      palette_ = flame::palette_of(body);
    });
    read_maps(body);
    Affine final;
    for (const pugi::xml_node xform : flame::children(body, "finalxform")) {
      at(xform, [&] {
        final = read_final(xform) * final;
        if (is_applied(xform)) final_indices_.push_back(index_step_of(xform, 0));
      });
    }

    at(flame_, [&] {
      const std::size_t count = maps_.items.size();
      if (count == 0) fail("it has no xforms");
      document_.root = preset_of_maps(flame::text(flame_, "name"), std::move(maps_));
      add_transitions(count);
      document_.root.set("final", Value::of_map(camera() * final));
      if (!palette_.empty()) add_palette();
      document_.root.set("render", render_block()).place = file_.place_of(flame_.offset_debug());
    });
    return std::move(document_);
  }

 private:
  template <class Action>
  void at(pugi::xml_node node, Action&& action) const {
    in_context(document_.label(file_.place_of(node.offset_debug())), std::forward<Action>(action));
  }

  void require_flat_camera() const {
    for (const std::string_view key : {"cam_pitch", "cam_yaw", "cam_roll", "cam_bank"}) {
      if (flame::number(flame_, key, 0) != 0) fail("its camera is 3D ({})", key);
    }
    const std::string mirror = lowercase(flame::text(flame_, "post_symmetry_type"));
    if (!mirror.empty() && mirror != "none") fail("its post symmetry cannot be drawn");
  }

  // The symmetries' maps come last in the preset, wherever their elements stand.
  void read_maps(pugi::xml_node body) {
    const std::size_t xforms = flame::children(body, "xform").size();
    std::vector<Affine> symmetries;
    for (const pugi::xml_node node : body.children()) {
      at(node, [&] {
        if (flame::is_named(node, "xform")) {
          numbered_.push_back(maps_.items.size());
          read_xform(node);
        } else if (flame::is_named(node, "symmetry")) {
          const std::vector<Affine> added = symmetry_maps(flame::number(node, "kind", 1));
          for (const std::size_t i : flam3_order(added))
            numbered_.push_back(xforms + symmetries.size() + i);
          symmetries.insert(symmetries.end(), added.begin(), added.end());
        }
        if (numbered_.size() > limits::maps) fail("past the limit of {} maps", limits::maps);
      });
    }
    at(flame_, [&] {
      for (const Affine& symmetry : symmetries) {
        Value& map = add_map(symmetry, 1);
        add_color(map, 0.5);
        if (!palette_.empty()) map.set("color_speed", Value::of(0));
      }
      const double solo = flame::number(flame_, "soloxform", -1);
      for (std::size_t number = 0; solo >= 0 && number < numbered_.size(); ++number) {
        if (static_cast<double>(number) != solo)
          maps_.items[numbered_[number]].set("opacity", Value::of(0));
      }
    });
  }

  void read_xform(pugi::xml_node xform) {
    Value& map = add_map(flame::transform_of(xform), flame::number(xform, "weight", 0));
    map.place = file_.place_of(xform.offset_debug());
    // A flame's opacity is on a perceptual scale, where a half means a tenth of the ink.
    constexpr double log2_of_10 = 3.321928094887362;
    const bool hidden = lowercase(flame::text(xform, "plotmode")) == "off";
    const double opacity = hidden ? 0 : flame::number(xform, "opacity", 1);
    if (opacity < 1) map.set("opacity", Value::of(portable::pow(opacity, log2_of_10)));
    // Old files give two colour coordinates.
    const std::vector<double> index = flame::numbers(xform, "color");
    add_color(map, index.empty() ? 0 : index.front());
    // Without a colour, flam3 gives its xforms 0 and 1 by turns.
    const auto [target, speed] = index_step_of(xform, static_cast<double>(chaos_.size() % 2));
    if (!palette_.empty()) map.set("color_index", Value::of(target));
    if (!palette_.empty() && speed != Map().color_speed) map.set("index_speed", Value::of(speed));
    chaos_.push_back(flame::numbers(xform, "chaos"));
  }

  Value& add_map(const Affine& transform, double weight) {
    Value& map = maps_.items.emplace_back(Value::of_map(transform));
    map.set("p", Value::of(weight));
    return map;
  }

  void add_color(Value& map, double index) const {
    if (palette_.empty()) return;
    const double place = std::clamp(index, 0.0, 1.0) * static_cast<double>(palette_.size() - 1);
    const Color color = palette_[static_cast<std::size_t>(place)];
    map.set("color",
            Value::of_text(format_color(is_light(background()) ? color : brightened(color))));
  }

  // A final xform moves the index of each drawn point, which comes to the same as another palette.
  void add_palette() {
    Value& colors = document_.root.set("index_palette", Value::list());
    const std::size_t count = std::clamp<std::size_t>(palette_.size(), 2, limits::palette_colors);
    for (std::size_t i = 0; i < count; ++i) {
      double index = static_cast<double>(i) / static_cast<double>(count - 1);
      for (const IndexStep step : final_indices_) index += step.speed * (step.target - index);
      const auto place = std::lround(index * static_cast<double>(palette_.size() - 1));
      colors.items.push_back(
          Value::of_text(format_color(palette_[static_cast<std::size_t>(place)])));
    }
  }

  static bool is_applied(pugi::xml_node final) {
    return flame::number(final, "opacity", 1) != 0 && flame::number(final, "enabled", 1) != 0;
  }

  static Affine read_final(pugi::xml_node xform) {
    if (!is_applied(xform)) return {};
    if (flame::number(xform, "opacity", 1) < 1)
      fail("its final xform moves only some of the points");
    return flame::transform_of(xform);
  }

  void add_transitions(std::size_t count) {
    const auto plain = [](const std::vector<double>& row) {
      return std::ranges::all_of(row, [](double factor) { return factor == 1; });
    };
    if (std::ranges::all_of(chaos_, plain)) return;
    if (count > limits::maps_with_transitions) {
      fail("past the limit of {} maps with chaos", limits::maps_with_transitions);
    }
    chaos_.resize(count);
    Value& transitions = document_.root.set("transitions", Value::list());
    for (const std::vector<double>& written : chaos_) {
      std::vector<double> row(count, 1);
      for (std::size_t number = 0; number < std::min(count, written.size()); ++number)
        row[numbered_[number]] = written[number];
      transitions.items.push_back(Value::of_list(row));
    }
  }

  // From the flame's plane, y down, to one that is centred on the camera with y up.
  Affine camera() const {
    std::vector<double> center = flame::numbers(flame_, "center", 2);
    center.resize(2);
    return Affine{1, 0, 0, -1} * Affine::similarity(1, flame::number(flame_, "rotate", 0), {}) *
           Affine{1, 0, 0, 1, -center[0], -center[1]};
  }

  Color background() const {
    std::vector<double> rgb = flame::numbers(flame_, "background", 3);
    rgb.resize(3);
    const auto byte = [](double value) {
      return static_cast<std::uint8_t>(std::lround(255 * std::clamp(value, 0.0, 1.0)));
    };
    return {byte(rgb[0]), byte(rgb[1]), byte(rgb[2])};
  }

  Value render_block() const {
    Value render = Value::object();
    const std::vector<double> size = flame::numbers(flame_, "size", 2);
    if (!size.empty()) render.set("size", Value::of_list(size));
    if (!size.empty() && !flame::text(flame_, "scale").empty()) {
      const double scale = flame::number(flame_, "scale", 1) *
                           flame::number(flame_, "cam_zoom", 1) *
                           portable::pow(2, flame::number(flame_, "zoom", 0));
      const Point half = 0.5 / scale * Point{size[0], size[1]};
      if (!(scale > 0) || !std::isfinite(half.x + half.y)) fail("its scale must be positive");
      render.set("view", Value::of_list(std::array{-half.x, half.x, -half.y, half.y}));
    }
    if (!palette_.empty()) render.set("color_by", Value::of_text("blend"));
    render.set("background", Value::of_text(format_color(background())));
    return render;
  }

  const FlameFile& file_;
  pugi::xml_node flame_;
  Document document_;
  std::vector<Color> palette_;
  std::vector<IndexStep> final_indices_;
  Value maps_ = Value::list();
  std::vector<std::vector<double>> chaos_;
  /// Our map for each of flam3's numbers, which `chaos` and `soloxform` go by.
  std::vector<std::size_t> numbered_;
};

std::vector<Entry> read_xml(std::string_view text, const std::string& origin, int lines_before) {
  const auto file = std::make_shared<FlameFile>();
  file->origin = origin;
  file->lines_before = lines_before;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') file->lines.push_back(static_cast<std::ptrdiff_t>(i + 1));
  }
  const pugi::xml_parse_result result = file->xml.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_fragment, pugi::encoding_utf8);
  if (!result) {
    fail("{}: not valid XML: {}", format_place(origin, file->place_of(result.offset)),
         result.description());
  }
  FlameFinder finder;
  if (!file->xml.traverse(finder))
    fail("{}: past the limit of {} entries", origin, limits::entries);
  if (finder.flames.empty()) fail("{}: there is no <flame> in this XML", origin);

  std::vector<Entry> entries;
  for (const pugi::xml_node node : finder.flames) {
    const std::string name(flame::text(node, "name"));
    entries.push_back({name, [file, node, name](const ColumnNames& columns) {
                         Document document = FlameReader(*file, node, name).read();
                         apply_columns(document, columns);
                         return document;
                       }});
  }
  return entries;
}

// The offsets of the <flame> tags in text that is in lower case.
std::vector<std::size_t> flame_starts(const std::string& lower) {
  std::vector<std::size_t> starts;
  for (std::size_t at = lower.find("<flame"); at != std::string::npos;
       at = lower.find("<flame", at + 1)) {
    if (is_any_of(char_at(lower, at + 6), " \t\n>")) starts.push_back(at);
  }
  return starts;
}

// The name of a flame whose XML is broken, as far as its start can be read.
std::string name_in_broken(std::string_view text) {
  pugi::xml_document xml;
  xml.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  return std::string(flame::text(xml.first_child(), "name"));
}

// Parses each flame alone, so that one with broken XML does not hide the others.
std::vector<Entry> read_one_by_one(std::string_view text, const std::string& lower,
                                   std::span<const std::size_t> starts, const std::string& origin) {
  constexpr std::string_view end_tag = "</flame>";
  std::vector<Entry> entries;
  int lines = 0;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::size_t from = i > 0 ? starts[i - 1] : 0;
    lines += static_cast<int>(std::ranges::count(text.substr(from, starts[i] - from), '\n'));
    const std::size_t room = (i + 1 < starts.size() ? starts[i + 1] : text.size()) - starts[i];
    const std::size_t end = std::string_view(lower).substr(starts[i], room).find(end_tag);
    const std::string_view own =
        text.substr(starts[i], end == std::string_view::npos ? room : end + end_tag.size());
    try {
      entries.push_back(read_xml(own, origin, lines).front());
    } catch (const Error& error) {
      entries.push_back(
          {name_in_broken(own), [error](const ColumnNames&) -> Document { throw Error(error); }});
    }
  }
  return entries;
}

}  // namespace

std::vector<Entry> read_flames(std::string_view text, const std::string& origin) {
  try {
    return read_xml(text, origin, 0);
  } catch (const Error&) {
    const std::string lower = lowercase(text);
    const std::vector<std::size_t> starts = flame_starts(lower);
    if (starts.size() < 2 || starts.size() > limits::entries) throw;
    return read_one_by_one(text, lower, starts, origin);
  }
}

}  // namespace ifsrender
