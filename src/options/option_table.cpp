#include "options/option_table.hpp"
#include <algorithm>
#include <array>
#include "base/fail.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "options/dot_size.hpp"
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
constexpr Text colorings = "density|map|blend|index";
constexpr Text tones = "log|linear|binary";
constexpr Text depths = "8|16";
constexpr Text qualities = "standard|fine";
constexpr Text frames = "all|ink";
constexpr Text annotations = "axes|legend|maps|vertices|path";

std::size_t parse_choice(Text text, Text choices) {
  const std::vector<Text> words = split(choices, "|");
  const auto found = std::find(words.begin(), words.end(), lowercase(trim(text)));
  if (found == words.end())
    fail("{} is not one of {}{}", quote(text), join(words, ", "), did_you_mean(text, words));
  return static_cast<std::size_t>(found - words.begin());
}

// Each of these gives text that the option's parser reads back exactly.
std::string as_text(const std::string& text) { return text; }
std::string as_text(std::uint64_t whole) { return std::to_string(whole); }
std::string as_text(int whole) { return std::to_string(whole); }
std::string as_text(double number) { return format_number(number); }
std::string as_text(Color color) { return format_color(color); }
std::string as_text(const Palette& palette) { return format_palette(palette); }
std::string as_text(Point p) { return as_text(p.x) + "," + as_text(p.y); }
std::string as_text(const Box& box) {
  return as_text(Point{box.xmin, box.xmax}) + "," + as_text(Point{box.ymin, box.ymax});
}

template <class Value>
std::string as_text(const std::optional<Value>& value) {
  return value ? as_text(*value) : "";
}

template <auto member>
std::string get(const Options& options) {
  return as_text(options.*member);
}

template <auto member, auto parse>
void set(Options& options, Text text) {
  options.*member = parse(text);
}

template <class Enum, auto member, const Text& choices>
void set_choice(Options& options, Text text) {
  options.*member = static_cast<Enum>(parse_choice(text, choices));
}

template <auto member, const Text& choices>
std::string get_choice(const Options& options) {
  const std::optional value = options.*member;
  return value ? std::string(split(choices, "|")[static_cast<std::size_t>(*value)]) : "";
}

void set_samples(Options& options, Text text) {
  options.has_auto_samples = lowercase(trim(text)) == "auto";
  if (!options.has_auto_samples) options.samples = parse_whole(text, 1, limits::samples);
}

void set_annotations(Options& options, Text text) {
  options.annotations.clear();
  for (const Text word : tokens(text, ", ")) {
    const auto annotation = static_cast<Annotation>(parse_choice(word, annotations));
    if (!options.has(annotation)) options.annotations.push_back(annotation);
  }
}

std::string format_annotations(const Options& options) {
  std::vector<Text> words;
  for (const Annotation annotation : options.annotations)
    words.push_back(split(annotations, "|")[static_cast<std::size_t>(annotation)]);
  return join(words, ",");
}

