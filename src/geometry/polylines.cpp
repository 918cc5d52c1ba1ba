// The segments form a graph. Each point where an odd number of them meet gets an extra edge to an
// imaginary hub. Hierholzer's algorithm then finds closed walks over all the edges, and the walks
// are cut wherever they pass through the hub.
#include "geometry/polylines.hpp"
#include <map>
#include <utility>

namespace ifsrender {

std::vector<std::vector<Point>> join_segments(std::span<const Outline> segments) {
  constexpr std::size_t hub = 0;
  std::vector<Point> points(1);
  // For each point, its edges' numbers and the points that they lead to.
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> links(1);
  std::vector<bool> is_used;
  const auto connect = [&](std::size_t from, std::size_t to) {
    links[from].emplace_back(is_used.size(), to);
    links[to].emplace_back(is_used.size(), from);
    is_used.push_back(false);
  };
  std::map<Point, std::size_t> numbers;
  const auto number_of = [&](Point p) {
    const auto [found, is_new] = numbers.try_emplace(p, points.size());
    if (is_new) points.push_back(p);
    links.resize(points.size());
    return found->second;
  };
  for (const Outline& ends : segments) {
    const std::size_t from = number_of(ends[0]);
    connect(from, number_of(ends[1]));
  }
  for (std::size_t point = hub + 1; point < points.size(); ++point) {
    if (links[point].size() % 2 == 1) connect(point, hub);
  }

  std::vector<std::vector<Point>> lines;
  for (std::size_t start = hub; start < points.size(); ++start) {
    lines.emplace_back();
    for (std::vector<std::size_t> walk = {start}; !walk.empty();) {
      auto& open = links[walk.back()];
      while (!open.empty() && is_used[open.back().first]) open.pop_back();
      if (!open.empty()) {
        is_used[open.back().first] = true;
        walk.push_back(open.back().second);
        continue;
      }
      if (walk.back() == hub) lines.emplace_back();
      if (walk.back() != hub) lines.back().push_back(points[walk.back()]);
      walk.pop_back();
    }
  }
  std::erase_if(lines, [](const std::vector<Point>& line) { return line.size() < 2; });
  return lines;
}

}  // namespace ifsrender
