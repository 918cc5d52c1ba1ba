// A file that records how each job of a check went.
#pragma once

#include <memory>
#include <string>
#include "run/report.hpp"

namespace ifsrender::cli {

class Record {
 public:
  virtual ~Record() = default;
  /// In the jobs' order.
  virtual void add(const Report& report) = 0;
  /// Until then there is no file, or the old one stays.
  virtual void finish() = 0;
};

/// For a CI server.
std::unique_ptr<Record> make_junit_record(const std::string& path);
/// For people: one page, with each failure's pictures inside it.
std::unique_ptr<Record> make_html_record(const std::string& path);

/// The job's name with its swept values, or else its golden.
inline std::string subject_of(const Report& report) {
  if (!report.job) return report.file.value_or("");
  std::string subject = report.job->name;
  for (const auto& [key, value] : report.job->swept) subject += format_text(" {}={}", key, value);
  return subject;
}

inline std::string input_of(const Report& report) { return report.job ? report.job->input : ""; }

}  // namespace ifsrender::cli
