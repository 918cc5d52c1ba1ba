#include "run/render.hpp"
#include "cli/commands/commands.hpp"
#include "cli/guesses.hpp"
#include "cli/preview.hpp"
#include "cli/reporting.hpp"

namespace ifsrender::cli {
namespace {

// 10000000 becomes "10 million".
std::string in_words(std::uint64_t count) {
  const auto number = static_cast<double>(count);
  if (number < 1e6) return std::to_string(count);
  return number < 1e9 ? format_text("{:.4g} million", number / 1e6)
                      : format_text("{:.4g} billion", number / 1e9);
}

}  // namespace

Status run_render(const Arguments& arguments, Console& console) {
  const bool wants_json = arguments.has("--json");
  if (arguments.last("--output") == "-" && wants_json)
    fail("--json and -o - cannot both use stdout");
  refuse_output_as_operand(arguments);
  const Request request = request_for(arguments, console);
  Batch batch(request, resources_for(arguments), console,
              [&](const Report& report) { print_report(report, wants_json, console); });
  const auto [output, size, samples, preview] = render(batch);

  if (request.preview_size && request.is_sheet && !preview && !output.empty())
    console.say("--show has no effect on an SVG sheet");
  if (request.bounces && batch.jobs().size() <= 2)
    console.say("--bounce has no effect on fewer than three jobs");
  if (preview) console.show(preview_of(*preview));
  if (!output.empty()) {
    console.summarize(format_text(
        "{}: {}{}", output, size ? format_text("{} x {}, ", size->width, size->height) : "",
        samples ? in_words(*samples) + " samples"
                : format_text("{} {}", batch.succeeded(),
                              is_animation(request) ? "frames" : "pictures")));
  }
  return batch.status();
}

}  // namespace ifsrender::cli
