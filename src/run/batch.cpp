#include "run/batch.hpp"
#include <algorithm>
#include <exception>
#include <memory>
#include "base/fail.hpp"
#include "os/capacity.hpp"
#include "run/notices.hpp"
#include "run/resume.hpp"

namespace ifsrender {
namespace {

// Small pictures are drawn one to a thread, which wastes no time on sharing the work. Large ones
// would take too much memory that way.
bool is_large(const Options& options) {
  const std::int64_t k = std::max(options.supersample, options.is_fine() ? 3 : 1);
  return options.size.pixels() * k * k > 1 << 21 ||
         (options.samples > 500'000'000 && options.method != Method::orbit);
}

}  // namespace

Batch::Batch(const Request& request, Resources resources, Progress& progress,
             std::function<void(const Report&)> listener)
    : request_(request),
      resources_(std::move(resources)),
      progress_(progress),
      listener_(std::move(listener)),
      jobs_(request),
      paths_(request, jobs_),
      own_jobs_(request.shard.share_of(jobs_.size())) {
  request.shard.announce(jobs_.size(), progress);
}

const Camera& Batch::set_up_camera(bool needs_one_size) {
  const auto name = [this](std::size_t frame) {
    std::string values;
    for (const Assignment& swept : jobs_.swept(frame, Digits::few))
      values += swept.key == "frame" ? "" : format_text(", {} = {}", swept.key, swept.value);
    return format_text("frame {}{}", frame, values);
  };
  // A sheet's cells are smaller than the frames that would be metered.
  return camera_.emplace(
      AnimationSpec{.frames = jobs_.forward_size(),
                    .document = [this](std::size_t i) { return jobs_.document(i); },
                    .name = name,
                    .follows = request_.camera == CameraMotion::follow,
                    .is_smooth = jobs_.is_smooth() && !request_.is_sheet,
                    .loops = request_.sweep.has_frames() && jobs_.is_smooth() && !request_.bounces,
                    .needs_one_size = needs_one_size},
      resources_);
}

Document Batch::document(std::size_t job) const {
  Document document = jobs_.document(job);
  if (camera_) camera_->steady(document, jobs_.forward_job(job));
  return document;
}

void Batch::run(const Work& work) {
  if (request_.camera && !camera_) set_up_camera(false);
  progress_.expect(own_jobs_);
  threads().in_order(own_jobs_, 8 * threads().count(),
                     [&](std::size_t i) { return start(request_.shard.job(i), work); });
}

std::optional<Report> Batch::skip(std::size_t index, const Work& work) const {
  if (!request_.skips_existing || !work.has_own_file || !jobs_.is_readable(index))
    return std::nullopt;
  const Existing existing = inspect_existing(
      work.file_of(index), [&] { return recipe_for(document(index), resources_); });
  if (!existing.is_whole) return std::nullopt;
  return Report{.notices = existing.notices, .was_skipped = true};
}

Threads::Finish Batch::start(std::size_t index, const Work& work) {
  Report report;
  try {
    if (std::optional<Report> skipped = skip(index, work)) {
      report = std::move(*skipped);
      progress_.skip(1);
    } else {
      Document preset = document(index);
      if (work.adjust) work.adjust(preset);
      const auto job = std::make_shared<Job>(prepare_job(std::move(preset), resources_));
      for (const Notice& notice : take_early_notices(*job)) progress_.notice(notice);
      if (own_jobs_ == 1 || is_large(job->scene.options))
        return
            [this, index, job, &work] { finish(index, work, draw(index, *job, work, threads())); };
      // With fewer jobs than threads, each job gets several.
      report = draw(index, *job, work,
                    threads().at_most(static_cast<std::size_t>(threads().count()) / own_jobs_));
    }
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    report = {Status::error, describe(error), advice_of(error)};
    progress_.skip(1);
  }
  return [this, index, &work, report] { finish(index, work, report); };
}

Report Batch::draw(std::size_t index, const Job& job, const Work& work, const Threads& threads) {
  Resources resources = resources_;
  resources.threads = threads;
  if (progress_.wants_progress()) {
    resources.advance = [&](double share) {
      progress_.advance(share, share * static_cast<double>(job.scene.options.samples));
    };
  }
  try {
    if (work.has_own_file) paths_.make_folder_for(work.file_of(index));
    Report report = work.draw(index, job, resources);
    if (request_.inputs.size() == 1 && index == 0) add_columns_hint(job.document, report.notices);
    return report;
  } catch (const Cancelled&) {
    throw;
  } catch (const std::exception& error) {
    return {Status::error, describe(error), advice_of(error)};
  }
}

void Batch::finish(std::size_t index, const Work& work, Report report) {
  if (work.needs_all && report.status != Status::success)
    fail_with(report.advice, "frame {}: {}", index, report.failure);
  if (report.in_order) report.in_order();
  report.job = {index, jobs_.input(index), jobs_.name(index), jobs_.swept(index)};
  for (const auto& [key, value] : report.job->swept) {
    if (key == "t" && report.status == Status::error)
      report.failure = format_text("at t = {}: {}", value, report.failure);
  }
  if (jobs_.is_readable(index)) report.file = work.file_of(index);
  publish(std::move(report));
}

void Batch::publish(Report report) {
  report.failure = report.advice.after(report.failure, progress_.action_for(report.advice));
  ++(report.status == Status::success ? succeeded_ : failed_);
  status_ = std::max(status_, report.status);
  listener_(report);
}

}  // namespace ifsrender
