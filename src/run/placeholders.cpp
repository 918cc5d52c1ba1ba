#include "run/placeholders.hpp"
#include <array>
#include <vector>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "run/inputs.hpp"

namespace ifsrender {

namespace {

constexpr std::array<std::string_view, 5> placeholders = {"{name}", "{index}", "{value}", "{short}",
                                                          "{dir}"};

// A value keeps its minus sign, which is harmless after the name in front of it.
std::string joined_values(const std::vector<Assignment>& swept, bool as_file_name) {
  std::string text;
  for (const Assignment& assignment : swept) {
    if (!text.empty()) text += as_file_name ? "_" : ", ";
    text += as_file_name ? safe_file_name("0" + assignment.value).substr(1) : assignment.value;
  }
  return text;
}

std::string value_of(std::string_view word, const JobList& jobs, std::size_t job,
                     bool as_file_name) {
  if (word == "{name}") return jobs.name(job);
  if (word == "{index}") return format_text("{:0{}}", job, std::to_string(jobs.size() - 1).size());
  if (word == "{dir}") return folder_name_of(jobs.input(job));
  if (!is_one_of(word, placeholders)) {
    if (as_file_name)
      fail("the output's name has an unknown placeholder {}{}", quote(word),
           did_you_mean(word, placeholders));
    return std::string(word);
  }
  if (!jobs.has_sweep() && as_file_name) fail("{} in the output's name needs a sweep", word);
  const Digits digits = word == "{value}" && as_file_name ? Digits::all : Digits::few;
  return jobs.has_sweep() ? joined_values(jobs.swept(job, digits), as_file_name)
                          : std::string(word);
}

std::string expand(std::string_view pattern, const JobList& jobs, std::size_t job,
                   bool as_file_name) {
  std::string text;
  while (!pattern.empty()) {
    const std::size_t close = pattern.front() == '{' ? pattern.find('}') : std::string_view::npos;
    const std::string_view word =
        pattern.substr(0, close == std::string_view::npos ? 1 : close + 1);
    pattern.remove_prefix(word.size());
    text += word.size() == 1 ? std::string(word) : value_of(word, jobs, job, as_file_name);
  }
  return text;
}

}  // namespace

std::string expand_file_name(std::string_view pattern, const JobList& jobs, std::size_t job) {
  return expand(pattern, jobs, job, true);
}

std::string expand_caption(std::string_view text, const JobList& jobs, std::size_t job) {
  return expand(text, jobs, job, false);
}

std::string unexpanded_placeholder(std::string_view text, const JobList& jobs) {
  for (std::size_t at = text.find('{'); at != std::string_view::npos; at = text.find('{', at + 1)) {
    const std::string_view word = text.substr(at, first_word(text.substr(at + 1)).size() + 2);
    if (word.size() > 2 && word.ends_with('}') && expand_caption(word, jobs, 0) == word)
      return std::string(word);
  }
  return "";
}

}  // namespace ifsrender
