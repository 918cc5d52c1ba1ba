#include "run/animation.hpp"

#include <string>

#include "base/numbers.hpp"
#include "cli/preview.hpp"
#include "os/input_file.hpp"
#include "output/animation_file.hpp"
#include "run/contact_sheet.hpp"

namespace ifsrender::cli {

Status draw_film(Batch& batch, const Arguments& arguments, Console& console) {
  const std::string file =
      sheet_file(batch.jobs(), arguments.last("--output").value_or(""), "film");
  if (arguments.has("--shard"))
    fail(
        "a film needs all its frames, so it cannot go with --shard; shard numbered PNGs with "
        "--camera instead");
  const double fps = in_context(
      "--fps", [&] { return parse_number(arguments.last("--fps").value_or("25"), 0.01, 240); });
  batch.check_file(file);
  if (arguments.has("--skip-existing") && read_ends(file, 0).value_or(FileEnds{}).size > 0)
    return Status::success;
  AnimationFile film(file);
  batch.set_up_camera(true);

  const Options style = read_scene(batch.document(0)).options;
  batch.make_folder_for(file);
  film.start({style.size, style.background, style.depth, batch.jobs().size(), fps});
  const auto draw = [&](const Job& job, const Resources& resources) {
    const auto [frame, facts] = draw_in_memory(job.scene, resources);
    if (frame.size() != style.size) fail("its size has changed during the run");
    Report report;
    report.add(job, facts);
    report.in_turn = film.prepare(frame);
    if (arguments.has("--show") && job.index == 0) report.preview = preview_of(frame);
    return report;
  };
  batch.run({.draw = draw,
             .file_of = [&](std::size_t) { return std::string(file); },
             .has_own_file = false,
             .needs_all = true});
  film.commit();
  console.summarize(format_text("{}: {} x {}, {} frames", file, style.size.width, style.size.height,
                                batch.jobs().size()));
  return batch.status();
}

}  // namespace ifsrender::cli
