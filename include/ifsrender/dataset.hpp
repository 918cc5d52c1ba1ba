// Labelled training pictures, drawn when they are asked for.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include "ifsrender/ifsrender.hpp"

#pragma GCC visibility push(default)
namespace ifsrender {

/// The pictures of `ifsrender dataset`, counted class by class. It never changes and keeps no
/// threads, so many may draw from it at once, and a process may fork with it.
class Dataset {
 public:
  /// The keys are classes, per_class, style, size, samples and seed, with values as on the command
  /// line, and split, which is "train" or "val". Either split has `per_class` pictures a class.
  using Settings = std::map<std::string, std::string>;

  /// Each of the `systems` is a class. With none, it finds the classes, on so many `threads`.
  explicit Dataset(const Settings& settings = {}, std::span<const Preset> systems = {},
                   int threads = 0);
  /// The same, but the search for classes can be cancelled: see `Preset::stop_when`.
  Dataset(const Settings& settings, std::span<const Preset> systems, int threads,
          std::function<bool()> should_stop);
  /// The same, and it can report its progress too.
  Dataset(const Settings& settings, std::span<const Preset> systems, const Control& control);

  // Copying is cheap, so there is no move, and no dataset is ever empty.
  Dataset(const Dataset&) = default;
  Dataset& operator=(const Dataset&) = default;

  std::uint64_t size() const;
  std::size_t classes() const;
  std::size_t label(std::uint64_t index) const;
  /// Each epoch has fresh instances of the same classes. The command writes epoch 0.
  Picture render(std::uint64_t index, std::uint64_t epoch = 0) const;
  /// The system that a class shows.
  Preset system(std::size_t label) const;

 private:
  struct __attribute__((visibility("hidden"))) Content;
  std::shared_ptr<const Content> content_;
};

}  // namespace ifsrender
#pragma GCC visibility pop
