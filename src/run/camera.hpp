// The camera keeps an animation from flickering. It gives the frames one window, one number of
// samples, and an exposure that changes smoothly.
//
// It examines all the frames first, and then steadies each one by setting ordinary options. So a
// frame's recipe redraws that frame, and shards agree without communicating.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>
#include "image/image.hpp"
#include "preset/scene.hpp"
#include "sample/sampler.hpp"

namespace ifsrender {

struct AnimationSpec {
  std::size_t frames = 0;
  /// Any thread may call these.
  std::function<Document(std::size_t)> document;
  std::function<std::string(std::size_t)> name;
  /// If true, the window follows the attractor smoothly. Otherwise one window holds every frame.
  bool follows = false;
  /// If false, the frames are unrelated, and each keeps its own samples and exposure.
  bool is_smooth = false;
  /// The first frame follows the last.
  bool loops = false;
  /// Frames of different sizes are refused.
  bool needs_one_size = false;
};

class Camera {
 public:
  /// Throws if a frame is invalid, and names that frame.
  Camera(const AnimationSpec& animation, const Resources& resources);

  /// The fewest channels and bits that hold every frame.
  PixelFormat pixel_format() const { return pixel_format_; }
  void steady(Document& document, std::size_t frame) const;

 private:
  /// What a frame would use if it were drawn alone.
  struct FrameInfo {
    Box box;
    Size size;
    /// Zero if the samples are automatic.
    std::uint64_t samples = 0;
    /// The automatic width of a dot, or zero if the preset gives one.
    int dot = 0;
    PixelFormat format;
  };

  void choose_boxes(std::span<const FrameInfo> frames, bool follows);
  void follow_in_loop(std::span<const FrameInfo> frames);
  void choose_samples(const AnimationSpec& animation, const Resources& resources);
  void choose_levels(const AnimationSpec& animation, std::span<const FrameInfo> frames,
                     const Resources& resources);
  Document steadied(const AnimationSpec& animation, std::size_t frame) const;

  PixelFormat pixel_format_;
  std::vector<Box> boxes_;
  std::vector<Point> levels_;
  /// The options that are the same for every frame, as KEY and VALUE.
  std::vector<std::pair<std::string, std::string>> settings_;
};

}  // namespace ifsrender
