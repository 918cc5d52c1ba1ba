#include "run/batch.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "base/format.hpp"
#include "base/limits.hpp"
#include "base/words.hpp"
#include "cli/advice.hpp"
#include "os/capacity.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"
#include "run/inputs.hpp"
#include "run/placeholders.hpp"
#include "run/resume.hpp"

namespace ifsrender::cli {
namespace {

// Small pictures are drawn one to a thread, which wastes nothing on sharing. Large ones would take
// too much memory that way.
bool is_large(const Options& options) {
  const std::int64_t k = std::max(options.supersample, options.is_fine() ? 3 : 1);
  return options.size.pixels() * k * k > 1 << 21 ||
         (options.samples > 500'000'000 && options.method != Method::orbit);
}

Report failure_of(const std::exception& error) { return {Status::error, describe(error)}; }

[[noreturn]] void refuse_input_as_output(const std::string& file) {
  fail("{}: the output is also an input; choose another with -o", file);
}

}  // namespace

Resources resources_for(const Arguments& arguments) {
  const char* const simd = std::getenv("IFSRENDER_SIMD");
  return {.threads = threads_for(arguments.number("--threads", 1, limits::threads, 0)),
          .kernels = in_context("IFSRENDER_SIMD",
                                [&] { return &choose_kernels(simd != nullptr ? simd : ""); }),
          .wants_digest = arguments.has("--json")};
}

Batch::Batch(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      resources_(resources_for(arguments)),
      shard_(shard_for(arguments)),
      jobs_(arguments),
      own_jobs_(shard_.share_of(jobs_.size())) {
  for (const auto list : {std::span(jobs_.inputs()), arguments_.all("--from-file")}) {
    for (const std::string& input : list) {
      std::string identity = regular_file_identity(input == "-" ? "/dev/stdin" : input);
      if (!identity.empty()) input_identities_.push_back(std::move(identity));
    }
  }
  std::ranges::sort(input_identities_);
  shard_.announce(jobs_.size(), console_);
}

void Batch::set_up_camera(bool is_animation) {
  const std::string motion = lowercase(arguments_.last("--camera").value_or("fixed"));
  if (!is_listed(motion, "fixed follow"))
    fail("--camera: {} is not one of fixed, follow", quote(motion));
  const auto name = [this](std::size_t frame) {
    std::string values;
    for (const Assignment& swept : jobs_.swept(frame, Digits::few))
      values += swept.key == "frame" ? "" : format_text(", {} = {}", swept.key, swept.value);
    return format_text("frame {}{}", frame, values);
  };
  // A sheet's cells are smaller than the frames that would be metered.
  camera_.emplace(AnimationSpec{jobs_.forward_size(),
                                [this](std::size_t frame) { return jobs_.document(frame); }, name,
                                motion == "follow", jobs_.is_smooth() && !arguments_.has("--sheet"),
                                is_animation},
                  resources_);
}

Document Batch::document(std::size_t job) const {
  Document document = jobs_.document(job);
  if (camera_) camera_->steady(document, jobs_.forward_job(job));
  return document;
}

bool Batch::is_input(const std::string& file) const {
  return std::ranges::binary_search(input_identities_, file_identity(file));
}

void Batch::make_folder_for(const std::string& file) const {
  const std::filesystem::path folder = std::filesystem::path(file).parent_path();
  if (lacks_folders_ && !folder.empty()) make_folder(folder);
}

void Batch::check_file(const std::string& file) {
  OutputChecker survey;
  if (makes_folders(arguments_)) survey.allow_missing_folders();
  survey.add(file, true);
  lacks_folders_ = lacks_folders_ || survey.has_missing_folders();
  if (is_input(file)) refuse_input_as_output(file);
}

void Batch::check_files(const std::function<std::string(std::size_t)>& file_of, bool written) {
  OutputChecker survey;
  if (makes_folders(arguments_)) survey.allow_missing_folders();
  std::vector<std::pair<std::string, std::size_t>> outputs;
  for (std::size_t job = 0; job < jobs_.size(); ++job) {
    if (!jobs_.is_readable(job)) continue;
    const std::string file = file_of(job);
    format_of(file);
    std::string identity = survey.add(file, written);
    if (written && std::ranges::binary_search(input_identities_, identity))
      refuse_input_as_output(file);
    if (!identity.empty()) outputs.emplace_back(std::move(identity), job);
  }
  std::ranges::sort(outputs);
  const auto clash = std::ranges::adjacent_find(outputs, {}, [](const auto& o) { return o.first; });
  if (clash != outputs.end())
    refuse_clash(file_of(clash->second), clash->second, (clash + 1)->second);
  lacks_folders_ = written && survey.has_missing_folders();
}

void Batch::refuse_clash(const std::string& file, std::size_t first, std::size_t second) const {
  const std::string& one = jobs_.input(first);
  const std::string& other = jobs_.input(second);
  const auto values_differ = [&] {
    return !std::ranges::equal(jobs_.swept(first), jobs_.swept(second), {}, &Assignment::value,
                               &Assignment::value);
  };
  const std::string_view cure = jobs_.name(first) != jobs_.name(second) ? "{name} or {index}"
                                : values_differ()                       ? "{value} or {index}"
                                : folder_name_of(one) != folder_name_of(other) ? "{dir} or {index}"
                                                                               : "{index}";
  fail("{}: jobs {} and {}, from {}, would have the same output; put {} in -o, or use --sheet",
       file, first, second, one == other ? one : one + " and " + other, cure);
}

Status Batch::run(const Work& work) {
  if (arguments_.has("--camera") && !camera_) set_up_camera(false);
  console_.expect(own_jobs_);
  resources_.threads.in_order(own_jobs_, 8 * resources_.threads.count(),
                              [&](std::size_t i) { return start(shard_.job(i), work); });
  return status_;
}

std::optional<Report> Batch::skip(std::size_t index, const Work& work) const {
  if (!arguments_.has("--skip-existing") || !work.has_own_file || !jobs_.is_readable(index))
    return std::nullopt;
  const Existing existing = inspect_existing(work.file_of(index), [&] {
    Document document = this->document(index);
    if (work.adjust) work.adjust(document);
    const Options options = read_scene_options(document);
    return compact_json(make_recipe(document, options.has_auto_samples
                                                  ? read_scene_to_draw(document, resources_).options
                                                  : options));
  });
  if (!existing.is_whole) return std::nullopt;
  Report report;
  report.json.set("skipped", Value::of_boolean(true));
  if (!existing.warning.empty()) report.notices.push_back(existing.warning);
  return report;
}

std::function<void()> Batch::start(std::size_t index, const Work& work) {
  Report report;
  try {
    if (std::optional<Report> skipped = skip(index, work)) {
      report = std::move(*skipped);
      console_.skip();
    } else {
      Document document = this->document(index);
      if (work.adjust) work.adjust(document);
      Scene scene = read_scene_to_draw(document, resources_);
      const auto job = std::make_shared<Job>(Job{index, std::move(document), std::move(scene)});
      if (own_jobs_ == 1 || is_large(job->scene.options)) {
        return
            [this, job, &work] { finish(job->index, work, draw(*job, work, resources_.threads)); };
      }
      // With fewer jobs than threads, each job gets several.
      const auto threads = static_cast<std::size_t>(resources_.threads.count()) / own_jobs_;
      report = draw(*job, work, resources_.threads.at_most(threads));
    }
  } catch (const std::exception& error) {
    report = failure_of(error);
    console_.skip();
  }
  return [this, index, &work, report] { finish(index, work, report); };
}

Report Batch::draw(const Job& job, const Work& work, const Threads& threads) {
  Resources resources = resources_;
  resources.threads = threads;
  if (console_.shows_progress()) {
    resources.advance = [&](double share) {
      console_.advance(share, share * static_cast<double>(job.scene.options.samples));
    };
  }
  try {
    if (work.has_own_file) make_folder_for(work.file_of(job.index));
    Report report = work.draw(job, resources);
    std::vector<std::string> notices = job.document.notices;
    if (jobs_.inputs().size() == 1 && job.index == 0)
      notices.push_back(how_rows_were_read(job.document));
    if (jobs_.size() == 1 && arguments_.command == "render")
      std::ranges::move(advice_on(job, arguments_), std::back_inserter(notices));
    std::erase(notices, "");
    // `check` has said more of a missing file than the document's own notice does.
    const bool is_said = arguments_.command == "check" && !job.document.missing_file.empty();
    if (!is_said) report.notices.insert(report.notices.begin(), notices.begin(), notices.end());
    return report;
  } catch (const WindowError& error) {
    return {Status::error, job.document.label() + ": " + error.what()};
  } catch (const std::exception& error) {
    return failure_of(error);
  }
}

void Batch::finish(std::size_t index, const Work& work, Report report) {
  if (work.needs_all && report.status != Status::success)
    fail("frame {}: {}", index, report.failure);
  if (report.in_turn) report.in_turn();
  if (!arguments_.has("--json") && !listener_) return publish(std::move(report));
  Value line = Value::object();
  line.set("index", Value::of(static_cast<double>(index)));
  line.set("input", Value::of_text(jobs_.input(index)));
  line.set("name", Value::of_text(jobs_.name(index)));
  for (const Assignment& swept : jobs_.swept(index)) {
    if (line.find("sweep") == nullptr) line.set("sweep", Value::object());
    line.find("sweep")->set(swept.key, Value::of_text(swept.value));
  }
  if (jobs_.is_readable(index)) line.set("file", Value::of_text(work.file_of(index)));
  line.items.insert(line.items.end(), report.json.items.begin(), report.json.items.end());
  report.json = std::move(line);
  publish(std::move(report));
}

void Batch::publish(Report report) {
  // A fault in an input would otherwise be repeated for every step of a sweep.
  const auto is_news = [&](const std::string& text) {
    return std::exchange(last_message_, text) != text;
  };
  if (!report.preview.empty()) console_.show(report.preview);
  for (const std::string& alert : report.alerts) {
    if (is_news(alert)) console_.error(alert);
  }
  for (const std::string& notice : report.notices) {
    if (is_news(notice)) console_.notice(notice);
  }
  if (report.status == Status::success) {
    ++succeeded_;
  } else {
    ++failed_;
    if (is_news(report.failure)) console_.error(report.failure);
    report.json.set(report.status == Status::error ? "error" : "failure",
                    Value::of_text(report.failure));
  }
  status_ = std::max(status_, report.status);
  if (listener_) listener_(report);
  if (arguments_.has("--json")) console_.data(compact_json(report.json) + "\n");
}

}  // namespace ifsrender::cli
