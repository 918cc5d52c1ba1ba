// Labelled pictures, of which any one can be drawn without the others.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>
#include "dataset/classes.hpp"
#include "image/image.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

/// Names one picture.
struct Sample {
  Split split;
  std::size_t label;
  std::uint64_t instance;
  /// The command writes epoch 0.
  std::uint64_t epoch = 0;
};

/// Threads may share it, and a process may fork with it.
class TrainingSet {
 public:
  /// Each `given` system is a class, and must have an attractor. With none, it finds the classes.
  TrainingSet(const DatasetOptions& options, std::vector<System> given, const Resources& resources);

  const DatasetOptions& options() const { return options_; }
  std::span<const ClassSystem> classes() const { return classes_; }
  std::uint64_t size(Split split) const { return classes_.size() * options_.instances(split); }

  /// They are counted class by class.
  Sample at(Split split, std::uint64_t index) const;
  /// The image must not outlive the set.
  Image draw(const Sample& sample) const;

 private:
  DatasetOptions options_;
  std::vector<ClassSystem> classes_;
  const Kernels* kernels_;
  std::unique_ptr<MemoryPool> memory_ = std::make_unique<MemoryPool>();
};

}  // namespace ifsrender
