#include "run/report.hpp"

#include <array>

#include "run/notices.hpp"

namespace ifsrender::cli {
namespace {

void add_facts(Value& json, const Options& options, const Box& box, const Digest& digest) {
  json.set("size", Value::of_list(std::array{1.0 * options.size.width, 1.0 * options.size.height}));
  json.set("window", Value::of_list(std::array{box.xmin, box.xmax, box.ymin, box.ymax}));
  for (const OptionSpec& spec : option_table()) {
    if (spec.traits.is_reported) json.set(spec.key, option_value(spec, options));
  }
  json.set("digest", Value::of_text(digest.hex()));
}

}  // namespace

void Report::add(const Job& job, const Drawn& drawn) {
  if (drawn.digest) add_facts(json, job.scene.options, drawn.window.box, *drawn.digest);
  for (std::string& notice : notices_about(job.document, job.scene, drawn))
    notices.push_back(std::move(notice));
}

}  // namespace ifsrender::cli
