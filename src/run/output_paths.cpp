#include "run/output_paths.hpp"
#include <algorithm>
#include "base/fail.hpp"
#include "base/file_names.hpp"
#include "base/words.hpp"
#include "os/file_identity.hpp"
#include "os/folders.hpp"
#include "os/output_checker.hpp"
#include "output/picture.hpp"
#include "run/inputs.hpp"
#include "run/placeholders.hpp"

namespace ifsrender {
namespace {

bool names_a_folder(std::string_view path) {
  return !path.empty() && is_path_separator(path.back());
}

[[noreturn]] void refuse_input_as_output(const std::string& file) {
  fail("{}: the output is also an input; choose another name for the output", file);
}

}  // namespace

OutputPaths::OutputPaths(const Request& request, const JobList& jobs)
    : request_(request),
      jobs_(jobs),
      makes_folders_(request.output && !request.output_is_literal &&
                     (names_a_folder(*request.output) || contains(*request.output, "{"))) {
  if (request.preset_of) return;
  for (const auto* list : {&request.inputs, &request.input_lists}) {
    for (const std::string& input : *list) {
      std::string identity = regular_file_identity(input);
      if (!identity.empty()) input_identities_.push_back(std::move(identity));
    }
  }
  std::ranges::sort(input_identities_);
}

std::string OutputPaths::pattern(std::string_view usual) const {
  const std::string given = request_.output.value_or(std::string(usual));
  return names_a_folder(given) && !request_.output_is_literal ? given + std::string(usual) : given;
}

std::string OutputPaths::file_of(const std::string& pattern, std::size_t job) const {
  return request_.output_is_literal ? pattern : expand_file_name(pattern, jobs_, job);
}

std::string OutputPaths::shared_file(std::string pattern, std::string_view name) const {
  constexpr std::string_view placeholder = "{name}";
  if (!request_.output_is_literal && contains(pattern, placeholder) && !jobs_.has_one_subject())
    pattern.replace(pattern.find(placeholder), placeholder.size(), name);
  return file_of(pattern, 0);
}

bool OutputPaths::is_input(const std::string& file) const {
  return std::ranges::binary_search(input_identities_, file_identity(file));
}

void OutputPaths::make_folder_for(const std::string& file) const {
  if (lacks_folders_) make_folder(folder_of(file));
}

void OutputPaths::check(const std::string& file) {
  OutputChecker checker(makes_folders_);
  checker.add(file, true);
  lacks_folders_ = lacks_folders_ || checker.has_missing_folders();
  if (is_input(file)) refuse_input_as_output(file);
}

void OutputPaths::check_each(const std::function<std::string(std::size_t)>& name_of, bool written) {
  OutputChecker checker(makes_folders_);
  std::vector<std::pair<std::string, std::size_t>> outputs;
  for (std::size_t job = 0; job < jobs_.size(); ++job) {
    if (!jobs_.is_readable(job)) continue;
    const std::string file = name_of(job);
    format_of(file);
    std::string identity = checker.add(file, written);
    if (written && std::ranges::binary_search(input_identities_, identity))
      refuse_input_as_output(file);
    if (!identity.empty()) outputs.emplace_back(std::move(identity), job);
  }
  std::ranges::sort(outputs);
  const auto clash = std::ranges::adjacent_find(outputs, {}, [](const auto& o) { return o.first; });
  if (clash != outputs.end())
    refuse_clash(name_of(clash->second), clash->second, (clash + 1)->second);
  lacks_folders_ = written && checker.has_missing_folders();
}

void OutputPaths::refuse_clash(const std::string& file, std::size_t first,
                               std::size_t second) const {
  const std::string& one = jobs_.input(first);
  const std::string& other = jobs_.input(second);
  const bool values_differ = !std::ranges::equal(jobs_.swept(first), jobs_.swept(second), {},
                                                 &Assignment::value, &Assignment::value);
  const std::string_view cure = jobs_.name(first) != jobs_.name(second)        ? "{name} or "
                                : values_differ                                ? "{value} or "
                                : folder_name_of(one) != folder_name_of(other) ? "{dir} or "
                                                                               : "";
  fail(
      "{}: jobs {} and {}, from {}, would have the same output; put {}{{index}} in its name, or "
      "make a sheet",
      file, first, second, one == other ? one : one + " and " + other, cure);
}

}  // namespace ifsrender
