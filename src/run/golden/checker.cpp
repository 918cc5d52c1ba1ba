#include "run/golden/checker.hpp"
#include <optional>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "image/difference.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"
#include "output/picture_file.hpp"

namespace ifsrender {

std::string Checker::golden(const std::string& name) const {
  if (format_of(name) != FileFormat::png) fail("{}: a golden image must be a PNG", name);
  return join_path(options_.golden_folder, name);
}

void Checker::check_source(const Document& document, Report& report) const {
  if (document.missing_file.empty()) return;
  const std::string fault = document.missing_file + ": there is no such file";
  std::erase_if(report.notices,
                [](const Notice& n) { return n.kind == NoticeKind::builtin_fallback; });
  if (options_.is_strict) {
    report = {Status::different,
              fault + ", and a strict check does not use a built-in preset instead"};
  } else {
    report.notices.push_back({NoticeKind::missing_input,
                              fault + ", so a built-in preset was checked",
                              {"strict", "", "to make this a failure"}});
  }
}

Report Checker::check(const std::string& golden, const PngFile& actual) const {
  Report report = options_.updates ? update(golden, actual) : compare_with(golden, actual);
  if (report.status != Status::success) {
    report.failure = golden + ": " + report.failure;
  } else if (const std::string stale = diff_file(golden); !stale.empty()) {
    if (kind_of(stale) == FileKind::regular) remove_file(stale);
  }
  return report;
}

// Empty if there is to be none.
std::string Checker::diff_file(const std::string& golden) const {
  if (options_.diff_folder.empty()) return "";
  const std::string file =
      join_path(options_.diff_folder, relative_path(golden, options_.golden_folder));
  return paths_.is_input(file) || file_identity(file) == file_identity(golden) ? "" : file;
}

Report Checker::compare_with(const std::string& golden, const PngFile& actual) const {
  const std::optional<PngFile> expected =
      kind_of(golden) != FileKind::missing ? std::optional(load_png(golden)) : std::nullopt;
  Report report =
      expected
          ? judge(*expected, actual, options_.tolerance)
          : Report{Status::different, "the golden image is missing", {"update", "", "to write it"}};
  if (report.status == Status::success) return report;

  const auto attach = [&](std::string_view caption, const Image& picture) {
    write_png(picture, {}, append_to(report.pictures.emplace_back(caption, "").second));
  };
  if (expected && options_.wants_pictures) {
    attach("expected", expected->image);
    attach("difference",
           difference_picture(expected->image, actual.image, options_.tolerance.levels));
  }
  if (options_.wants_pictures) attach("actual", actual.image);
  if (const std::string file = diff_file(golden); !file.empty()) {
    make_folder(folder_of(file));
    if (expected) {
      illustrate(report, *expected, actual, options_.tolerance, file);
    } else {
      write_image(actual.image, actual.recipe.value_or(""), file);
      report.failure += "; see " + file;
    }
  }
  return report;
}

// A golden that still passes is left alone, since its owner may have recompressed it. Only an exact
// check also brings an outdated recipe up to date.
Report Checker::update(const std::string& golden, const PngFile& actual) const {
  Report report;
  try {
    const PngFile old = load_png(golden);
    const bool recipe_will_do =
        !options_.tolerance.is_exact() || !old.recipe || old.recipe == actual.recipe;
    if (recipe_will_do && judge(old, actual, options_.tolerance).status == Status::success)
      return report;
  } catch (const Error&) {
    // One that is missing or damaged is replaced.
  }
  write_image(actual.image, actual.recipe.value_or(""), golden);
  report.notices.push_back({NoticeKind::file, "wrote " + golden});
  report.was_updated = true;
  return report;
}

}  // namespace ifsrender
