#include "cli/job_list.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/file_names.hpp"
#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "base/words.hpp"
#include "os/input_file.hpp"

namespace ifsrender::cli {
namespace {

std::vector<std::string> gather_inputs(const Arguments& arguments) {
  std::vector<std::string> inputs = arguments.operands;
  for (const std::string& list : arguments.all("--from-file")) {
    const std::string bytes = read_file(list);
    const std::string text = in_context(file_label(list), [&] { return decode_text(bytes); });
    for (const std::string_view line : tokens(text, "\n")) inputs.emplace_back(line);
  }
  if (std::ranges::count(inputs, "-") + std::ranges::count(arguments.all("--from-file"), "-") > 1) {
    fail("stdin (-) can be read only once");
  }
  if (inputs.empty()) {
    fail("{}", arguments.has("--from-file")
                   ? "--from-file: the list names no inputs"
                   : "no input was given; try `ifsrender fern`, or --help");
  }
  return inputs;
}

bool can_be_read_again(const std::string& input) {
  std::error_code error;
  return input != "-" && !input.starts_with("/dev/") && !std::filesystem::is_other(input, error);
}

// A value keeps its minus sign, which is harmless after the name in front of it.
std::string value_as_name(const std::vector<Assignment>& swept) {
  std::string name;
  for (const Assignment& assignment : swept) {
    name += (name.empty() ? "" : "_") + safe_file_name("0" + assignment.value).substr(1);
  }
  return name;
}

}  // namespace

JobList::JobList(const Arguments& arguments)
    : overrides_(arguments), sweep_(arguments.all("--sweep")), inputs_(gather_inputs(arguments)) {
  if (arguments.has("--all") && arguments.has("--entry")) fail("give --all or --entry, not both");
  for (std::size_t input = 0; input < inputs_.size(); ++input) {
    try {
      add_subjects(input, arguments);
    } catch (const Error& error) {
      subjects_.push_back({input, 0, stem_of(inputs_[input]), error.what()});
    }
    if (size() > limits::jobs) fail("the run is past the limit of {} jobs", limits::jobs);
  }
}

void JobList::add_subjects(std::size_t input, const Arguments& arguments) {
  const std::string& path = inputs_[input];
  if (std::string name = name_without_reading(path); !name.empty() && !arguments.has("--entry")) {
    subjects_.push_back({input, 0, std::move(name)});
    return;
  }
  open_source_ = std::make_shared<Source>(open_source(path));
  open_input_ = input;
  const Source& source = *open_source_;

  const bool all = arguments.has("--all");
  const std::size_t first = overrides_.choose_entry(source);
  const auto kept = can_be_read_again(path) ? nullptr : open_source_;
  for (std::size_t entry = first; entry < (all ? source.entries.size() : first + 1); ++entry) {
    subjects_.push_back({input, entry, source.names[entry], {}, kept});
  }
}

std::string JobList::expand(std::string_view pattern, std::size_t job) const {
  constexpr std::array<std::string_view, 3> known = {"{name}", "{index}", "{value}"};
  std::string text;
  while (!pattern.empty()) {
    const std::size_t close = pattern.front() == '{' ? pattern.find('}') : std::string_view::npos;
    const std::string_view word =
        pattern.substr(0, close == std::string_view::npos ? 1 : close + 1);
    pattern.remove_prefix(word.size());
    if (word.size() == 1) {
      text += word;
    } else if (word == "{name}") {
      text += name(job);
    } else if (word == "{index}") {
      text += format_text("{:0{}}", job, std::to_string(size() - 1).size());
    } else if (word == "{value}") {
      if (!has_sweep()) fail("--output: {{value}} needs a --sweep");
      text += value_as_name(swept(job));
    } else {
      fail("--output: unknown placeholder {}{}", quote(word), did_you_mean(word, known));
    }
  }
  return text;
}

std::shared_ptr<const Source> JobList::source_of(const Subject& subject) const {
  if (subject.kept) return subject.kept;
  {
    const Lock lock(mutex_);
    if (open_source_ && open_input_ == subject.input) return open_source_;
  }
  auto source = std::make_shared<const Source>(open_source(inputs_[subject.input]));
  const Lock lock(mutex_);
  open_input_ = subject.input;
  return open_source_ = std::move(source);
}

Document JobList::document(std::size_t job) const {
  const Subject& chosen = subject(job);
  if (!chosen.error.empty()) fail("{}", chosen.error);
  const std::shared_ptr<const Source> source = source_of(chosen);
  if (chosen.entry >= source->entries.size()) fail("{}: changed during the run", source->origin);
  Document document = overrides_.read(*source, chosen.entry);
  // Once is enough for a whole sweep.
  if (job % sweep_.size() != 0) document.notices.clear();
  for (const Assignment& assignment : swept(job)) assign(document, "--sweep", assignment);
  return document;
}

}  // namespace ifsrender::cli
