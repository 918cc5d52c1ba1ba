#include "cli/request_flags.hpp"
#include <cstdlib>
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/words.hpp"
#include "cli/preview.hpp"
#include "import/columns.hpp"
#include "options/option_table.hpp"
#include "os/capacity.hpp"
#include "preset/time.hpp"
#include "run/inputs.hpp"
#include "run/palette_files.hpp"
#include "run/render.hpp"

namespace ifsrender::cli {
namespace {

Assignment parse_assignment(std::string_view flag, std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || equals == 0)
    fail("{}: expected KEY=VALUE, not {}", flag, quote(text));
  return {std::string(trim(text.substr(0, equals))), std::string(text.substr(equals + 1))};
}

Edits edits_for(const Arguments& arguments) {
  Edits edits = {.as_maps = arguments.has("--as-maps"), .weights = arguments.last("--weights")};
  for (const std::string& text : arguments.all("--set"))
    edits.set(with_palette_read(parse_assignment("--set", text)));
  for (const std::string key : {"variant", "mutate"}) {
    if (const auto value = arguments.last("--" + key)) edits.set({key, *value});
  }
  if (edits.weights && lowercase(trim(*edits.weights)) != "auto")
    in_context("--weights", [&] { parse_numbers(at_time(*edits.weights, ItemType::number)); });
  Options trial;
  for (const OptionSpec& spec : option_table()) {
    const std::string flag = spec.flag();
    for (const std::string& value : arguments.all(flag)) {
      in_context(spec.letter.empty() ? flag : format_text("-{}, {}", spec.letter, flag), [&] {
        const Assignment edit =
            with_palette_read({std::string(spec.key), spec.placeholder.empty() ? "true" : value});
        if (!uses_time(edit.value, spec.type.item)) spec.set(trial, edit.value);
        edits.set_option(edit);
      });
    }
  }
  if (trial.start && arguments.has("--method") && trial.method != Method::orbit)
    fail("--start needs the orbit method");
  return edits;
}

void read_animation_flags(const Arguments& arguments, Request& request) {
  request.morph_frames = static_cast<std::size_t>(arguments.number("--morph", 2, limits::jobs, 0));
  if (arguments.has("--frames")) {
    if (request.morph_frames > 0) fail("give --frames or --morph, not both");
    if (request.sweep.has_time()) fail("give --frames or a sweep of t, not both");
    request.sweep.add_frames(
        static_cast<std::size_t>(arguments.number("--frames", 1, limits::jobs, 0)));
  }
  if (arguments.has("--dive")) {
    if (!request.sweep.has_time())
      fail("--dive needs --frames N, the number of frames in its loop");
    for (const char* flag : {"--view", "--center", "--hold"}) {
      if (arguments.has(flag))
        fail("--dive aims the camera itself, so it cannot be used with {}", flag);
    }
    if (lowercase(arguments.last("--camera").value_or("")) == "follow")
      fail("--dive aims the camera itself, so it cannot be used with --camera follow");
    request.edits.dive = static_cast<std::size_t>(arguments.number("--dive", 0, limits::maps, 0));
  }
  request.bounces = arguments.has("--bounce");
  if (const auto motion = arguments.last("--camera")) {
    if (!is_listed(lowercase(*motion), "fixed follow"))
      fail("--camera: {} is not one of fixed, follow", quote(*motion));
    request.camera = lowercase(*motion) == "follow" ? CameraMotion::follow : CameraMotion::fixed;
  }
  request.edits.prefers_fine = is_animation(request);
  if (const auto fps = arguments.last("--fps")) {
    if (!is_animation(request))
      fail("--fps needs an animation; give -o a name that ends in .gif, .apng, .mp4 or .webm");
    request.fps =
        in_context("--fps", [&] { return parse_number(*fps, limits::min_fps, limits::fps); });
  }
  if (arguments.has("--shard") && is_animation(request) && arguments.command == "render")
    fail(
        "an animation needs all its frames, so it cannot be used with --shard; instead, shard "
        "numbered PNGs with --camera");
}

}  // namespace

Resources resources_for(const Arguments& arguments) {
  const char* const simd = std::getenv("IFSRENDER_SIMD");
  return {.threads = threads_for(arguments.number("--threads", 1, limits::threads, 0)),
          .kernels = in_context("IFSRENDER_SIMD",
                                [&] { return &choose_kernels(simd != nullptr ? simd : ""); }),
          .wants_digest = arguments.has("--json")};
}

Tolerance tolerance_for(const Arguments& arguments) {
  const int levels = arguments.number("--tolerance", 0, Tolerance::max_levels, 0);
  return in_context("--max-different", [&] {
    return parse_tolerance(levels, arguments.last("--max-different").value_or("0"));
  });
}

Request request_for(const Arguments& arguments, Progress& progress) {
  Request request;
  request.entries = {arguments.last("--entry"), arguments.has("--all")};
  if (request.entries.all && request.entries.name) fail("give --all or --entry, not both");
  if (const auto columns = arguments.last("--columns")) {
    request.tries_columns = lowercase(*columns) == "try";
    if (!request.tries_columns)
      request.entries.columns = in_context("--columns", [&] { return parse_columns(*columns); });
  }
  if (request.tries_columns && is_listed(arguments.command, "show points info"))
    fail("--columns try gives several systems; draw them with --sheet, and name one here");
  request.edits = edits_for(arguments);
  for (const std::string& text : arguments.all("--sweep")) {
    const Assignment axis = parse_assignment("--sweep", text);
    in_context("--sweep " + axis.key, [&] { request.sweep.add(axis); });
  }

  request.output = arguments.last("--output");
  request.is_sheet = arguments.has("--sheet");
  request.sheet_columns = arguments.number("--sheet-columns", 1, limits::picture_side, 0);
  if (request.sheet_columns > 0 && !request.is_sheet) fail("--sheet-columns needs --sheet");
  request.skips_existing = arguments.has("--skip-existing");
  if (arguments.has("--show")) request.preview_size = preview_box;
  if (const auto shard = arguments.last("--shard")) {
    if (request.is_sheet) fail("--sheet needs all the pictures, so it cannot be used with --shard");
    request.shard = in_context("--shard", [&] { return parse_shard(*shard); });
  }
  read_animation_flags(arguments, request);

  const std::span<const std::string> lists = arguments.all("--from-file");
  request.input_lists = {lists.begin(), lists.end()};
  request.inputs = gather_inputs(arguments.operands, lists, progress);
  if (request.inputs.empty() && !lists.empty()) fail("--from-file: the list names no inputs");
  if (request.inputs.empty() && arguments.command != "dataset")
    fail("no input was given; try `ifsrender fern`, or --help");
  return request;
}

}  // namespace ifsrender::cli
