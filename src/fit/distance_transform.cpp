#include "fit/distance_transform.hpp"
#include <climits>

namespace ifsrender::fitting {

Grid<std::int32_t> find_nearest_ink(const InkGrid& ink) {
  constexpr std::int32_t far_away = 20'000 | 20'000 << 16;
  Grid<std::int32_t> nearest(ink.size(), far_away);
  for_each_pixel(ink.region(), [&](int x, int y) {
    if (ink(x, y) != 0) nearest(x, y) = x | y << 16;
  });
  const auto learn_from = [&](int x, int y, int across, int down) {
    if (!nearest.contains(x + across, y + down)) return;
    const std::int32_t offered = nearest(x + across, y + down);
    if (squared_distance_to(offered, x, y) < squared_distance_to(nearest(x, y), x, y))
      nearest(x, y) = offered;
  };
  const auto sweep_row = [&](int y, int down) {
    for (int x = 0; x < ink.width(); ++x) {
      for (const int across : {-1, 0, 1}) learn_from(x, y, across, down);
      learn_from(x, y, -1, 0);
    }
    for (int x = ink.width() - 1; x >= 0; --x) learn_from(x, y, 1, 0);
  };
  for (int y = 0; y < ink.height(); ++y) sweep_row(y, -1);
  for (int y = ink.height() - 1; y >= 0; --y) sweep_row(y, 1);
  return nearest;
}

Grid<std::int32_t> halved(const Grid<std::int32_t>& nearest) {
  Grid<std::int32_t> coarse({nearest.width() / 2, nearest.height() / 2});
  for_each_pixel(coarse.region(), [&](int column, int row) {
    int best = INT_MAX;
    // Each cell starts at another corner, so that ties do not shift the ink in one direction.
    for (int i = 0; i < 4; ++i) {
      const int corner = (i + column + 2 * row) % 4;
      const int x = 2 * column + corner % 2;
      const int y = 2 * row + corner / 2;
      const int distance = squared_distance_to(nearest(x, y), x, y);
      if (distance >= best) continue;
      best = distance;
      coarse(column, row) = nearest(x, y);
    }
  });
  return coarse;
}

}  // namespace ifsrender::fitting
