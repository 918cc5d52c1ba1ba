#include "cli/contact_sheet.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <vector>

#include "base/format.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/placeholders.hpp"
#include "cli/resume.hpp"
#include "image/sheet.hpp"
#include "preset/edit.hpp"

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

// The first job that can be read sets the look of the sheet.
Options style_of(const JobList& jobs, const Arguments& arguments) {
  Options style;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    try {
      style = read_scene(jobs.document(job)).options;
      break;
    } catch (const Error&) {
      continue;  // It is reported when its turn comes.
    }
  }
  if (!arguments.has("--size")) style.size = Sheet::handy_cell(jobs.size());
  if (!arguments.has("--title") || is_for_each(arguments.all("--title").back(), jobs))
    style.title.clear();
  if (!arguments.has("--subtitle")) style.subtitle.clear();
  return style;
}

// Shrinks a picture to fit its cell, keeping its shape. Captions given as flags head the sheet.
void fit_to_cell(Document& document, const Options& style, const Arguments& arguments) {
  const Size own = read_options(document).size;
  const double scale =
      std::min({1.0 * style.size.width / own.width, 1.0 * style.size.height / own.height, 1.0});
  const auto side = [&](int length) { return std::max(1L, std::lround(scale * length)); };
  set_field(document, "size", format_text("{}x{}", side(own.width), side(own.height)));
  if (arguments.has("--title")) set_field(document, "title", "");
  if (!style.subtitle.empty()) set_field(document, "subtitle", "");
}

}  // namespace

std::string sheet_file(const JobList& jobs, std::string pattern) {
  constexpr std::string_view name = "{name}";
  if (const std::size_t at = pattern.find(name);
      at != std::string::npos && !jobs.has_one_subject()) {
    pattern.replace(at, name.size(), "sheet");
  }
  return expand_file_name(pattern, jobs, 0);
}

std::optional<Image> draw_sheet(Batch& batch, const Arguments& arguments, const std::string& file,
                                const std::function<void(const Job&, Report&)>& inspect) {
  if (arguments.has("--shard"))
    fail("--sheet needs all the pictures, so it cannot go with --shard");
  if (format_of(file) == FileFormat::npy) fail("{}: a sheet has no counts; use .png or .jpg", file);
  if (arguments.has("--skip-existing") && inspect_existing(file, [] { return ""; }).is_whole)
    return std::nullopt;
  const JobList& jobs = batch.jobs();
  const Options style = style_of(jobs, arguments);
  Sheet sheet(jobs.size(), style);
  in_context(file,
             [&] { require_fit(format_of(file), sheet.image().size(), sheet.image().format()); });

  // Each job has a cell of its own, so the threads never share a pixel.
  std::vector<char> drawn(jobs.size());
  const auto draw = [&](const Job& job, const Resources& resources) {
    const auto [picture, facts] = draw_in_memory(job.scene, resources);
    sheet.place(job.index, picture, caption_of(jobs, job.index, arguments));
    drawn[job.index] = 1;
    Report report;
    report.add(job, facts);
    if (inspect) inspect(job, report);
    return report;
  };
  batch.run({draw, [&](std::size_t) { return file; }, false,
             [&](Document& document) { fit_to_cell(document, style, arguments); }});

  if (std::ranges::count(drawn, 1) == 0) return std::nullopt;
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    if (drawn[job] == 0) sheet.place(job, {}, caption_of(jobs, job, arguments) + " (refused)");
  }
  batch.make_folder_for(file);
  return std::move(sheet).take();
}

}  // namespace ifsrender::cli
