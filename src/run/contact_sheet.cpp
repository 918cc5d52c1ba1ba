#include "run/contact_sheet.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <vector>

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "codec/svg_writer.hpp"
#include "output/svg_picture.hpp"
#include "overlay/caption.hpp"
#include "overlay/sheet.hpp"
#include "preset/edit.hpp"
#include "run/placeholders.hpp"
#include "run/resume.hpp"

namespace ifsrender::cli {
namespace {

// A title that differs from job to job goes under each picture, and not over them all.
bool is_for_each(const std::string& title, const JobList& jobs) {
  return jobs.size() > 1 &&
         (expand_caption(title, jobs, 0) != expand_caption(title, jobs, jobs.size() - 1));
}

std::string caption_of(const JobList& jobs, std::size_t job, const Arguments& arguments) {
  const std::string title = arguments.last("--title").value_or("");
  if (is_for_each(title, jobs)) return printable(expand_caption(title, jobs, job));
  std::vector<std::string> parts;
  if (!jobs.has_one_subject() || !jobs.has_sweep()) parts.push_back(jobs.name(job));
  for (const auto& [key, value] : jobs.swept(job)) {
    const bool obvious =
        key.starts_with("polygon.") || key.starts_with("tree.") || key.starts_with("render.");
    const bool long_number =
        value.size() > 10 && value.find('.') != std::string::npos && to_number(value);
    parts.push_back((obvious ? key.substr(key.find('.') + 1) : key) + " = " +
                    (long_number ? format_text("{:.6g}", parse_number(value)) : value));
  }
  return printable(join(std::vector<std::string_view>(parts.begin(), parts.end()), ", "));
}

// A fault is reported when the job's turn comes.
std::optional<Scene> scene_if_sound(const JobList& jobs, std::size_t job) {
  try {
    return read_scene(jobs.document(job));
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

Options style_of(const JobList& jobs, const Arguments& arguments) {
  std::optional<Scene> first;
  for (std::size_t job = 0; job < jobs.size() && !first; ++job) first = scene_if_sound(jobs, job);
  Options style = first ? first->options : Options();
  if (!arguments.has("--size")) style.size = SheetLayout::default_cell(jobs.size());
  if (!arguments.has("--title") || is_for_each(arguments.all("--title").back(), jobs))
    style.title.clear();
  if (!arguments.has("--subtitle")) style.subtitle.clear();
  return style;
}

namespace {

// Shrinks a picture to fit its cell, keeping its shape. Captions given as flags head the sheet.
void fit_to_cell(Document& document, const Options& style, const Arguments& arguments) {
  const Size own = read_scene_options(document).size;
  const double scale =
      std::min({1.0 * style.size.width / own.width, 1.0 * style.size.height / own.height, 1.0});
  const auto side = [&](int length) { return std::max(1L, std::lround(scale * length)); };
  set_field(document, "size", format_text("{}x{}", side(own.width), side(own.height)));
  if (arguments.has("--title")) set_field(document, "title", "");
  if (!style.subtitle.empty()) set_field(document, "subtitle", "");
}

// False if the sheet is there already.
bool needs_drawing(const Arguments& arguments, const std::string& file) {
  if (arguments.has("--shard"))
    fail("--sheet needs all the pictures, so it cannot go with --shard");
  if (format_of(file) == FileFormat::npy)
    fail("{}: a sheet has no counts; use .png, .jpg or .svg", file);
  return !arguments.has("--skip-existing") || !inspect_existing(file, [] { return ""; }).is_whole;
}

// Has `draw` do each job with its caption, and `leave_blank` each that failed. Each job has a cell
// of its own, so the threads share nothing. False if all failed.
bool fill_cells(Batch& batch, const Arguments& arguments, const std::string& file,
                const Options& style,
                const std::function<Report(const Job&, const Resources&, const std::string&)>& draw,
                const std::function<void(std::size_t, const std::string&)>& leave_blank) {
  const JobList& jobs = batch.jobs();
  std::vector<char> drawn(jobs.size());
  const auto draw_job = [&](const Job& job, const Resources& resources) {
    Report report = draw(job, resources, caption_of(jobs, job.index, arguments));
    drawn[job.index] = 1;
    return report;
  };
  batch.run({draw_job, [&](std::size_t) { return file; }, false,
             [&](Document& document) { fit_to_cell(document, style, arguments); }});
  if (std::ranges::count(drawn, 1) == 0) return false;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    if (drawn[job] == 0) leave_blank(job, caption_of(jobs, job, arguments) + " (refused)");
  }
  batch.make_folder_for(file);
  return true;
}

}  // namespace

std::string sheet_file(const JobList& jobs, std::string pattern, std::string_view name_for_many) {
  constexpr std::string_view name = "{name}";
  if (const std::size_t at = pattern.find(name);
      at != std::string::npos && !jobs.has_one_subject()) {
    pattern.replace(at, name.size(), name_for_many);
  }
  return expand_file_name(pattern, jobs, 0);
}

std::optional<Image> draw_sheet(Batch& batch, const Arguments& arguments, const std::string& file,
                                const std::function<void(const Job&, Report&)>& inspect) {
  if (!needs_drawing(arguments, file)) return std::nullopt;
  const Options style = style_of(batch.jobs(), arguments);
  Sheet sheet(batch.jobs().size(), style);
  in_context(file,
             [&] { require_fit(format_of(file), sheet.image().size(), sheet.image().format()); });
  const auto draw = [&](const Job& job, const Resources& resources, const std::string& caption) {
    const auto [picture, facts] = draw_in_memory(job.scene, resources);
    sheet.place(job.index, picture, caption);
    Report report;
    report.add(job, facts);
    if (inspect) inspect(job, report);
    return report;
  };
  const auto leave_blank = [&](std::size_t job, const std::string& caption) {
    sheet.place(job, {}, caption);
  };
  if (!fill_cells(batch, arguments, file, style, draw, leave_blank)) return std::nullopt;
  return std::move(sheet).take();
}

std::optional<std::string> draw_svg_sheet(Batch& batch, const Arguments& arguments,
                                          const std::string& file) {
  if (!needs_drawing(arguments, file)) return std::nullopt;
  const Options style = style_of(batch.jobs(), arguments);
  const SheetLayout layout(batch.jobs().size(), style);
  // A sheet with a cell missing would pass for the whole figure.
  for (std::size_t job = 0; job < batch.jobs().size(); ++job) {
    if (const std::optional<Scene> scene = scene_if_sound(batch.jobs(), job))
      in_context(file, [&] { require_few_shapes(scene->attractor); });
  }
  std::vector<std::string> cells(batch.jobs().size());
  const auto add_caption = [&](std::size_t job, const std::string& caption) {
    cells[job] += svg_marks(
        std::array<Mark, 1>{caption_label(caption, layout.caption_box(job), style, true)});
  };
  const auto draw = [&](const Job& job, const Resources& resources, const std::string& caption) {
    const auto [content, facts] = draw_as_svg(job.scene, resources);
    const Options& own = job.scene.options;
    cells[job.index] = svg_viewport(svg_background(own.size, own.background) + content,
                                    layout.picture_box(job.index, own.size), true);
    add_caption(job.index, caption);
    Report report;
    report.add(job, facts);
    return report;
  };
  if (!fill_cells(batch, arguments, file, style, draw, add_caption)) return std::nullopt;
  std::string content = svg_marks(heading_marks(layout.heading()));
  for (const std::string& cell : cells) content += cell;
  return svg_file(content, layout.size(), style.background, style.dpi.value_or(0), style.title);
}

}  // namespace ifsrender::cli
