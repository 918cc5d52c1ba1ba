// The kernel that holds a piece's children against the window, one to a lane.
//
// kernels.cpp includes this once for each target, after kernels_in_doubles.hpp.

// Whether a box's image, a parallelogram, is parted from the window by a line along its side
// (x, y). That matters for the needles that a deep zoom into a sheared system is full of.
HWY_INLINE auto is_parted_along(Reals x, Reals y, Reals gap_x, Reals gap_y, Reals breadth,
                                const Box& window) {
  const Reals extent = dot(hn::Abs(y), all(window.width()), hn::Abs(x), all(window.height()));
  const Reals cross = hn::Sub(hn::Mul(x, gap_y), hn::Mul(y, gap_x));
  return hn::Gt(hn::Mul(all(2), hn::Abs(cross)), hn::Add(extent, breadth));
}

inline Places place_children(const Affine& parent, std::span<const Edge> edges,
                             const FocusView& view) {
  const Box window = view.window;
  const LaneMaps outer = {all(parent.a), all(parent.b), all(parent.c),
                          all(parent.d), all(parent.e), all(parent.f)};
  Places places;
  for (std::size_t first = 0; first < edges.size(); first += hn::Lanes(Doubles())) {
    const auto edge = [&](std::size_t lane) -> const Edge& {
      return edges[std::min(first + lane, edges.size() - 1)];
    };
    const LaneMaps t = compose(
        outer, load_maps([&](std::size_t lane) -> const Affine& { return edge(lane).transform; }));
    const auto [center_x, center_y] =
        load_two([&](std::size_t lane) { return &view.states[edge(lane).target].center.x; });
    const auto [width, height] =
        load_two([&](std::size_t lane) { return &view.states[edge(lane).target].size.x; });

    const Reals x = hn::Add(dot(t.a, center_x, t.b, center_y), t.e);
    const Reals y = hn::Add(dot(t.c, center_x, t.d, center_y), t.f);
    const Reals half_width = hn::Mul(width, all(0.5));
    const Reals half_height = hn::Mul(height, all(0.5));
    const Reals radius_x = dot(hn::Abs(t.a), half_width, hn::Abs(t.b), half_height);
    const Reals radius_y = dot(hn::Abs(t.c), half_width, hn::Abs(t.d), half_height);
    const Reals xmin = hn::Sub(x, radius_x);
    const Reals xmax = hn::Add(x, radius_x);
    const Reals ymin = hn::Sub(y, radius_y);
    const Reals ymax = hn::Add(y, radius_y);
    const auto meets =
        hn::And(hn::And(hn::Le(xmin, all(window.xmax)), hn::Le(all(window.xmin), xmax)),
                hn::And(hn::Le(ymin, all(window.ymax)), hn::Le(all(window.ymin), ymax)));
    const auto is_contained =
        hn::And(hn::And(hn::Le(all(window.xmin), xmin), hn::Le(xmax, all(window.xmax))),
                hn::And(hn::Le(all(window.ymin), ymin), hn::Le(ymax, all(window.ymax))));
    const auto is_negligible = hn::And(hn::Lt(hn::Sub(xmax, xmin), all(view.negligible_size)),
                                       hn::Lt(hn::Sub(ymax, ymin), all(view.negligible_size)));

    const Reals gap_x = hn::Sub(x, all(window.center().x));
    const Reals gap_y = hn::Sub(y, all(window.center().y));
    const Reals area = hn::Abs(hn::Sub(hn::Mul(t.a, t.d), hn::Mul(t.b, t.c)));
    const auto is_parted =
        hn::Or(is_parted_along(t.a, t.c, gap_x, gap_y, hn::Mul(area, height), window),
               is_parted_along(t.b, t.d, gap_x, gap_y, hn::Mul(area, width), window));

    const std::uint64_t seen = bits_of(hn::AndNot(is_parted, meets));
    const std::uint64_t settled = bits_of(hn::Or(is_contained, is_negligible));
    places.inside |= (seen & settled) << first;
    places.crossing |= (seen & ~settled) << first;
  }
  const std::uint64_t used = ~std::uint64_t{0} >> (64 - edges.size());
  return {places.inside & used, places.crossing & used};
}
