// The colours start as one group. The group with the largest squared error is then split at its
// mean, along its widest channel, until there are enough.
#include "codec/quantiser.hpp"
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>
#include "base/random.hpp"

namespace ifsrender {

namespace {

constexpr std::size_t max_colors = 255;
constexpr std::uint32_t transparent = 1 << 24;

struct ColorCount {
  std::uint32_t rgb;
  std::uint32_t pixels;
  /// Colours are numbered in the order of their first pixels.
  std::uint32_t number;
};

std::uint32_t channel_of(std::uint32_t rgb, std::size_t channel) {
  return rgb >> (16 - 8 * channel) & 0xff;
}

struct Group {
  explicit Group(std::span<ColorCount> own) : members(own) {
    std::uint64_t pixels = 0;
    std::array<std::uint64_t, 3> sums = {};
    std::array<std::uint64_t, 3> sums_of_squares = {};
    for (const ColorCount& member : members) {
      pixels += member.pixels;
      for (std::size_t c = 0; c < 3; ++c) {
        const std::uint64_t level = channel_of(member.rgb, c);
        sums[c] += member.pixels * level;
        sums_of_squares[c] += member.pixels * level * level;
      }
    }
    std::array<double, 3> squares = {};
    for (std::size_t c = 0; c < 3; ++c) {
      const auto sum = static_cast<double>(sums[c]);
      squares[c] =
          static_cast<double>(sums_of_squares[c]) - sum * sum / static_cast<double>(pixels);
      mean[c] = sum / static_cast<double>(pixels);
    }
    widest = static_cast<std::size_t>(std::ranges::max_element(squares) - squares.begin());
    error = members.size() > 1 ? squares[0] + squares[1] + squares[2] : 0;
  }

  std::span<ColorCount> members;
  std::array<double, 3> mean = {};
  std::size_t widest = 0;
  double error = 0;
};

std::vector<Group> split_into_groups(std::span<ColorCount> colors) {
  std::swap(colors.front(), *std::ranges::max_element(colors, {}, &ColorCount::pixels));
  std::vector<Group> groups = {Group(colors.first(1))};
  if (colors.size() > 1) groups.emplace_back(colors.subspan(1));
  while (groups.size() < max_colors) {
    Group& worst = *std::ranges::max_element(groups, {}, &Group::error);
    const std::span<ColorCount> members = worst.members;
    const auto is_low = [&](const ColorCount& member) {
      return channel_of(member.rgb, worst.widest) <= worst.mean[worst.widest];
    };
    const auto low = static_cast<std::size_t>(
        std::partition(members.begin(), members.end(), is_low) - members.begin());
    if (low == 0 || low == members.size()) break;
    worst = Group(members.first(low));
    groups.emplace_back(members.subspan(low));
  }
  return groups;
}

// Calls `visit(rgb, length)` for each run of one colour.
template <class Visit>
void for_each_run(const Image& image, Visit visit) {
  const std::size_t step = image.format().bytes();
  const std::span<const std::uint8_t> bytes = image.bytes();
  const auto color_at = [&](std::size_t at) {
    return step == 4 && bytes[at + 3] < 128
               ? transparent
               : std::uint32_t{bytes[at]} << 16 | std::uint32_t{bytes[at + 1]} << 8 | bytes[at + 2];
  };
  for (std::size_t start = 0, end = 0; start < bytes.size(); start = end) {
    const std::uint32_t rgb = color_at(start);
    for (end = start + step; end < bytes.size() && color_at(end) == rgb;) end += step;
    visit(rgb, (end - start) / step);
  }
}

// Counts the pixels of each colour. It is a hash table with open addressing, because
// std::unordered_map took longer over a frame than the rest of the quantiser.
class Histogram {
 public:
  // Returns the colour's number.
  std::uint32_t add(std::uint32_t rgb, std::uint32_t pixels) {
    if (2 * colors.size() >= slots_.size()) grow();
    std::uint32_t& slot = slot_of(rgb);
    if (slot == unused) {
      slot = static_cast<std::uint32_t>(colors.size());
      colors.push_back({rgb, 0, slot});
    }
    colors[slot].pixels += pixels;
    return slot;
  }

  std::vector<ColorCount> colors;

 private:
  static constexpr std::uint32_t unused = UINT32_MAX;

  std::uint32_t& slot_of(std::uint32_t rgb) {
    auto at = static_cast<std::size_t>(rgb * golden_step >> (64 - std::countr_zero(slots_.size())));
    while (slots_[at] != unused && colors[slots_[at]].rgb != rgb)
      at = (at + 1) & (slots_.size() - 1);
    return slots_[at];
  }

  void grow() {
    slots_.assign(4 * slots_.size(), unused);
    for (const ColorCount& color : colors) slot_of(color.rgb) = color.number;
  }

  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(1 << 14, unused);
};

struct ColorRun {
  std::uint32_t color_number;
  std::uint32_t length;
};

}  // namespace

IndexedImage quantise(const Image& image) {
  constexpr std::uint32_t no_color = UINT32_MAX;
  Histogram histogram;
  std::vector<ColorRun> runs;
  for_each_run(image, [&](std::uint32_t rgb, std::size_t pixels) {
    const auto length = static_cast<std::uint32_t>(pixels);
    runs.push_back({rgb == transparent ? no_color : histogram.add(rgb, length), length});
  });

  IndexedImage indexed;
  std::vector<ColorCount>& colors = histogram.colors;
  std::string index_of(colors.size(), '\0');
  for (const Group& group : colors.empty() ? std::vector<Group>() : split_into_groups(colors)) {
    for (const ColorCount& member : group.members)
      index_of[member.number] = static_cast<char>(indexed.palette.size());
    const auto level = [&](std::size_t channel) {
      return static_cast<std::uint8_t>(std::lround(group.mean[channel]));
    };
    indexed.palette.push_back({level(0), level(1), level(2)});
  }
  indexed.indices.assign(static_cast<std::size_t>(image.size().pixels()),
                         static_cast<char>(indexed.palette.size()));
  auto next = indexed.indices.begin();
  for (const auto [number, length] : runs)
    next = number == no_color ? next + length : std::fill_n(next, length, index_of[number]);
  return indexed;
}

}  // namespace ifsrender
