#include "run/draw.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "overlay/layout.hpp"
#include "render/auto_samples.hpp"
#include "render/renderer.hpp"
#include "run/notices.hpp"

namespace ifsrender {

Scene read_sized_scene(const Document& document) {
  Scene scene = read_scene(document);
  if (scene.options.size.pixels() == 0)
    scene.options.size =
        in_context(document.label(), [&] { return fitted_size(scene.attractor, scene.options); });
  return scene;
}

Job prepare_job(Document document, const Resources& resources) {
  Scene scene = read_sized_scene(document);
  if (!in_context(document.label(),
                  [&] { return choose_samples(scene.attractor, scene.options, resources); })) {
    document.notices.push_back(
        {NoticeKind::too_few_samples,
         format_text("{}: the automatic number of samples reached its ceiling of {:.0e}, so some "
                     "grain may be left",
                     document.label(), static_cast<double>(scene.options.samples))});
  }
  return {std::move(document), std::move(scene)};
}

Result draw(const Job& job, const Target& target, const Resources& resources) {
  const Options& options = job.scene.options;
  try {
    Result result = {target(job, resources), options.size, options.samples, options.seed,
                     job.document.notices};
    add_picture_notices(job, result.drawn, result.notices);
    return result;
  } catch (const WindowError& error) {
    fail("{}: {}", job.document.label(), error.what());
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
