#include "run/notices.hpp"
#include <optional>
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "generate/polygon.hpp"
#include "model/dimension.hpp"
#include "render/auto_samples.hpp"
#include "render/pen.hpp"

namespace ifsrender {
namespace {

// What is wrong with the picture's window, if anything.
std::optional<Notice> window_problem(const Scene& scene, const Drawn& drawn) {
  const Options& options = scene.options;
  const Bounds& bounds = scene.attractor.bounds;
  const bool is_automatic = !options.view && !options.zoom;
  const Advice aim = {"center", "fixed:N", "to aim at the fixed point of map N"};
  const auto problem = [](std::string message, Advice advice = {}) {
    return Notice{NoticeKind::poor_window, std::move(message), std::move(advice)};
  };
  if (is_past_precision(scene.attractor, drawn.window)) {
    return problem(is_automatic
                       ? "the attractor is so small, and so far from the origin, that "
                         "double precision cannot show its detail"
                       : "the zoom is past what double precision can show, so detail is lost");
  }
  if (drawn.spread == Spread::wide) return std::nullopt;
  if (drawn.spread == Spread::none)
    return problem("no point landed in the window, so the picture is empty",
                   options.zoom ? aim : Advice{});

  const std::string few = "nearly all the ink is in a few pixels";
  if (!is_automatic) return problem(few, aim);
  if (bounds.box.size() <= 1e-13 * bounds.box.magnitude())
    return problem(few + ": the attractor is one point, as far as double precision can tell");
  if (bounds.whole) return problem(few);
  return problem(few + ", because rare points fly very far",
                 {"view", "X0,X1,Y0,Y1", "to choose a smaller window"});
}

// Books give the share of the way to the vertex as often as they give the size of a copy.
void add_ratio_hint(const Job& job, Notices& notices) {
  const System& system = job.scene.attractor.system;
  if (system.kind != SystemKind::polygon || !system.transitions.empty()) return;
  const Value& polygon = *job.document.root.find("polygon");
  const auto sides = static_cast<int>(system.maps.size());
  const bool is_regular =
      sides == 3 || (polygon.find("sides") != nullptr && polygon.find("random") == nullptr);
  const double ratio = system.maps.front().transform.a;
  if (polygon.find("ratio") == nullptr || !is_regular || ratio <= touching_ratio(sides) + 0.005)
    return;
  notices.push_back(
      {NoticeKind::hint,
       job.document.label() + ": the copies overlap, because ratio is the size of each copy",
       {"polygon.jump", format_text("{:.6g}", ratio), "to go that share of the way to a vertex"}});
}

// A line that is one pixel wide fades as the picture grows, and a printer may lose it altogether.
void add_thin_line_hint(const Job& job, Notices& notices) {
  constexpr int large_side = 2400;
  constexpr double wanted_percent = 0.1;
  const auto& [attractor, options] = job.scene;
  const int side = std::min(options.size.width, options.size.height);
  if (options.dot || side < large_side) return;
  const double width = pen_width(attractor, options);
  if (width > side * wanted_percent / 200) return;
  // A figure that nearly fills an area keeps its ink at any size.
  const bool is_thin =
      attractor.stage ? attractor.stage->segment_length > 0
                      : theoretical_dimension(attractor).value_or(Dimension{2, ""}).value < 1.7;
  if (!is_thin) return;
  notices.push_back(
      {NoticeKind::hint,
       format_text("{}: its lines will print only {:.2f} mm wide, and look faint",
                   job.document.label(), 25.4 * width / options.dpi.value_or(Options::usual_dpi)),
       {"dot", format_text("{}%", wanted_percent), "for lines that grow with the picture"}});
}

}  // namespace

void add_picture_notices(const Job& job, const Drawn& drawn, Notices& notices) {
  const auto add = [&](Notice notice) {
    notice.message = job.document.label() + ": " + notice.message;
    notices.push_back(std::move(notice));
  };
  const std::vector<Map>& maps = job.scene.attractor.system.maps;
  const auto identity = std::ranges::find_if(
      maps, [](const Map& map) { return map.weight > 0 && map.transform.is_identity(); });
  if (identity != maps.end())
    add({NoticeKind::identity_map,
         format_text("map {} is the identity, which adds nothing to the attractor",
                     identity - maps.begin())});
  if (drawn.has_holes)
    add({NoticeKind::too_few_samples, "there are too few samples to fill the shapes at this size",
         job.had_auto_samples ? Advice{} : Advice{"samples", "auto"}});
  // Grain falls with the square root of the samples.
  if (const double excess = drawn.grain / wanted_grain; excess > 1.4) {
    const double enough = static_cast<double>(job.scene.options.samples) * excess * excess;
    add({NoticeKind::too_few_samples,
         format_text("the automatic number of samples leaves a grain of about {:.1f} levels",
                     drawn.grain),
         {"samples", format_text("{:.2g}", static_cast<double>(rounded_up(enough))),
          "for a clean picture"}});
  }
  if (drawn.medium == Medium::svg_bitmap)
    add({NoticeKind::output_format,
         format_text("the SVG embeds a bitmap, because the picture has more than {} dots",
                     limits::svg_dots),
         {"stage", "N", "for vector shapes"}});
  if (const std::optional<Notice> problem = window_problem(job.scene, drawn)) add(*problem);
}

void add_columns_hint(const Document& document, Notices& notices) {
  if (!document.has_bare_rows || document.format_hint) return;
  const bool has_weights = document.root.find("maps")->items.front().find("p") != nullptr;
  notices.push_back(
      {NoticeKind::hint,
       format_text("{}: read each row as a b c d e f{}, for x' = a x + b y + e, y' = c x + d y + f",
                   document.label(), has_weights ? " p" : ""),
       {"columns", "try", "if the picture looks wrong"}});
}

void add_usage_hints(const Job& job, const Edits& edits, Notices& notices) {
  add_ratio_hint(job, notices);
  add_thin_line_hint(job, notices);
  if (job.document.root.find("index_palette") != nullptr &&
      job.scene.options.color_by == ColorBy::blend && !edits.option("color_by"))
    notices.push_back({NoticeKind::suggestion,
                       job.document.label() + ": the maps' colours were blended",
                       {"color_by", "index", "for the flame's own colouring"}});
  if (edits.option("depth") && job.scene.attractor.system.kind == SystemKind::tree)
    notices.push_back(
        {NoticeKind::hint,
         "depth is the number of bits in each channel of the PNG",
         {"tree.depth", std::to_string(job.scene.options.depth), "for the tree's levels"}});
  if (lowercase(edits.option("size").value_or("")) == "4k")
    notices.push_back(
        {NoticeKind::hint, "the size 4k is 4000 x 4000", {"size", "2160p", "for a 4K screen"}});
}

}  // namespace ifsrender
