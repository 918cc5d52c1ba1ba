// What keeps a film from flickering: one window, one number of samples, and a smooth exposure.
//
// The camera looks at all the frames beforehand. It then steadies each by setting plain options, so
// a frame's recipe redraws it, and shards agree with no messages.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "preset/scene.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

struct AnimationSpec {
  std::size_t frames = 0;
  /// Any thread may call these.
  std::function<Document(std::size_t)> document;
  std::function<std::string(std::size_t)> name;
  /// The window follows the attractor smoothly, rather than hold every frame.
  bool follows = false;
  /// Each frame is like the one before. Otherwise each keeps its own samples and exposure.
  bool is_smooth = false;
  /// Frames of different sizes are refused.
  bool needs_one_size = false;
};

class Camera {
 public:
  /// Throws, with its name, if a frame is not sound.
  Camera(const AnimationSpec& animation, const Resources& resources);

  void steady(Document& document, std::size_t frame) const;

 private:
  /// What a frame asks for by itself.
  struct FrameInfo {
    Box box;
    Size size;
    /// Zero for `-n auto`.
    std::uint64_t samples = 0;
    /// Zero if it is given.
    int dot = 0;
  };

  void choose_boxes(std::span<const FrameInfo> frames, bool follows);
  void choose_samples(const AnimationSpec& animation, const Resources& resources);
  void choose_levels(const AnimationSpec& animation, std::span<const FrameInfo> frames,
                     const Resources& resources);
  Document steadied(const AnimationSpec& animation, std::size_t frame) const;

  std::vector<Box> boxes_;
  std::vector<Point> levels_;
  /// The options that are the same for every frame, as KEY and VALUE.
  std::vector<std::pair<std::string, std::string>> settings_;
};

}  // namespace ifsrender
