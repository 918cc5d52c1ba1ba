#include "overlay/canvas.hpp"
#include <algorithm>
#include <cmath>

namespace ifsrender {

OverlayStyle::OverlayStyle(const Options& options)
    : strong(text_color(Paper(options.background), false)),
      quiet(text_color(Paper(options.background), true)),
      paper(options.background) {
  // Text keeps a size that can be read, until it would crowd out the picture itself.
  const auto side = static_cast<float>(std::min(options.size.width, options.size.height) +
                                       std::min(std::abs(options.size.width - options.size.height),
                                                std::min(options.size.width, options.size.height)) /
                                           2.0);
  text_height = std::min(std::max(side / 44, 13.0F), side / 12);
  line_width = std::max(1.0, text_height / 13.0);
}

}  // namespace ifsrender
