#include "fit/polish/tone_curve.hpp"
#include <vector>

namespace ifsrender::fitting {

ToneCurve::ToneCurve(const Grid<float>& counts, const Grid<float>& brightness, float floor) {
  struct Group {
    double sum = 0;
    double pixels = 0;
    std::size_t first_bin = 0;
  };
  std::array<Group, bins> totals = {};
  for (std::size_t i = 0; i < counts.count(); ++i) {
    if (counts[i] == 0) continue;
    Group& total = totals[bin_of(counts[i])];
    total.sum += brightness[i];
    total.pixels += 1;
  }
  // Neighbours that are out of order are pooled, until the means rise.
  std::vector<Group> groups;
  for (std::size_t bin = 1; bin < totals.size(); ++bin) {
    if (totals[bin].pixels == 0) continue;
    Group group = {totals[bin].sum, totals[bin].pixels, bin};
    for (; !groups.empty(); groups.pop_back()) {
      const Group& last = groups.back();
      if (last.sum * group.pixels < group.sum * last.pixels) break;
      group = {last.sum + group.sum, last.pixels + group.pixels, last.first_bin};
    }
    groups.push_back(group);
  }
  for (const Group& group : groups) {
    std::fill(levels_.begin() + static_cast<std::ptrdiff_t>(group.first_bin), levels_.end(),
              std::max(floor, static_cast<float>(group.sum / group.pixels)));
  }
  // The octave below a count of 1 ends at zero, which gives single hits their whole brightness.
  constexpr std::size_t half = bins_per_octave / 2;
  constexpr float log_of_two = 0.693F;
  for (std::size_t bin = half; bin + half < levels_.size(); ++bin)
    slopes_[bin] = (levels_[bin + half] - levels_[bin - half]) / log_of_two;
}

}  // namespace ifsrender::fitting
