#include "run/render.hpp"
#include <array>
#include "base/fail.hpp"
#include "image/difference.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "output/animation_file.hpp"
#include "output/picture_file.hpp"
#include "run/contact_sheet.hpp"
#include "run/notices.hpp"

namespace ifsrender {
namespace {

Summary render_each(Batch& batch) {
  const JobList& jobs = batch.jobs();
  const Request& request = batch.request();
  const std::string pattern = batch.paths().pattern(jobs.is_numbered()       ? "{name}-{index}.png"
                                                    : jobs.has_many_values() ? "{name}-{short}.png"
                                                                             : "{name}.png");
  const auto file_of = [&](std::size_t job) { return batch.paths().file_of(pattern, job); };
  Summary only;
  const auto draw_job = [&](std::size_t index, const Job& job, const Resources& resources) {
    Report report = Report().with(draw(job, to_file(file_of(index)), resources));
    if (request.preview_size)
      report.preview = std::make_shared<Image>(draw_thumbnail(job, *request.preview_size));
    if (jobs.size() == 1) {
      add_usage_hints(job, request.edits, report.notices);
      only = {file_of(index), job.scene.options.size, job.scene.options.samples};
    }
    return report;
  };
  batch.paths().check_each(file_of, true);
  batch.run({draw_job, file_of});
  return jobs.size() > 1 && batch.succeeded() > 0 ? Summary{pattern} : only;
}

Summary render_sheet(Batch& batch) {
  const std::string file = batch.paths().shared_file(batch.paths().pattern("{name}.png"), "sheet");
  batch.paths().check(file);
  if (format_of(file) == FileFormat::svg) {
    const std::optional<std::string> svg = draw_svg_sheet(batch, file);
    if (!svg) return {};
    write_file(file, *svg);
    return {file};
  }
  std::optional<Image> sheet = draw_sheet(batch, file);
  if (!sheet) return {};
  write_image(*sheet, "", file, batch.threads(), sheet_style(batch).dpi.value_or(0));
  const Size size = sheet->size();
  return {file,
          size,
          {},
          batch.request().preview_size ? std::make_shared<Image>(std::move(*sheet)) : nullptr};
}

// A sweep includes both of its ends, so one that goes round a cycle shows a picture twice.
class RepeatFinder {
 public:
  explicit RepeatFinder(const Batch& batch)
      : last_(batch.jobs().size() - 1),
        is_needed_(last_ >= 3 && batch.jobs().is_smooth() && !batch.jobs().is_numbered()) {}

  /// Any thread may call this, once for each frame.
  void add(std::size_t index, const Image& frame) {
    if (!is_needed_ || (index > 1 && index < last_)) return;
    Image& kept = frames_[std::min<std::size_t>(index, 2)];
    kept = Image(frame.size(), frame.format());
    kept.paste(frame, 0, 0);
  }

  void report_to(Progress& progress) const {
    const auto distance_to = [&](const Image& frame) {
      return mean_difference_on_ink(frames_[0], frame, frames_[0].get(0, 0));
    };
    if (!is_needed_ || !(distance_to(frames_[2]) < 0.25 * distance_to(frames_[1]))) return;
    progress.notice({NoticeKind::hint,
                     "the last frame repeats the first, so the loop will stutter",
                     {"frames", std::to_string(last_), "for a smooth loop of an expression in t"}});
  }

 private:
  std::size_t last_;
  bool is_needed_;
  /// The first, the second and the last.
  std::array<Image, 3> frames_;
};

// The file appears only if every frame was drawn.
Summary render_animation(Batch& batch, const std::string& pattern) {
  const Request& request = batch.request();
  const std::string file = batch.paths().shared_file(pattern, "film");
  batch.paths().check(file);
  if (request.skips_existing && read_ends(file, 0).value_or(FileEnds{}).size > 0) return {};
  AnimationFile animation(file, request.fps);
  // Examining all the frames takes a while, so the first one is checked alone before that.
  const Options first = read_options(batch.jobs().document(0));
  animation.require_fit({first.size, !first.background});
  const auto [channels, depth] = batch.set_up_camera(true).pixel_format();
  for (const Notice& notice : animation.notices()) batch.progress().notice(notice);

  const Size size = read_sized_scene(batch.document(0)).options.size;
  batch.paths().make_folder_for(file);
  animation.start({size, channels == 4, depth, batch.jobs().size(), request.fps});
  RepeatFinder repeats(batch);
  const auto draw_frame = [&](std::size_t index, const Job& job, const Resources& resources) {
    Image frame;
    const Target to_frame = [&](const Job& own, const Resources& given) {
      Drawn drawn = to_image(frame)(own, given);
      drawn.medium = animation.is_deep() ? Medium::deep_frame : Medium::frame;
      return drawn;
    };
    Report report = Report().with(draw(job, to_frame, resources));
    if (frame.size() != size) fail("its size has changed during the run");
    repeats.add(index, frame);
    report.in_order = animation.prepare(frame);
    if (request.preview_size && index == 0)
      report.preview = std::make_shared<Image>(std::move(frame));
    return report;
  };
  batch.run({.draw = draw_frame,
             .file_of = [&](std::size_t) { return std::string(file); },
             .has_own_file = false,
             .needs_all = true});
  animation.commit();
  repeats.report_to(batch.progress());
  return {file, size};
}

}  // namespace

bool is_animation(const Request& request) {
  return !request.is_sheet && is_animation_file(request.output.value_or(""));
}

Summary render(Batch& batch) {
  if (is_animation(batch.request())) return render_animation(batch, batch.paths().pattern(""));
  return batch.request().is_sheet ? render_sheet(batch) : render_each(batch);
}

}  // namespace ifsrender
