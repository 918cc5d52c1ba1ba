#include "ifsrender/dataset.hpp"
#include <utility>
#include <vector>
#include "api/boundary.hpp"
#include "api/monitor.hpp"
#include "base/fail.hpp"
#include "dataset/catalogue.hpp"
#include "dataset/training_set.hpp"
#include "preset/scene.hpp"
#include "preset/system_writer.hpp"

namespace ifsrender {

struct Dataset::Content {
  TrainingSet set;
  Split split;
  std::vector<Preset> given;

  Sample at(std::uint64_t index) const {
    if (index >= set.size(split))
      fail("there is no picture {} in a dataset of {}", index, set.size(split));
    return set.at(split, index);
  }
};

Dataset::Dataset(const Settings& settings, std::span<const Preset> systems, int threads)
    : Dataset(settings, systems, threads, {}) {}

Dataset::Dataset(const Settings& settings, std::span<const Preset> systems, int threads,
                 std::function<bool()> should_stop)
    : Dataset(settings, systems,
              Control{.threads = threads, .should_stop = std::move(should_stop)}) {}

Dataset::Dataset(const Settings& settings, std::span<const Preset> systems,
                 const Control& control) {
  Monitor monitor(control);
  monitor.run([&] {
    DatasetOptions options;
    Split split = Split::train;
    for (const auto& setting : settings) {
      in_context(setting.first, [&] {
        if (setting.first != "split") return options.set(setting.first, setting.second);
        split = parse_split(setting.second);
      });
    }
    if (!settings.contains("val")) options.val = options.per_class;
    std::vector<System> given;
    for (const Preset& preset : systems) {
      const auto& content = PresetAccess::content(preset);
      given.push_back(read_system_scene(content.document).attractor.system);
      Monitor(content.control).say(content.document.notices);
    }
    Resources resources = monitor.resources();
    resources.advance = monitor.advancer();
    content_ = std::make_shared<Content>(Content{TrainingSet(options, std::move(given), resources),
                                                 split,
                                                 {systems.begin(), systems.end()}});
  });
}

std::uint64_t Dataset::size() const { return content_->set.size(content_->split); }
std::size_t Dataset::classes() const { return content_->set.classes().size(); }
std::size_t Dataset::label(std::uint64_t index) const { return content_->at(index).label; }

Picture Dataset::render(std::uint64_t index, std::uint64_t epoch) const {
  Sample sample = content_->at(index);
  sample.epoch = epoch;
  return guarded([&] { return to_picture(content_->set.draw(sample)); });
}

Preset Dataset::system(std::size_t label) const {
  if (label >= classes()) fail("there is no class {} among {}", label, classes());
  if (!content_->given.empty()) return content_->given[label];
  return guarded([&] {
    constexpr int every_digit = 17;
    Document document = {"class " + class_name(label),
                         preset_of_maps(class_name(label), Value::list())};
    write_maps(document.root, content_->set.classes()[label].system, every_digit);
    return PresetAccess::make(std::move(document), class_name(label));
  });
}

}  // namespace ifsrender
