#include "run/contact_sheet.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "codec/svg_writer.hpp"
#include "output/svg_picture.hpp"
#include "output/svg_shapes.hpp"
#include "overlay/caption.hpp"
#include "overlay/sheet.hpp"
#include "preset/edit.hpp"
#include "run/placeholders.hpp"
#include "run/resume.hpp"

namespace ifsrender {
namespace {

// A title or a subtitle that differs from job to job goes under each picture, and not over the
// sheet.
bool differs_by_job(const Batch& batch, std::string_view key) {
  const JobList& jobs = batch.jobs();
  const std::string text = batch.request().edits.option(key).value_or("");
  const std::string first = expand_caption(text, jobs, 0);
  for (std::size_t job = 1; job < jobs.size() && contains(text, "{"); ++job) {
    if (expand_caption(text, jobs, job) != first) return true;
  }
  return false;
}

// The text under each picture, with placeholders. It is empty for the automatic caption.
std::string caption_pattern(const Batch& batch) {
  std::string pattern;
  for (const std::string_view key : {"title", "subtitle"}) {
    if (differs_by_job(batch, key))
      pattern += (pattern.empty() ? "" : ", ") + batch.request().edits.option(key).value_or("");
  }
  return pattern;
}

std::string caption_of(const JobList& jobs, std::size_t job, const std::string& pattern) {
  if (!pattern.empty()) return printable(expand_caption(pattern, jobs, job));
  std::vector<std::string> parts;
  if (!jobs.has_one_subject() || !jobs.has_sweep()) parts.push_back(jobs.name(job));
  for (const auto& [key, value] : jobs.swept(job)) {
    const bool obvious =
        key.starts_with("polygon.") || key.starts_with("tree.") || key.starts_with("render.");
    const bool long_number = value.size() > 10 && contains(value, ".") && to_number(value);
    parts.push_back((obvious ? key.substr(key.find('.') + 1) : key) + " = " +
                    (long_number ? format_text("{:.6g}", parse_number(value)) : value));
  }
  return printable(join(std::vector<std::string_view>(parts.begin(), parts.end()), ", "));
}

// An invalid job is reported when its turn comes.
std::optional<Scene> scene_if_valid(const JobList& jobs, std::size_t job) {
  try {
    return read_sized_scene(jobs.document(job));
  } catch (const Error&) {
    return std::nullopt;
  }
}

// Shrinks a picture to fit its cell, keeping its shape. Captions from the request head the sheet.
void fit_to_cell(Document& document, Size cell, const Edits& edits) {
  Size own = read_scene_options(document).size;
  if (own.pixels() == 0) own = read_sized_scene(document).options.size;
  const double scale =
      std::min({1.0 * cell.width / own.width, 1.0 * cell.height / own.height, 1.0});
  const auto side = [&](int length) { return std::max(1L, std::lround(scale * length)); };
  set_field(document, "size", format_text("{}x{}", side(own.width), side(own.height)));
  for (const std::string_view key : {"title", "subtitle"}) {
    if (edits.option(key)) set_field(document, key, "");
  }
}

bool needs_drawing(const Batch& batch, const std::string& file) {
  if (format_of(file) == FileFormat::npy)
    fail("{}: a sheet cannot be saved as raw counts; use .png, .jpg or .svg", file);
  return !batch.request().skips_existing || !inspect_existing(file, [] { return ""; }).is_whole;
}

// Calls `draw_cell` for each job, and then `add_caption` for each cell. Each job has a cell of its
// own, so the threads share nothing. Returns false if all the jobs failed.
bool fill_cells(Batch& batch, const std::string& file, Size cell,
                const std::function<Report(std::size_t, const Job&, const Resources&)>& draw_cell,
                const std::function<void(std::size_t, const std::string&)>& add_caption) {
  std::vector<char> drawn(batch.jobs().size());
  const auto draw_job = [&](std::size_t index, const Job& job, const Resources& resources) {
    Report report = draw_cell(index, job, resources);
    drawn[index] = 1;
    return report;
  };
  batch.run({draw_job, [&](std::size_t) { return file; }, false,
             [&](Document& document) { fit_to_cell(document, cell, batch.request().edits); }});
  if (std::ranges::count(drawn, 1) == 0) return false;
  const std::string pattern = caption_pattern(batch);
  batch.threads().for_each(drawn.size(), [&](std::size_t job, std::size_t) {
    add_caption(job,
                caption_of(batch.jobs(), job, pattern) + (drawn[job] != 0 ? "" : " (refused)"));
  });
  batch.paths().make_folder_for(file);
  return true;
}

}  // namespace

Options sheet_style(const Batch& batch) {
  const JobList& jobs = batch.jobs();
  const Edits& edits = batch.request().edits;
  std::optional<Scene> first;
  for (std::size_t job = 0; job < jobs.size() && !first; ++job) first = scene_if_valid(jobs, job);
  Options style = first ? first->options : Options();
  if (!edits.option("size"))
    style.size = SheetLayout::default_cell(jobs.size(), batch.request().sheet_columns);
  if (!edits.option("title") || differs_by_job(batch, "title")) style.title.clear();
  if (!edits.option("subtitle") || differs_by_job(batch, "subtitle")) style.subtitle.clear();
  return style;
}

std::optional<Image> draw_sheet(Batch& batch, const std::string& file,
                                const std::function<void(const Job&, Report&)>& inspect) {
  if (!needs_drawing(batch, file)) return std::nullopt;
  const Options style = sheet_style(batch);
  Sheet sheet(batch.jobs().size(), style, batch.request().sheet_columns);
  in_context(file,
             [&] { require_fit(format_of(file), sheet.image().size(), sheet.image().format()); });
  const auto draw_cell = [&](std::size_t index, const Job& job, const Resources& resources) {
    Image picture;
    Report report = Report().with(draw(job, to_image(picture), resources));
    sheet.place_picture(index, picture);
    if (inspect) inspect(job, report);
    return report;
  };
  if (!fill_cells(batch, file, style.size, draw_cell,
                  std::bind_front(&Sheet::place_caption, &sheet)))
    return std::nullopt;
  return std::move(sheet).take();
}

std::optional<std::string> draw_svg_sheet(Batch& batch, const std::string& file) {
  if (!needs_drawing(batch, file)) return std::nullopt;
  const Options style = sheet_style(batch);
  const SheetLayout layout(batch.jobs().size(), style, batch.request().sheet_columns);
  // A sheet with a cell missing could be mistaken for the whole figure.
  double corners = 0;
  for (std::size_t job = 0; job < batch.jobs().size(); ++job) {
    if (const std::optional<Scene> scene = scene_if_valid(batch.jobs(), job))
      corners += in_context(file, [&] { return count_svg_corners(scene->attractor); });
  }
  in_context(file, [&] { require_few_corners(corners); });
  std::vector<std::string> cells(batch.jobs().size());
  const auto draw_cell = [&](std::size_t index, const Job& job, const Resources& resources) {
    const Options& own = job.scene.options;
    std::string content;
    Report report = Report().with(draw(job, to_svg_content(content, index), resources));
    const Box box = layout.picture_box(index, own.size);
    cells[index] =
        svg_moved(svg_background(own.size, own.background) + content, {box.xmin, box.ymin});
    return report;
  };
  const auto add_caption = [&](std::size_t job, const std::string& caption) {
    cells[job] += svg_marks(
        std::array<Mark, 1>{caption_label(caption, layout.caption_box(job), style, true)});
  };
  if (!fill_cells(batch, file, style.size, draw_cell, add_caption)) return std::nullopt;
  std::string content = svg_marks(heading_marks(layout.heading()));
  for (const std::string& cell : cells) content += cell;
  return svg_file(content, layout.size(), style.background, style.dpi.value_or(0), style.title);
}

}  // namespace ifsrender
