// Writing one shard's part of a dataset, in either layout.
#pragma once

#include <cstdint>
#include <string>
#include "codec/digest.hpp"
#include "dataset/training_set.hpp"
#include "run/shard.hpp"

namespace ifsrender {

/// A job is one file: a picture, or a tar of them. Refers to its arguments, which must outlive it.
class DatasetWriter {
 public:
  struct Destination {
    std::string folder;
    /// Zero for a folder of PNGs for each class.
    std::uint64_t per_tar;
    Shard shard;
    bool skips_existing;
  };

  struct Totals {
    std::uint64_t written = 0;
    std::uint64_t skipped = 0;
    std::uint64_t bytes = 0;
    /// Of the pixels written, in their order, if the resources ask for it.
    Digest digest;
  };

  DatasetWriter(const TrainingSet& set, const Destination& destination, const Resources& resources,
                Progress& progress)
      : set_(set), to_(destination), resources_(resources), progress_(progress) {}

  /// The first file that cannot be written ends the run.
  Totals write();

 private:
  /// Pictures that follow each other in the order of their split.
  struct Job {
    Split split;
    std::uint64_t first;
    std::uint64_t pictures;
  };
  struct Encoded;

  std::uint64_t jobs_in(Split split) const;
  Job job(std::uint64_t index) const;
  Encoded encode(const Sample& sample) const;
  void count(const Encoded& picture, std::size_t bytes);
  Threads::Finish start_picture(const Job& job);
  void write_tar(const Job& job);
  void skip(const Job& job);

  const TrainingSet& set_;
  const Destination& to_;
  const Resources& resources_;
  Progress& progress_;
  Totals totals_;
};

}  // namespace ifsrender
