#include "fit/ink/components.hpp"
#include <utility>

namespace ifsrender::fitting {

Components::Components(const InkGrid& ink) : labels_(ink.size()) {
  std::vector<std::pair<int, int>> waiting;
  const auto reach = [&](int x, int y) {
    if (ink.get(x, y) == 0 || labels_(x, y) != 0) return;
    labels_(x, y) = static_cast<std::uint32_t>(blots_.size());
    blots_.back() = {blots_.back().box.joined(one_pixel(x, y)), blots_.back().pixels + 1};
    waiting.emplace_back(x, y);
  };
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (ink(x, y) == 0 || labels_(x, y) != 0) return;
    blots_.push_back({one_pixel(x, y)});
    reach(x, y);
    while (!waiting.empty()) {
      const Region around = padded(one_pixel(waiting.back().first, waiting.back().second), 1);
      waiting.pop_back();
      for_each_pixel(around, reach);
    }
    pixels_ += blots_.back().pixels;
  });
}

bool Components::erase(InkGrid& ink, const std::function<bool(std::size_t)>& is_unwanted) const {
  std::vector<std::uint8_t> goes(blots_.size() + 1);
  bool has_any = false;
  for (std::size_t i = 0; i < blots_.size(); ++i) {
    if (!is_unwanted(i)) continue;
    goes[i + 1] = 1;
    has_any = true;
  }
  for (std::size_t i = 0; i < ink.count(); ++i) {
    if (goes[labels_[i]] != 0) ink[i] = 0;
  }
  return has_any;
}

}  // namespace ifsrender::fitting
