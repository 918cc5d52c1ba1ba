#include "sample/stratified/tasks.hpp"
#include <algorithm>
#include <cstdint>

namespace ifsrender {

std::vector<Task> cut_into_tasks(const Focus& focus, const Walk& walk, std::size_t count) {
  const std::uint64_t grain = focus.samples() / count;
  const std::size_t max_tasks = 8 * count;
  std::vector<Task> tasks;
  std::vector<Piece> large;
  const auto is_smaller = [](const Piece& a, const Piece& b) { return a.samples < b.samples; };
  const auto take = [&](const Piece& piece) {
    if (piece.samples <= grain || walk.is_leaf(piece)) return tasks.push_back({.piece = piece});
    large.push_back(piece);
    std::ranges::push_heap(large, is_smaller);
  };

  for (std::size_t family = 0; family < focus.families(); ++family) {
    const std::uint64_t samples = focus.samples_in(family);
    if (samples > grain && tasks.size() + large.size() < max_tasks) {
      focus.for_each_piece(family, take);
      continue;
    }
    const bool joins = !tasks.empty() && family > 0 && tasks.back().end_family == family &&
                       tasks.back().piece.samples + samples <= grain;
    if (!joins) tasks.push_back({family});
    tasks.back().end_family = family + 1;
    tasks.back().piece.samples += samples;
  }

  while (!large.empty()) {
    std::ranges::pop_heap(large, is_smaller);
    const Piece largest = large.back();
    large.pop_back();
    if (tasks.size() + large.size() < max_tasks) {
      largest.split(walk.graph(), take);
    } else {
      tasks.push_back({.piece = largest});
    }
  }
  return tasks;
}

}  // namespace ifsrender
