
#include <memory>
#include <string>
#include "base/format.hpp"
#include "base/markup.hpp"
#include "cli/records/record.hpp"
#include "os/output_file.hpp"

namespace ifsrender::cli {
namespace {

class JunitRecord final : public Record {
 public:
  explicit JunitRecord(const std::string& path) : file_(path) {}

  void add(const Report& report) override {
    ++tests_;
    const std::string input = input_of(report);
    cases_ += format_text(R"(    <testcase classname="{}" name="{}">)",
                          escape_markup(input.empty() ? "goldens" : input),
                          escape_markup(subject_of(report)));
    if (report.status != Status::success) {
      const bool is_error = report.status == Status::error;
      ++(is_error ? errors_ : failures_);
      cases_ += format_text(R"(<{0} message="{1}">{1}</{0}>)", is_error ? "error" : "failure",
                            escape_markup(report.failure));
    } else if (report.was_skipped) {
      ++skipped_;
      cases_ += "<skipped/>";
    }
    cases_ += "</testcase>\n";
  }

  void finish() override {
    const std::string counts =
        format_text(R"(tests="{}" failures="{}" errors="{}")", tests_, failures_, errors_);
    file_.write(
        format_text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite "
                    "name=\"ifsrender check\" {0} skipped=\"{1}\">\n",
                    counts, skipped_));
    file_.write(cases_);
    file_.write("  </testsuite>\n</testsuites>\n");
    file_.commit();
  }

 private:
  OutputFile file_;
  std::string cases_;
  std::size_t tests_ = 0;
  std::size_t failures_ = 0;
  std::size_t errors_ = 0;
  std::size_t skipped_ = 0;
};

}  // namespace

std::unique_ptr<Record> make_junit_record(const std::string& path) {
  return std::make_unique<JunitRecord>(path);
}

}  // namespace ifsrender::cli
