#include "cli/batch.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <exception>
#include <filesystem>
#include <memory>
#include <span>
#include <utility>

#include "base/limits.hpp"
#include "os/capacity.hpp"
#include "os/output_file.hpp"
#include "preset/json.hpp"

namespace ifsrender::cli {
namespace {

// Small pictures are drawn one to a thread, which wastes nothing on sharing. Large ones would take
// too much memory that way.
bool is_large(const Options& options) {
  const std::int64_t k = options.supersample;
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
  return {
      arguments.number("--threads", 1, limits::threads, std::min(usable_cores(), limits::threads)),
      in_context("IFSRENDER_SIMD", [&] { return &choose_kernels(simd != nullptr ? simd : ""); })};
}

void Report::add(const Job& job, const Drawn& drawn) {
  const Options& options = job.scene.options;
  const Box& box = drawn.window.box;
  json.set("size", Value::of_list(std::array{1.0 * options.size.width, 1.0 * options.size.height}));
  json.set("window", Value::of_list(std::array{box.xmin, box.xmax, box.ymin, box.ymax}));
  for (const OptionSpec& spec : option_table()) {
    if (spec.traits.is_reported) json.set(spec.key, option_value(spec, options));
  }
  json.set("digest", Value::of_text(drawn.digest.hex()));
  const std::string warning = "warning: " + job.document.label() + ": ";
  if (is_past_precision(job.scene.attractor, drawn.window)) {
    notices.push_back(warning +
                      "the zoom is past what double precision can show, so detail is lost");
  } else if (drawn.blank) {
    notices.push_back(warning + "no point landed in the window, so the picture is empty");
  }
}

Batch::Batch(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      resources_(resources_for(arguments)),
      shard_(in_context("--shard",
                        [&] { return parse_shard(arguments.last("--shard").value_or("0/1")); })),
      jobs_(arguments),
      own_jobs_((jobs_.size() + shard_.count - 1 - shard_.index) / shard_.count) {}

std::vector<std::string> Batch::input_identities() const {
  std::vector<std::string> identities;
  for (const auto list : {std::span(jobs_.inputs()), arguments_.all("--from-file")}) {
    for (const std::string& input : list) {
      std::error_code error;
      const std::string path = input == "-" ? "/dev/stdin" : input;
      if (std::filesystem::is_regular_file(path, error)) identities.push_back(file_identity(path));
    }
  }
  std::ranges::sort(identities);
  return identities;
}

void Batch::check_file(const std::string& file) const {
  format_of(file);
  require_writable(file);
  if (std::ranges::binary_search(input_identities(), file_identity(file)))
    refuse_input_as_output(file);
}

void Batch::check_files(const std::function<std::string(std::size_t)>& file_of,
                        bool written) const {
  const std::vector<std::string> inputs = written ? input_identities() : std::vector<std::string>();
  std::vector<std::pair<std::string, std::size_t>> outputs;
  for (std::size_t job = 0; job < jobs_.size(); ++job) {
    if (!jobs_.is_readable(job)) continue;
    const std::string file = file_of(job);
    format_of(file);
    if (written) require_writable(file);
    std::string identity = file_identity(file);
    if (std::ranges::binary_search(inputs, identity)) refuse_input_as_output(file);
    if (!identity.empty()) outputs.emplace_back(std::move(identity), job);
  }
  std::ranges::sort(outputs);
  const auto clash = std::ranges::adjacent_find(outputs, {}, [](const auto& o) { return o.first; });
  if (clash != outputs.end()) {
    fail("{}: jobs {} and {} would have the same output; put {} in -o, or use --sheet",
         file_of(clash->second), clash->second, (clash + 1)->second,
         jobs_.has_sweep() ? "{name}, {value} or {index}" : "{name} or {index}");
  }
}

Status Batch::run(const Work& work) {
  console_.expect(own_jobs_);
  resources_.threads.in_order(own_jobs_, 8 * resources_.threads.count(), [&](std::size_t i) {
    return start(shard_.index + i * shard_.count, work);
  });
  return status_;
}

std::function<void()> Batch::start(std::size_t index, const Work& work) {
  Report report;
  try {
    std::error_code error;
    if (arguments_.has("--skip-existing") && jobs_.is_readable(index) &&
        std::filesystem::is_regular_file(work.file_of(index), error)) {
      report.json.set("skipped", Value::of_boolean(true));
      console_.skip();
    } else {
      Document document = jobs_.document(index);
      if (work.adjust) work.adjust(document);
      Scene scene = read_scene(document);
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
  resources.advance = [&](double share) {
    console_.advance(share, share * static_cast<double>(job.scene.options.samples));
  };
  try {
    // Tried here so that a window that cannot be drawn is blamed on its input.
    in_context(job.document.label(), [&] {
      choose_window(job.scene.attractor, job.scene.options, job.scene.options.size);
    });
    Report report = work.draw(job, resources);
    const std::vector<std::string>& notices = job.document.notices;
    report.notices.insert(report.notices.begin(), notices.begin(), notices.end());
    return report;
  } catch (const std::exception& error) {
    return failure_of(error);
  }
}

void Batch::finish(std::size_t index, const Work& work, Report report) {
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
  if (arguments_.has("--json")) console_.data(compact_json(report.json) + "\n");
}

}  // namespace ifsrender::cli
