#include "sample/density.hpp"
#include <optional>

namespace ifsrender {
namespace {

constexpr std::size_t max_private_bytes = std::size_t{256} << 20;

void add_rows(Density& sum, const Density& part, Rows rows) {
  std::visit(
      [&]<class Cell>(Plane<Cell>& plane) {
        for (int y = rows.top; y < rows.bottom; ++y) {
          const std::span<Cell> to = plane.row(y);
          const std::span<const Cell> from = std::get<Plane<Cell>>(part).row(y);
          for (std::size_t x = 0; x < to.size(); ++x) to[x] += from[x];
        }
      },
      sum);
}

}  // namespace

Density DensityLayout::allocate(Rows rows) const {
  if (colored) return Plane<Tally>(columns, rows);
  if (samples > UINT32_MAX) return Plane<std::uint64_t>(columns, rows);
  return Plane<std::uint32_t>(columns, rows);
}

std::size_t DensityLayout::row_bytes() const {
  return std::visit([]<class Cell>(const Plane<Cell>& p) { return p.stride() * sizeof(Cell); },
                    allocate({}));
}

Density accumulate(const DensityLayout& layout, Rows rows, std::size_t tasks,
                   const Threads& threads, const std::function<void(std::size_t, Density&)>& draw) {
  const auto height = static_cast<std::size_t>(rows.count());
  const std::size_t pixels = height * static_cast<std::size_t>(layout.columns.count());
  const auto workers = static_cast<std::size_t>(std::min<std::uint64_t>(
      {static_cast<std::size_t>(threads.count()), 1 + layout.samples / (2 * pixels),
       1 + max_private_bytes / (height * layout.row_bytes())}));
  std::vector<std::optional<Density>> parts(workers);
  parts[0] = layout.allocate(rows);
  threads.at_most(workers).for_each(tasks, [&](std::size_t task, std::size_t worker) {
    if (!parts[worker]) parts[worker] = layout.allocate(rows);
    draw(task, *parts[worker]);
  });

  std::erase_if(parts, [](const std::optional<Density>& part) { return !part; });
  if (parts.size() > 1) {
    for_each_band(rows, threads, [&](Rows band, std::size_t) {
      for (std::size_t i = 1; i < parts.size(); ++i) add_rows(*parts[0], *parts[i], band);
    });
  }
  return std::move(*parts[0]);
}

void for_each_band(Rows rows, const Threads& threads,
                   const std::function<void(Rows, std::size_t)>& body) {
  const std::vector<Rows> bands = rows.cut(32);
  threads.for_each(bands.size(),
                   [&](std::size_t i, std::size_t worker) { body(bands[i], worker); });
}

}  // namespace ifsrender
