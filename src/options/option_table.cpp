#include "options/option_table.hpp"

#include <algorithm>
#include <array>

#include "base/fail.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "options/sizes.hpp"

namespace ifsrender {
namespace {

using Text = std::string_view;

constexpr ValueType a_whole = {ItemType::whole};
constexpr ValueType a_number = {ItemType::number};
constexpr ValueType numbers = {ItemType::number, Arity::one_or_list};
constexpr ValueType a_text = {ItemType::text};
constexpr ValueType texts = {ItemType::text, Arity::one_or_list};

// In the order of their enumerations.
constexpr Text methods = "stratified|orbit";
constexpr Text fits = "contain|stretch";
constexpr Text colorings = "density|map|blend";
constexpr Text tones = "log|linear|binary";
constexpr Text depths = "8|16";
constexpr Text qualities = "standard|fine";
constexpr Text frames = "all|ink";
constexpr Text annotations = "axes|legend|maps|vertices|path";

template <class Enum>
Enum parse_choice(Text text, Text choices) {
  const std::vector<Text> words = split(choices, "|");
  const auto found = std::find(words.begin(), words.end(), lowercase(trim(text)));
  if (found == words.end()) {
    fail("{} is not one of {}{}", quote(text), join(words, ", "), did_you_mean(text, words));
  }
  return static_cast<Enum>(found - words.begin());
}

template <class Enum>
std::string format_choice(Enum value, Text choices) {
  return std::string(split(choices, "|")[static_cast<std::size_t>(value)]);
}

template <class Enum>
std::string format_choice(const std::optional<Enum>& value, Text choices) {
  return value ? format_choice(*value, choices) : "";
}

template <class Number>
std::string format_optional(const std::optional<Number>& number) {
  return number ? format_number(*number) : "";
}

void set_samples(Options& options, Text text) {
  options.has_auto_samples = lowercase(trim(text)) == "auto";
  if (!options.has_auto_samples) options.samples = parse_whole(text, 1, limits::samples);
}

void set_annotations(Options& options, Text text) {
  options.annotations.clear();
  for (const Text word : tokens(text, ", ")) {
    const auto annotation = parse_choice<Annotation>(word, annotations);
    if (!options.has(annotation)) options.annotations.push_back(annotation);
  }
}

std::string format_annotations(const Options& options) {
  std::string text;
  for (const Annotation annotation : options.annotations)
    text += (text.empty() ? "" : ",") + format_choice(annotation, annotations);
  return text;
}

Point parse_point(Text text) {
  const std::vector<double> xy = parse_numbers(text);
  if (xy.size() != 2) fail("{} is not a point: write X,Y", quote(text));
  return {xy[0], xy[1]};
}

std::string format_point(const std::optional<Point>& p) {
  return p ? format_number(p->x) + "," + format_number(p->y) : "";
}

Point parse_levels(Text text) {
  const std::vector<double> counts = parse_numbers(text);
  if (counts.size() != 2 || std::min(counts[0], counts[1]) < 1)
    fail("{} is not two counts of at least 1: write WHITE,MIDDLE", quote(text));
  return {counts[0], counts[1]};
}

void set_center(Options& options, Text text) {
  const std::string word = lowercase(trim(text));
  Text number = word;
  const bool is_fixed = take_prefix(number, "fixed:");
  options.center_map =
      is_fixed ? std::optional<std::size_t>(parse_whole(number, 0, limits::maps)) : std::nullopt;
  options.center = is_fixed ? std::nullopt : std::optional(parse_point(text));
}

Box parse_view(Text text) {
  const std::vector<double> n = parse_numbers(text);
  if (n.size() != 4) fail("{} is not a window: write XMIN,XMAX,YMIN,YMAX", quote(text));
  if (n[0] >= n[1] || n[2] >= n[3]) fail("the window {} is empty or reversed", quote(text));
  return {n[0], n[1], n[2], n[3]};
}

std::string format_view(const std::optional<Box>& view) {
  if (!view) return "";
  return format_point(Point{view->xmin, view->xmax}) + "," +
         format_point(Point{view->ymin, view->ymax});
}

std::optional<Color> parse_background(Text text) {
  if (is_listed(lowercase(trim(text)), "transparent none")) return std::nullopt;
  return parse_color(text);
}

int parse_depth(Text text) {
  if (!is_listed(trim(text), "8 16"))
    fail("{} is not one of 8, 16: it is the bits in a channel, and a tree's levels are tree.depth",
         quote(text));
  return parse_int(text, 8, 16);
}

std::string parse_caption(Text text) {
  // Far past what can be read across the widest picture.
  constexpr std::size_t longest = 4096;
  if (text.size() > longest) fail("the caption is past the limit of {} bytes", longest);
  return printable(text);
}

// Where two options override each other, the later one wins when both are given as flags.
constexpr std::array<OptionSpec, 30> table = {{
    {"samples",
     "n",
     "N",
     "points to draw: 1e7, 10M, 500k; or auto, for a clean picture",
     a_whole,
     set_samples,
     [](const Options& o) { return o.has_auto_samples ? "auto" : std::to_string(o.samples); },
     {.changes_orbit = true}},
    {"size",
     "s",
     "WxH",
     "pixels: 800, 800x600, 800x; or 1080p, A4, 8x6cm",
     {ItemType::whole, Arity::one_or_list},
     set_size,
     format_size,
     {.shown_default = "1024"}},
    {"quality",
     "",
     qualities,
     "fine has smooth edges, and -n auto",
     a_text,
     [](Options& o, Text t) { o.quality = parse_choice<Quality>(t, qualities); },
     [](const Options& o) { return format_choice(o.quality, qualities); },
     {.shown_default = "the preset's"}},
    {"dpi", "", "N", "dots an inch, for physical sizes and for the file", a_whole,
     [](Options& o, Text t) { o.dpi = parse_int(t, 1, 100'000); },
     [](const Options& o) { return format_optional(o.dpi); }},
    {"stage", "", "N", "the figure after N rounds of every map on a shape", a_whole,
     [](Options& o, Text t) { o.stage = parse_int(t, 0, limits::stage); },
     [](const Options& o) { return format_optional(o.stage); }},
    {"seed",
     "",
     "N",
     "any unsigned 64-bit number",
     a_whole,
     [](Options& o, Text t) { o.seed = parse_whole(t, 0, UINT64_MAX); },
     [](const Options& o) { return std::to_string(o.seed); },
     {.changes_orbit = true}},
    {"method",
     "",
     methods,
     "the tuned sampler or the plain game",
     a_text,
     [](Options& o, Text t) { o.method = parse_choice<Method>(t, methods); },
     [](const Options& o) { return format_choice(o.method, methods); },
     {.replaces = "start", .unless = "orbit"}},
    {"start",
     "",
     "X,Y",
     "the orbit from this point, first steps drawn too",
     numbers,
     [](Options& o, Text t) { o.start = parse_point(t); },
     [](const Options& o) { return format_point(o.start); },
     {.replaces = "method", .changes_orbit = true}},

    {"view",
     "",
     "X0,X1,Y0,Y1",
     "the window, y up, in place of the automatic one",
     numbers,
     [](Options& o, Text t) { o.view = parse_view(t); },
     [](const Options& o) { return format_view(o.view); },
     {.replaces = "center zoom"}},
    {"center", "", "X,Y", "the window's centre; or fixed:N, map N's fixed point", numbers,
     set_center,
     [](const Options& o) {
       return o.center_map ? format_text("fixed:{}", *o.center_map) : format_point(o.center);
     }},
    {"rotate",
     "",
     "DEG",
     "turn the picture anticlockwise",
     {ItemType::angle},
     [](Options& o, Text t) { o.rotate = parse_degrees(t); },
     [](const Options& o) { return format_optional(o.rotate); }},
    {"frame",
     "",
     frames,
     "hold the whole attractor, or the ink that shows",
     a_text,
     [](Options& o, Text t) { o.frame = parse_choice<Framed>(t, frames); },
     [](const Options& o) { return format_choice(o.frame, frames); },
     {.shown_default = "all"}},
    {"zoom", "", "Z", "this many times closer", a_number,
     [](Options& o, Text t) { o.zoom = parse_number(t, 1e-9, limits::magnitude); },
     [](const Options& o) { return format_optional(o.zoom); }},
    {"hold", "", "X0,X1,Y0,Y1",
     "the box that the automatic window holds, as an animation's camera sets it", numbers,
     [](Options& o, Text t) { o.hold = parse_view(t); },
     [](const Options& o) { return format_view(o.hold); }},
    {"fit", "", fits, "keep pixels square, or fill both axes", a_text,
     [](Options& o, Text t) { o.fit = parse_choice<Fit>(t, fits); },
     [](const Options& o) { return format_choice(o.fit, fits); }},
    {"margin", "", "F", "border, as a share of the attractor's size", a_number,
     [](Options& o, Text t) { o.margin = parse_number(t, 0, 100); },
     [](const Options& o) { return format_number(o.margin); }},

    {"palette",
     "",
     "P",
     "a name, NAME_r reversed, or colours between commas",
     texts,
     [](Options& o, Text t) { o.palette = parse_palette(t); },
     [](const Options& o) { return o.palette ? format_palette(*o.palette) : ""; },
     {.replaces = "color", .replaces_part_colors = true, .known_names = palette_names}},
    {"color",
     "",
     "C",
     "one colour of ink: #rgb, #rrggbb or a CSS name",
     {ItemType::color},
     [](Options& o, Text t) { o.color = parse_color(t); },
     [](const Options& o) { return o.color ? format_color(*o.color) : ""; },
     {.replaces = "color_by"}},
    {"color_by",
     "",
     colorings,
     "hit count, last map, or running mix",
     a_text,
     [](Options& o, Text t) { o.color_by = parse_choice<ColorBy>(t, colorings); },
     [](const Options& o) { return format_choice(o.color_by, colorings); },
     {.shown_default = ""}},
    {"background",
     "",
     "C",
     "a colour, or transparent",
     {ItemType::color},
     [](Options& o, Text t) { o.background = parse_background(t); },
     [](const Options& o) { return o.background ? format_color(*o.background) : "transparent"; }},
    {"tone", "", tones, "how counts become brightness", a_text,
     [](Options& o, Text t) { o.tone = parse_choice<Tone>(t, tones); },
     [](const Options& o) { return format_choice(o.tone, tones); }},
    {"gamma", "", "G", "above 1 strengthens faint ink", a_number,
     [](Options& o, Text t) { o.gamma = parse_number(t, 0.01, 100); },
     [](const Options& o) { return format_number(o.gamma); }},
    {"exposure", "", "E", "brighter or darker, in stops", a_number,
     [](Options& o, Text t) { o.exposure = parse_number(t, -40, 40); },
     [](const Options& o) { return format_number(o.exposure); }},
    {"levels", "", "WHITE,MIDDLE",
     "these counts in place of the meter's, as an animation's camera sets them", numbers,
     [](Options& o, Text t) { o.levels = parse_levels(t); },
     [](const Options& o) { return format_point(o.levels); }},
    {"dot", "", "N", "a dot's or the pen's width in pixels; usually 1", a_number,
     [](Options& o, Text t) { o.dot = parse_number(t, 0.25, 32); },
     [](const Options& o) { return format_optional(o.dot); }},
    {"supersample", "", "K", "tone at K times the size, then average", a_whole,
     [](Options& o, Text t) { o.supersample = parse_int(t, 1, limits::supersample); },
     [](const Options& o) { return std::to_string(o.supersample); }},
    {"depth", "", depths, "bits in each channel of a PNG", a_whole,
     [](Options& o, Text t) { o.depth = parse_depth(t); },
     [](const Options& o) { return std::to_string(o.depth); }},

    {"annotate",
     "",
     "LIST",
     "any of axes, legend, maps, vertices, path",
     texts,
     set_annotations,
     format_annotations,
     {.is_overlay = true}},
    {"title",
     "",
     "T",
     "a caption at the top",
     a_text,
     [](Options& o, Text t) { o.title = parse_caption(t); },
     [](const Options& o) { return o.title; },
     {.is_caption = true}},
    {"subtitle",
     "",
     "T",
     "a smaller caption under the title",
     a_text,
     [](Options& o, Text t) { o.subtitle = parse_caption(t); },
     [](const Options& o) { return o.subtitle; },
     {.is_caption = true}},
}};

}  // namespace

std::string OptionSpec::flag() const {
  std::string name = "--" + std::string(key);
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

std::vector<std::string_view> OptionSpec::choices() const {
  if (placeholder.find('|') == Text::npos) return {};
  return split(placeholder, "|");
}

std::span<const OptionSpec> option_table() { return table; }

const OptionSpec* find_option(std::string_view key) {
  for (const OptionSpec& spec : table) {
    if (spec.key == key) return &spec;
  }
  return nullptr;
}

const OptionSpec* find_option_or_letter(std::string_view name) {
  const auto* found = std::ranges::find(table, name, &OptionSpec::letter);
  return name.empty() || found == table.end() ? find_option(name) : found;
}

}  // namespace ifsrender
