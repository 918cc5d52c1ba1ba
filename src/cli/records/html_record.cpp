
#include <algorithm>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include "base/format.hpp"
#include "base/markup.hpp"
#include "cli/records/record.hpp"
#include "os/output_file.hpp"

namespace ifsrender::cli {
namespace {

// The summary is written last, so that no picture need be held, and its `order` puts it on top.
constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ifsrender check</title>
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { display: flex; flex-direction: column; max-width: 75rem; margin: 2rem auto; padding: 0 1rem }
header { order: -1 }
h1, h2, p, figure { margin: 0 0 .5rem; overflow-wrap: anywhere }
small, figcaption { color: #888; font-weight: normal }
section { margin-top: 1.5rem; padding-top: 1rem; border-top: 1px solid #8886 }
.pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1rem; margin: 1rem 0 }
img { width: 100%; image-rendering: pixelated;
      background: repeating-conic-gradient(#8883 0 25%, #0000 0 50%) 0 0 / 16px 16px }
table { border-collapse: collapse }
th, td { padding: .1rem 2rem .1rem 0; text-align: left; overflow-wrap: anywhere }
td { font-family: monospace }
</style>
<body>
)";

std::string table_of(std::span<const Change> changes) {
  constexpr std::size_t max_rows = 200;
  if (changes.empty()) return "";
  std::string html =
      "<table><tr><th>Changed in the recipe</th><th>Expected</th><th>Actual</th></tr>\n";
  for (const auto& [key, was, now] : changes.first(std::min(changes.size(), max_rows))) {
    html += format_text("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", escape_markup(key),
                        escape_markup(was), escape_markup(now));
  }
  if (changes.size() > max_rows)
    html += format_text("<tr><td>and {} more</td></tr>\n", changes.size() - max_rows);
  return html + "</table>\n";
}

class HtmlRecord final : public Record {
 public:
  explicit HtmlRecord(const std::string& path) : file_(path) { file_.write(page_start); }

  void add(const Report& report) override {
    ++(report.status == Status::success ? passed_ : failed_);
    if (report.status == Status::success) return;
    file_.write(format_text(
        "<section>\n<h2>{} <small>{}</small></h2>\n<p>{}</p>\n<div class=\"pictures\">\n",
        escape_markup(subject_of(report)), escape_markup(input_of(report)),
        escape_markup(report.failure)));
    for (const auto& [caption, png] : report.pictures) {
      file_.write(
          format_text("<figure><img alt=\"{0}\" "
                      "src=\"data:image/png;base64,{1}\"><figcaption>{0}</figcaption></figure>\n",
                      caption, base64(png)));
    }
    file_.write("</div>\n" + table_of(report.changes) + "</section>\n");
  }

  void finish() override {
    file_.write(format_text(
        "<header><h1>ifsrender check</h1><p>{} passed, {} failed</p></header>\n</body>\n</html>\n",
        passed_, failed_));
    file_.commit();
  }

 private:
  OutputFile file_;
  std::size_t passed_ = 0;
  std::size_t failed_ = 0;
};

}  // namespace

std::unique_ptr<Record> make_html_record(const std::string& path) {
  return std::make_unique<HtmlRecord>(path);
}

}  // namespace ifsrender::cli
