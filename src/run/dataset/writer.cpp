#include "run/dataset/writer.hpp"
#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include "base/file_names.hpp"
#include "base/format.hpp"
#include "codec/png.hpp"
#include "codec/tar_writer.hpp"
#include "dataset/catalogue.hpp"
#include "dataset/shuffle.hpp"
#include "os/folders.hpp"
#include "os/input_file.hpp"
#include "os/output_file.hpp"
#include "run/resume.hpp"

namespace ifsrender {
namespace {

constexpr int in_flight_per_thread = 8;

bool is_whole_tar(const std::string& file) {
  const std::string end = tar_end();
  const std::optional<FileEnds> ends = read_ends(file, end.size());
  return ends && ends->size > end.size() && ends->tail == end;
}

}  // namespace

struct DatasetWriter::Encoded {
  std::string png;
  /// Kept only for the digest.
  std::shared_ptr<const Image> pixels;
};

std::uint64_t DatasetWriter::jobs_in(Split split) const {
  const std::uint64_t each = std::max<std::uint64_t>(to_.per_tar, 1);
  return (set_.size(split) + each - 1) / each;
}

DatasetWriter::Job DatasetWriter::job(std::uint64_t index) const {
  const std::uint64_t each = std::max<std::uint64_t>(to_.per_tar, 1);
  const Split split = index < jobs_in(Split::train) ? Split::train : Split::val;
  const std::uint64_t first =
      each * (split == Split::train ? index : index - jobs_in(Split::train));
  return {split, first, std::min(each, set_.size(split) - first)};
}

DatasetWriter::Encoded DatasetWriter::encode(const Sample& sample) const {
  Encoded encoded;
  Image image = set_.draw(sample);
  write_png(image, {.is_srgb = false}, append_to(encoded.png), 1,
            set_.options().style == DatasetStyle::color ? PngContent::texture : PngContent::figure);
  if (resources_.wants_digest) encoded.pixels = std::make_shared<Image>(std::move(image));
  return encoded;
}

void DatasetWriter::count(const Encoded& picture, std::size_t bytes) {
  ++totals_.written;
  totals_.bytes += bytes;
  if (picture.pixels) totals_.digest.add(picture.pixels->bytes());
  progress_.advance(1, 0);
}

void DatasetWriter::skip(const Job& job) {
  totals_.skipped += job.pictures;
  progress_.skip(job.pictures);
}

Threads::Finish DatasetWriter::start_picture(const Job& job) {
  const Sample sample = set_.at(job.split, job.first);
  const std::string folder =
      join_path(join_path(to_.folder, std::string(name_of(job.split))), class_name(sample.label));
  const std::string path = join_path(folder, instance_name(sample, set_.options()) + ".png");
  if (to_.skips_existing && is_whole_png(path)) return [this, job] { skip(job); };

  Encoded picture = encode(sample);
  make_folder(folder);
  write_file(path, picture.png);
  const std::size_t bytes = std::exchange(picture.png, {}).size();
  return [this, picture = std::move(picture), bytes] { count(picture, bytes); };
}

// A reader takes a tar in order, so the pictures are shuffled across the classes here.
void DatasetWriter::write_tar(const Job& job) {
  const std::string path = join_path(
      to_.folder, format_text("{}-{:06}.tar", name_of(job.split), job.first / to_.per_tar));
  if (to_.skips_existing && is_whole_tar(path)) return skip(job);

  OutputFile file(path);
  const std::uint64_t seed = seed_for(SeedUse::shuffle, set_.options().seed);
  const Threads& threads = resources_.threads;
  threads.in_order(job.pictures, in_flight_per_thread * threads.count(), [&](std::size_t i) {
    const Sample sample = set_.at(job.split, shuffled(job.first + i, set_.size(job.split), seed));
    const std::string key = class_name(sample.label) + "_" + instance_name(sample, set_.options());
    Encoded picture = encode(sample);
    std::string members = tar_member(key + ".png", std::exchange(picture.png, {})) +
                          tar_member(key + ".cls", std::to_string(sample.label));
    return [this, &file, picture = std::move(picture), members = std::move(members)] {
      file.write(members);
      count(picture, members.size());
    };
  });
  file.write(tar_end());
  file.commit();
  totals_.bytes += tar_end().size();
}

DatasetWriter::Totals DatasetWriter::write() {
  const std::uint64_t jobs = jobs_in(Split::train) + jobs_in(Split::val);
  const std::size_t own_jobs = to_.shard.share_of(jobs);
  to_.shard.announce(jobs, progress_);
  if (to_.per_tar == 0) {
    progress_.expect(own_jobs);
    resources_.threads.in_order(
        own_jobs, in_flight_per_thread * resources_.threads.count(),
        [this](std::size_t i) { return start_picture(job(to_.shard.job(i))); });
    return totals_;
  }
  std::uint64_t pictures = 0;
  for (std::size_t i = 0; i < own_jobs; ++i) pictures += job(to_.shard.job(i)).pictures;
  progress_.expect(pictures);
  if (own_jobs == 0)
    progress_.notice(
        {NoticeKind::file,
         format_text("this shard has nothing to write, because there are only {} tars", jobs),
         {"per_tar", "N", "for more and smaller tars"}});
  for (std::size_t i = 0; i < own_jobs; ++i) write_tar(job(to_.shard.job(i)));
  return totals_;
}

}  // namespace ifsrender
