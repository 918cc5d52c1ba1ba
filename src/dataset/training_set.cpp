#include "dataset/training_set.hpp"
#include <utility>
#include "dataset/styles.hpp"

namespace ifsrender {

TrainingSet::TrainingSet(const DatasetOptions& options, std::vector<System> given,
                         const Resources& resources)
    : options_(options), kernels_(resources.kernels) {
  const std::size_t count = options.class_count(given.size());
  classes_.reserve(count);
  for (System& system : given) classes_.emplace_back(std::move(system));
  if (!given.empty()) return;
  // One class may take ten times as long to find as the next, so many are in flight.
  resources.threads.in_order(count, 64 * resources.threads.count(), [&](std::size_t number) {
    return [&, found = find_class(options.style, options.seed, number, *kernels_)] {
      classes_.push_back(found);
      if (resources.advance) resources.advance(1 / static_cast<double>(count));
    };
  });
}

Sample TrainingSet::at(Split split, std::uint64_t index) const {
  const std::uint64_t each = options_.instances(split);
  return {split, static_cast<std::size_t>(index / each), index % each};
}

Image TrainingSet::draw(const Sample& sample) const {
  std::uint64_t seed = seed_for(SeedUse::instances, options_.seed);
  for (const std::uint64_t part :
       {static_cast<std::uint64_t>(sample.split), sample.epoch, std::uint64_t{sample.label}})
    seed = hash(seed, part);
  // Otherwise a small validation set, or a new epoch, would repeat the first few weightings.
  const std::uint64_t first_turn =
      sample.split == Split::train && sample.epoch == 0 ? 0 : below(100, seed);
  return draw_instance(
      {classes_[sample.label], first_turn + sample.instance, hash(seed, sample.instance)}, options_,
      *kernels_, *memory_);
}

}  // namespace ifsrender
