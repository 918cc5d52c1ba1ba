// The colours start as one group. The group with the largest squared error is then split at its
// mean, along its widest channel, until there are enough.
#include "codec/quantiser.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <unordered_map>

namespace ifsrender {

namespace {

constexpr std::size_t max_colors = 255;
constexpr std::uint32_t transparent = 1 << 24;

struct ColorCount {
  std::uint32_t rgb;
  double pixels;
};

double channel_of(std::uint32_t rgb, std::size_t channel) {
  return rgb >> (16 - 8 * channel) & 0xff;
}

struct Group {
  explicit Group(std::span<ColorCount> own) : members(own) {
    double pixels = 0;
    std::array<double, 3> squares = {};
    for (const ColorCount& member : members) {
      pixels += member.pixels;
      for (std::size_t c = 0; c < 3; ++c) {
        mean[c] += member.pixels * channel_of(member.rgb, c);
        squares[c] += member.pixels * channel_of(member.rgb, c) * channel_of(member.rgb, c);
      }
    }
    for (std::size_t c = 0; c < 3; ++c) {
      squares[c] -= mean[c] * mean[c] / pixels;
      mean[c] /= pixels;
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

}  // namespace

IndexedImage quantise(const Image& image) {
  // At first each colour's place among the counts, and then its index in the palette.
  std::unordered_map<std::uint32_t, std::size_t> places;
  std::vector<ColorCount> colors;
  for_each_run(image, [&](std::uint32_t rgb, std::size_t length) {
    if (rgb == transparent) return;
    const auto [place, is_new] = places.try_emplace(rgb, colors.size());
    if (is_new) colors.push_back({rgb, 0});
    colors[place->second].pixels += static_cast<double>(length);
  });
  IndexedImage indexed;
  for (const Group& group : colors.empty() ? std::vector<Group>() : split_into_groups(colors)) {
    for (const ColorCount& member : group.members) places[member.rgb] = indexed.palette.size();
    const auto level = [&](std::size_t channel) {
      return static_cast<std::uint8_t>(std::lround(group.mean[channel]));
    };
    indexed.palette.push_back({level(0), level(1), level(2)});
  }
  places[transparent] = indexed.palette.size();
  for_each_run(image, [&](std::uint32_t rgb, std::size_t length) {
    indexed.indices.append(length, static_cast<char>(places[rgb]));
  });
  return indexed;
}

}  // namespace ifsrender
