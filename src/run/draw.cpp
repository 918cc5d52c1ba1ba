#include "run/draw.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "options/dot_size.hpp"
#include "overlay/layout.hpp"
#include "render/auto_samples.hpp"
#include "render/renderer.hpp"
#include "run/notices.hpp"
#include "run/unused_settings.hpp"

namespace ifsrender {

Scene read_sized_scene(const Document& document) {
  Scene scene = read_scene(document);
  if (scene.options.size.pixels() > 0) return scene;
  in_context(document.label(), [&] {
    scene.options.size = fitted_size(scene.attractor, scene.options);
    resolve_dot(scene.options);
  });
  return scene;
}

Job prepare_job(Document document, const Resources& resources) {
  Scene scene = read_sized_scene(document);
  const bool is_auto = scene.options.has_auto_samples;
  if (!in_context(document.label(),
                  [&] { return choose_samples(scene.attractor, scene.options, resources); })) {
    const auto samples = static_cast<double>(scene.options.samples);
    document.notices.push_back(
        {NoticeKind::sample_ceiling,
         format_text("{}: the automatic number of samples reached its ceiling of {:.0e}, so this "
                     "will be slow and some grain may be left",
                     document.label(), samples),
         {"samples", format_text("{:.0e}", samples / 100), "for a quicker picture"}});
  }
  return {std::move(document), std::move(scene), is_auto};
}

Notices take_early_notices(Job& job) {
  const auto is_early = [](const Notice& notice) {
    return notice.kind == NoticeKind::sample_ceiling;
  };
  Notices early;
  std::ranges::copy_if(job.document.notices, std::back_inserter(early), is_early);
  std::erase_if(job.document.notices, is_early);
  return early;
}

Result draw(const Job& job, const Target& target, const Resources& resources) {
  const Options& options = job.scene.options;
  try {
    Result result = {target(job, resources), options.size, options.samples, options.seed,
                     job.document.notices};
    add_unused_settings(job, result.drawn.medium, result.notices);
    add_picture_notices(job, result.drawn, result.notices);
    return result;
  } catch (const WindowError& error) {
    rethrow_as(error, format_text("{}: {}", job.document.label(), error.what()));
  }
}

Image draw_thumbnail(const Job& job, Size box) {
  Options options = job.scene.options;
  options.size = options.size.shrunk_to(box);
  options.quality = Quality::fine;
  options.samples = std::min<std::uint64_t>(options.samples, 2'000'000);
  options.dot = 0.75;
  options.title = options.subtitle = "";
  options.annotations = {};
  return Renderer(job.scene.attractor, options, {}).draw_whole();
}

}  // namespace ifsrender
