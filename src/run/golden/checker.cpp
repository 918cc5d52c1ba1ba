#include "run/golden/checker.hpp"

#include <optional>

#include "base/format.hpp"
#include "image/difference.hpp"
#include "os/output_file.hpp"

namespace ifsrender::cli {

namespace fs = std::filesystem;

void Checker::require_sound_flags(const Arguments& arguments) {
  const std::string folder = arguments.last("--golden").value_or("");
  if (folder.empty()) fail("check needs --golden DIR");
  for (const std::string_view flag : {"--skip-existing", "--prune"}) {
    if (arguments.has(flag) && !arguments.has("--update")) fail("{} needs --update here", flag);
  }
  if (arguments.has("--prune") && arguments.has("--shard")) {
    fail("--prune cannot go with --shard, since one shard does not know how the others went");
  }
  const std::string diffs = arguments.last("--diff-dir").value_or("");
  if (!diffs.empty() && file_identity(diffs) == file_identity(folder))
    fail("--diff-dir must not be the folder of goldens");
}

Checker::Checker(const Arguments& arguments, const Batch& batch)
    : batch_(batch),
      folder_(arguments.last("--golden").value_or("")),
      diff_folder_(arguments.last("--diff-dir").value_or("")),
      tolerance_(arguments.number("--tolerance", 0, 255, 0)),
      update_(arguments.has("--update")),
      strict_(arguments.has("--strict")),
      shows_pictures_(arguments.has("--report")) {
  if (update_) make_folder(folder_);
}

std::string Checker::golden(const std::string& name) const {
  if (format_of(name) != FileFormat::png) fail("{}: a golden image must be a PNG", name);
  return folder_ / name;
}

void Checker::check_source(const Document& document, Report& report) const {
  if (document.missing_file.empty()) return;
  const std::string fault = format_text("{}: there is no such file", document.missing_file);
  if (strict_) {
    report = {Status::different, fault + ", and --strict takes no built-in preset for it"};
  } else {
    report.alerts.push_back(format_text(
        "warning: {}, so a built-in preset was checked; --strict makes this a failure", fault));
  }
}

Report Checker::check(const std::string& golden, const PngFile& actual) const {
  Report report = update_ ? update(golden, actual) : compare_with(golden, actual);
  if (report.status != Status::success) {
    report.failure = golden + ": " + report.failure;
  } else if (const std::string stale = diff_file(golden); !stale.empty()) {
    std::error_code error;
    if (fs::is_regular_file(stale, error)) fs::remove(stale, error);
  }
  return report;
}

// Empty if there is to be none.
std::string Checker::diff_file(const std::string& golden) const {
  if (diff_folder_.empty()) return "";
  const std::string file = diff_folder_ / fs::path(golden).lexically_relative(folder_);
  return batch_.is_input(file) || file_identity(file) == file_identity(golden) ? "" : file;
}

Report Checker::compare_with(const std::string& golden, const PngFile& actual) const {
  std::error_code error;
  const std::optional<PngFile> expected =
      fs::exists(golden, error) ? std::optional(load_png(golden)) : std::nullopt;
  Report report =
      expected ? judge(*expected, actual, tolerance_)
               : Report{Status::different, "the golden image is missing; --update writes it"};
  if (report.status == Status::success) return report;

  if (expected && shows_pictures_) {
    show(report, "expected", expected->image);
    show(report, "difference", difference_picture(expected->image, actual.image, tolerance_));
  }
  if (shows_pictures_) show(report, "actual", actual.image);
  if (const std::string file = diff_file(golden); !file.empty()) {
    make_folder(fs::path(file).parent_path());
    if (expected) {
      illustrate(report, *expected, actual, tolerance_, file);
    } else {
      write_image(actual.image, actual.recipe.value_or(""), file);
      report.failure += "; see " + file;
    }
  }
  return report;
}

void Checker::show(Report& report, std::string_view caption, const Image& picture) {
  std::string& png = report.pictures.emplace_back(caption, "").second;
  encode_image(picture, "", FileFormat::png,
               [&](Bytes bytes) { png.append(bytes.begin(), bytes.end()); });
}

// A golden that still passes is left alone, since its owner may have recompressed it. Only an exact
// check also brings an outdated recipe up to date.
Report Checker::update(const std::string& golden, const PngFile& actual) const {
  Report report;
  try {
    const PngFile old = load_png(golden);
    const bool recipe_will_do = tolerance_ > 0 || !old.recipe || old.recipe == actual.recipe;
    if (recipe_will_do && judge(old, actual, tolerance_).status == Status::success) return report;
  } catch (const Error&) {
    // One that is missing or damaged is replaced.
  }
  write_image(actual.image, actual.recipe.value_or(""), golden);
  report.notices.push_back("wrote " + golden);
  report.json.set("updated", Value::of_boolean(true));
  return report;
}

}  // namespace ifsrender::cli