Point parse_point(Text text) {
  const std::vector<double> xy = parse_numbers(text);
  if (xy.size() != 2) fail("{} is not a point: write X,Y", quote(text));
  return {xy[0], xy[1]};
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

std::string format_center(const Options& options) {
  return options.center_map ? format_text("fixed:{}", *options.center_map)
                            : as_text(options.center);
}

Box parse_view(Text text) {
  const std::vector<double> n = parse_numbers(text);
  if (n.size() != 4) fail("{} is not a window: write XMIN,XMAX,YMIN,YMAX", quote(text));
  if (n[0] >= n[1] || n[2] >= n[3]) fail("the window {} is empty or reversed", quote(text));
  return {n[0], n[1], n[2], n[3]};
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

using O = Options;

// Where two options override each other, the later row wins when both are given as flags.
// clang-format off
constexpr std::array<OptionSpec, 31> table = {{
    {"samples", "n", "N", "number of points, such as 1e7 or 10M; auto picks enough", a_whole,
     set_samples, [](const O& o) { return o.has_auto_samples ? "auto" : as_text(o.samples); },
     {.changes_orbit = true}},
    {"size", "s", "WxH", "picture size: 800, 800x600, 800x, 1080p, A4 or 8x6cm",
     {ItemType::whole, Arity::one_or_list}, set_size, format_size, {.shown_default = "1024"}},
    {"quality", "", qualities, "fine gives smooth edges, and implies -n auto", a_text,
     set_choice<Quality, &O::quality, qualities>, get_choice<&O::quality, qualities>,
     {.shown_default = "the preset's"}},
    {"dpi", "", "N", "dots per inch, for paper sizes; it is stored in the file", a_whole,
     [](O& o, Text t) { o.dpi = parse_int(t, 1, 100'000); }, get<&O::dpi>},
    {"stage", "", "N", "draw a shape after applying the maps to it N times", a_whole,
     [](O& o, Text t) { o.stage = parse_int(t, 0, limits::stage); }, get<&O::stage>},
    {"outline", "", "", "draw a stage's shapes as outlines", {ItemType::boolean},
     [](O& o, Text t) { o.is_outlined = parse_choice(t, "false|true") == 1; },
     [](const O& o) { return std::string(o.is_outlined ? "true" : ""); }},
    {"seed", "", "N", "random seed: any unsigned 64-bit number", a_whole,
     [](O& o, Text t) { o.seed = parse_whole(t, 0, UINT64_MAX); }, get<&O::seed>,
     {.changes_orbit = true}},
    {"method", "", methods, "the low-noise sampler, or the plain chaos game", a_text,
     set_choice<Method, &O::method, methods>, get_choice<&O::method, methods>,
     {.replaces = "start", .unless = "orbit"}},
    {"start", "", "X,Y", "play the chaos game from this point, and draw every step", numbers,
     set<&O::start, parse_point>, get<&O::start>, {.replaces = "method", .changes_orbit = true}},

    {"view", "", "X0,X1,Y0,Y1", "the part of the plane to show, with y up", numbers,
     set<&O::view, parse_view>, get<&O::view>, {.replaces = "center zoom"}},
    {"center", "", "X,Y", "centre of the picture; fixed:N is the fixed point of map N", numbers,
     set_center, format_center},
    {"rotate", "", "DEG", "rotate the picture anticlockwise", {ItemType::angle},
     set<&O::rotate, parse_degrees>, get<&O::rotate>},
    {"frame", "", frames, "frame the whole attractor, or only its visible part", a_text,
     set_choice<Framed, &O::frame, frames>, get_choice<&O::frame, frames>, {.shown_default = "all"}},
    {"zoom", "", "Z", "magnify Z times", a_number,
     [](O& o, Text t) { o.zoom = parse_number(t, 1e-9, limits::magnitude); }, get<&O::zoom>},
    {"hold", "", "X0,X1,Y0,Y1", "frame this box instead of the attractor; animations set it",
     numbers, set<&O::hold, parse_view>, get<&O::hold>},
    {"fit", "", fits, "keep the proportions, or stretch to fill the picture", a_text,
     set_choice<Fit, &O::fit, fits>, get_choice<&O::fit, fits>},
    {"margin", "", "F", "border width, as a fraction of the attractor's size", a_number,
     [](O& o, Text t) { o.margin = parse_number(t, 0, 100); }, get<&O::margin>},

    {"palette", "", "P", "a name, NAME_r to reverse it, a list of colours, or a file", texts,
     set<&O::palette, parse_palette>, get<&O::palette>,
     {.replaces = "color", .replaces_part_colors = true, .known_names = palette_names}},
    {"color", "", "C", "draw in one colour: #rgb, #rrggbb or a CSS name", {ItemType::color},
     set<&O::color, parse_color>, get<&O::color>, {.replaces = "color_by"}},
    {"color_by", "", colorings, "colour by hit count, last map, recent maps or as flames", a_text,
     set_choice<ColorBy, &O::color_by, colorings>, get_choice<&O::color_by, colorings>,
     {.shown_default = ""}},
    {"background", "", "C", "background colour, or transparent", {ItemType::color},
     set<&O::background, parse_background>,
     [](const O& o) { return o.background ? as_text(o.background) : "transparent"; }},
    {"tone", "", tones, "the curve from hit counts to brightness", a_text,
     set_choice<Tone, &O::tone, tones>, get_choice<&O::tone, tones>},
    {"gamma", "", "G", "values above 1 strengthen the faint parts", a_number,
     [](O& o, Text t) { o.gamma = parse_number(t, 0.01, 100); }, get<&O::gamma>},
    {"exposure", "", "E", "brighten or darken, in stops", a_number,
     [](O& o, Text t) { o.exposure = parse_number(t, -40, 40); }, get<&O::exposure>},
    {"levels", "", "WHITE,MIDDLE", "hit counts for full and middle brightness; animations set them",
     numbers, set<&O::levels, parse_levels>, get<&O::levels>},
    {"dot", "", "N", "width of dots and lines: 2 (pixels), 0.3mm, 0.5pt or 0.2%", a_number,
     set_dot, format_dot},
    {"supersample", "", "K", "draw at K times the size, and then shrink", a_whole,
     [](O& o, Text t) { o.supersample = parse_int(t, 1, limits::supersample); },
     get<&O::supersample>},
    {"depth", "", depths, "bits in each channel of a PNG", a_whole,
     set<&O::depth, parse_depth>, get<&O::depth>},

    {"annotate", "", "LIST", "add any of axes, legend, maps, vertices and path", texts,
     set_annotations, format_annotations, {.is_overlay = true}},
    {"title", "", "T", "a caption at the top", a_text,
     set<&O::title, parse_caption>, get<&O::title>, {.is_caption = true}},
    {"subtitle", "", "T", "a smaller caption under the title", a_text,
     set<&O::subtitle, parse_caption>, get<&O::subtitle>, {.is_caption = true}},
}};
// clang-format on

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
