#include <fmt/format.h>

#include <filesystem>
#include <optional>
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/contact_sheet.hpp"
#include "cli/verdict.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {
namespace {

namespace fs = std::filesystem;

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) fail("{}: cannot make the folder: {}", folder.string(), error.message());
}

class Checker {
 public:
  explicit Checker(const Arguments& arguments)
      : folder_(arguments.last("--golden").value_or("")),
        diff_folder_(arguments.last("--diff-dir").value_or("")),
        tolerance_(arguments.number("--tolerance", 0, 255, 0)),
        update_(arguments.has("--update")) {
    if (folder_.empty()) fail("check needs --golden DIR");
    if (arguments.has("--skip-existing") && !update_) fail("--skip-existing needs --update here");
    if (!diff_folder_.empty() && file_identity(diff_folder_) == file_identity(folder_)) {
      fail("--diff-dir must not be the folder of goldens");
    }
  }

  std::string golden(const std::string& name) const {
    if (format_of(name) != FileFormat::png) fail("{}: a golden image must be a PNG", name);
    return folder_ / name;
  }

  void prepare() const {
    if (update_) make_folder(folder_);
  }

  Report check(const std::string& golden, const PngFile& actual) const {
    if (update_) return update(golden, actual);
    std::error_code error;
    if (!fs::exists(golden, error)) {
      return {Status::different, golden + ": the golden image is missing; --update writes it"};
    }
    const PngFile expected = load_png(golden);
    Report report = judge(expected, actual, tolerance_);
    if (report.status == Status::success) return report;
    if (!diff_folder_.empty()) {
      const fs::path strip = diff_folder_ / fs::path(golden).lexically_relative(folder_);
      make_folder(strip.parent_path());
      illustrate(report, expected, actual, tolerance_, strip);
    }
    report.failure = golden + ": " + report.failure;
    return report;
  }

 private:
  // A golden that still holds is left alone, since its owner may have recompressed it.
  Report update(const std::string& golden, const PngFile& actual) const {
    Report report;
    try {
      const PngFile old = load_png(golden);
      const bool same_recipe = !old.recipe || old.recipe == actual.recipe;
      if (same_recipe && judge(old, actual, 0).status == Status::success) return report;
    } catch (const Error&) {
      // One that is missing or damaged is replaced.
    }
    write_image(actual.image, actual.recipe.value_or(""), golden);
    report.notices.push_back("wrote " + golden);
    report.json.set("updated", Value::of_boolean(true));
    return report;
  }

  fs::path folder_;
  fs::path diff_folder_;
  int tolerance_;
  bool update_;
};

Status check_sheet(Batch& batch, const Checker& checker, const Arguments& arguments) {
  const std::string name =
      sheet_file(batch.jobs(), arguments.last("--output").value_or("{name}.png"));
  const std::string golden = checker.golden(name);
  if (arguments.has("--update")) batch.check_file(golden);
  if (std::optional<Image> sheet = draw_sheet(batch, arguments, golden)) {
    Report report = checker.check(golden, {std::move(*sheet), std::nullopt});
    report.json.set("file", Value::of_text(golden));
    batch.publish(std::move(report));
  }
  return batch.status();
}

}  // namespace

Status run_check(const Arguments& arguments, Console& console) {
  const Checker checker(arguments);
  Batch batch(arguments, console);
  checker.prepare();
  if (arguments.has("--sheet")) return check_sheet(batch, checker, arguments);

  const std::string pattern =
      arguments.last("--output")
          .value_or(batch.jobs().has_sweep() ? "{name}-{value}.png" : "{name}.png");
  const auto golden_of = [&](std::size_t job) {
    return checker.golden(batch.jobs().expand(pattern, job));
  };
  const auto draw = [&](const Job& job, const Resources& resources) {
    const Options& options = job.scene.options;
    in_context(job.document.label(), [&] { require_room(options.size, "a comparison"); });
    auto [picture, facts] = draw_in_memory(job.scene, resources);
    Report report =
        checker.check(golden_of(job.index),
                      {std::move(picture), compact_json(make_recipe(job.document, options))});
    report.add(job, facts);
    return report;
  };
  batch.check_files(golden_of, arguments.has("--update"));
  const Status status = batch.run({draw, golden_of});
  if (!arguments.has("--update") && batch.jobs().size() > 1) {
    console.notice(fmt::format("{} passed, {} failed", batch.succeeded(), batch.failed()));
  }
  return status;
}

}  // namespace ifsrender::cli
