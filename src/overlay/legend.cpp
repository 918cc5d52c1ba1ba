#include "overlay/legend.hpp"
#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include "base/format.hpp"
#include "base/words.hpp"

namespace ifsrender {

namespace {

struct Row {
  std::string name;
  std::optional<Color> color;
};

// The columns, in units of the text's height: a gap, the swatch's middle, the text, and a gap.
constexpr double swatch_middle = 0.9;
constexpr double text_start = 1.6;
constexpr double end_gap = 0.6;

std::string shortened(const std::string& name) {
  constexpr int max_characters = 28;
  std::string_view rest = name;
  for (int i = 0; i < max_characters && !rest.empty(); ++i) take_character(rest);
  return printable(name.substr(0, name.size() - rest.size())) + (rest.empty() ? "" : "…");
}

std::vector<Row> rows_of(const System& system) {
  std::vector<Row> rows;
  for (const Map& map : system.own_maps())
    rows.push_back(
        {map.name.empty() ? format_text("map {}", rows.size()) : shortened(map.name), map.color});
  // A finite tree has no maps. Its first shape is the trunk, and its last a leaf if it has any.
  if (rows.empty()) rows.push_back({"branches", system.shapes.front().color});
  if (system.maps.empty() && system.shapes.back().color != system.shapes.front().color)
    rows.push_back({"leaves", system.shapes.back().color});
  return rows;
}

}  // namespace

double room_for_legend(const System& system, const OverlayStyle& style) {
  double widest_label = 0;
  for (const Row& row : rows_of(system))
    widest_label = std::max(widest_label, make_label(row.name, style.text_height, {}).box.width());
  return widest_label + (text_start + end_gap) * style.text_height;
}

void add_legend(const System& system, const Canvas& canvas, Size picture,
                std::vector<Mark>& marks) {
  const OverlayStyle& style = canvas.style;
  // Where the picture is narrow, all the rows shrink alike.
  const auto height =
      static_cast<float>(style.text_height * std::min(1.0, (picture.width - canvas.plot.xmax) /
                                                               room_for_legend(system, style)));
  const double spacing = 1.6 * height;
  std::vector<Row> rows = rows_of(system);
  const auto fitting =
      static_cast<std::size_t>(std::max(1.0, std::min(canvas.plot.height() / spacing, 1e4)));
  if (rows.size() > fitting) {
    rows[fitting - 1] = {format_text("+{}", rows.size() - fitting + 1), std::nullopt};
    rows.resize(fitting);
  }
  double y = canvas.plot.center().y - spacing * (static_cast<double>(rows.size()) - 1) / 2;
  for (Row& row : rows) {
    if (row.color)
      marks.emplace_back(
          Disc{{canvas.plot.xmax + swatch_middle * height, y}, 0.38 * height, *row.color});
    const Label label = make_label(std::move(row.name), height, style.strong);
    // A label's box is a little wider than its text.
    marks.emplace_back(
        centered(label, {canvas.plot.xmax + text_start * height + 0.47 * label.box.width(), y}));
    y += spacing;
  }
}

}  // namespace ifsrender
