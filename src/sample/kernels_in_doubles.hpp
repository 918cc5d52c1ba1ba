// The kernels that follow orbits and paths in lanes of doubles, bit for bit as the scalar code
// does.
//
// kernels.cpp includes this once for each target, inside that target's namespace.

using Doubles = hn::CappedTag<double, OrbitLanes::count>;
using Words = hn::RebindToUnsigned<Doubles>;
using Integers = hn::RebindToSigned<Doubles>;
using Reals = hn::Vec<Doubles>;

// The top 63 bits of `Random::bits`.
HWY_INLINE hn::Vec<Integers> next_bits(hn::Vec<Words>& counter) {
  const Words d;
  counter = hn::Add(counter, hn::Set(d, golden_step));
  auto z = hn::Mul(hn::Xor(counter, hn::ShiftRight<30>(counter)), hn::Set(d, first_mixer));
  z = hn::Mul(hn::Xor(z, hn::ShiftRight<27>(z)), hn::Set(d, second_mixer));
  return hn::BitCast(Integers(), hn::ShiftRight<1>(hn::Xor(z, hn::ShiftRight<31>(z))));
}

// For a system of at most `most` maps. A fixed count lets the comparisons run without a loop.
template <std::size_t most>
HWY_INLINE void choose_among(const FewMaps& maps, std::span<std::uint64_t> counters,
                             std::int64_t* HWY_RESTRICT chosen) {
  const Integers d;
  std::array<std::int64_t, most> before;
  std::copy_n(maps.before.begin(), most, before.begin());
  for (std::size_t lane = 0; lane < counters.size(); lane += hn::Lanes(d)) {
    auto counter = hn::LoadU(Words(), &counters[lane]);
    const auto bits = next_bits(counter);
    hn::StoreU(counter, Words(), &counters[lane]);
    auto index = hn::Zero(d);
    for (std::size_t i = 1; i < most; ++i)
      index = hn::Sub(index, hn::VecFromMask(d, hn::Gt(bits, hn::Set(d, before[i]))));
    hn::StoreU(index, d, chosen + lane);
  }
}

// Takes the next random map for each lane.
HWY_INLINE void choose_maps(const FewMaps& maps, std::span<std::uint64_t> counters,
                            std::int64_t* chosen) {
  if (maps.count <= 3) return choose_among<3>(maps, counters, chosen);
  if (maps.count <= 5) return choose_among<5>(maps, counters, chosen);
  if (maps.count <= 8) return choose_among<8>(maps, counters, chosen);
  choose_among<FewMaps::most>(maps, counters, chosen);
}

struct TwoReals {
  Reals one, next;
};

// Loads two neighbouring doubles for each lane, from `address(lane)`. These are plain loads, since
// a gather is several times as slow on many CPUs.
#if HWY_TARGET == HWY_SCALAR
template <class Address>
HWY_INLINE TwoReals load_two(Address address) {
  std::array<double, 2> both;
  std::memcpy(both.data(), address(0U), sizeof both);
  return {hn::Set(Doubles(), both[0]), hn::Set(Doubles(), both[1])};
}
#else
// Both side by side, for every other lane from `first` on.
template <class Tag, class Address>
HWY_INLINE hn::Vec<Tag> load_pairs(Tag d, Address address, std::size_t first) {
  if constexpr (hn::MaxLanes(Tag()) == 2) {
    return hn::LoadU(d, address(first));
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(d, load_pairs(half, address, first + hn::Lanes(half)),
                       load_pairs(half, address, first));
  }
}

template <class Address>
HWY_INLINE TwoReals load_two(Address address) {
  const Doubles d;
  const Reals even = load_pairs(d, address, 0);
  const Reals odd = load_pairs(d, address, 1);
  return {hn::InterleaveLower(d, even, odd), hn::InterleaveUpper(d, even, odd)};
}
#endif

struct LaneMaps {
  Reals a, b, c, d, e, f;
};

// `map_of(lane)` gives a reference to an `Affine`.
template <class MapOf>
HWY_INLINE LaneMaps load_maps(MapOf map_of) {
  const auto [a, b] = load_two([&](std::size_t lane) { return &map_of(lane).a; });
  const auto [c, d] = load_two([&](std::size_t lane) { return &map_of(lane).c; });
  const auto [e, f] = load_two([&](std::size_t lane) { return &map_of(lane).e; });
  return {a, b, c, d, e, f};
}

HWY_INLINE LaneMaps load_maps(const FewMaps& maps, const std::int64_t* chosen) {
  return load_maps([&](std::size_t lane) -> const Affine& {
    return maps.slots[static_cast<std::size_t>(chosen[lane])].transform;
  });
}

HWY_INLINE Reals dot(Reals a, Reals x, Reals b, Reals y) {
  return hn::Add(hn::Mul(a, x), hn::Mul(b, y));
}

HWY_INLINE LaneMaps compose(const LaneMaps& outer, const LaneMaps& inner) {
  return {dot(outer.a, inner.a, outer.b, inner.c),
          dot(outer.a, inner.b, outer.b, inner.d),
          dot(outer.c, inner.a, outer.d, inner.c),
          dot(outer.c, inner.b, outer.d, inner.d),
          hn::Add(dot(outer.a, inner.e, outer.b, inner.f), outer.e),
          hn::Add(dot(outer.c, inner.e, outer.d, inner.f), outer.f)};
}

HWY_INLINE Reals all(double value) { return hn::Set(Doubles(), value); }

HWY_INLINE std::uint64_t bits_of(hn::Mask<Doubles> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(Doubles(), mask, bytes.data());
  return bytes[0];
}

HWY_INLINE void store_whole(Reals values, std::int32_t* to) {
  const hn::Rebind<std::int32_t, Doubles> d;
  hn::StoreU(hn::DemoteTo(d, values), d, to);
}

// The kernels below work in several short loops. One long chain of dependent steps would fill the
// CPU's queue, and keep it from starting on the next lanes.

inline void land(const OrbitView view, std::span<const double> xs, const double* ys,
                 OrbitHits hits) {
  const Doubles d;
  for (std::size_t at = 0; at < xs.size(); at += hn::Lanes(d)) {
    const Reals x = hn::LoadU(d, &xs[at]);
    const Reals y = hn::LoadU(d, ys + at);
    const Affine& f = view.final;
    const Reals drawn_x = hn::Add(dot(all(f.a), x, all(f.b), y), all(f.e));
    const Reals drawn_y = hn::Add(dot(all(f.c), x, all(f.d), y), all(f.f));
    const Reals column = hn::Mul(
        hn::Div(hn::Sub(drawn_x, all(view.box.xmin)), all(view.box.width())), all(view.width));
    const Reals row = hn::Mul(hn::Div(hn::Sub(all(view.box.ymax), drawn_y), all(view.box.height())),
                              all(view.height));
    const auto kept =
        view.contains_all
            ? hn::And(hn::Eq(column, column), hn::Eq(row, row))
            : hn::And(hn::And(hn::Ge(column, all(0)), hn::Lt(column, all(view.width))),
                      hn::And(hn::Ge(row, all(0)), hn::Lt(row, all(view.height))));
    store_whole(hn::IfThenElseZero(kept, hn::Min(hn::Max(column, all(0)), all(view.width - 1))),
                hits.columns + at);
    store_whole(hn::IfThenElse(kept, hn::Min(hn::Max(row, all(0)), all(view.height - 1)), all(-1)),
                hits.rows + at);
  }
}

inline void step_orbits(const FewMaps& maps, const OrbitView& view, OrbitLanes& lanes,
                        std::size_t steps, OrbitHits hits) {
  constexpr std::size_t width = OrbitLanes::count;
  constexpr std::size_t block = 32 * width;
  const Doubles d;
  std::array<std::int64_t, block> chosen;
  std::array<double, block> xs;
  std::array<double, block> ys;
  for (std::size_t start = 0; start < steps * width; start += block) {
    const std::size_t count = std::min(block, steps * width - start);
    for (std::size_t at = 0; at < count; at += width) choose_maps(maps, lanes.counter, &chosen[at]);
    for (std::size_t lane = 0; lane < width; lane += hn::Lanes(d)) {
      Reals x = hn::LoadU(d, &lanes.x[lane]);
      Reals y = hn::LoadU(d, &lanes.y[lane]);
      for (std::size_t at = lane; at < count; at += width) {
        const LaneMaps map = load_maps(maps, &chosen[at]);
        const Reals next_x = hn::Add(dot(map.a, x, map.b, y), map.e);
        y = hn::Add(dot(map.c, x, map.d, y), map.f);
        x = next_x;
        hn::StoreU(x, d, &xs[at]);
        hn::StoreU(y, d, &ys[at]);
      }
      hn::StoreU(x, d, &lanes.x[lane]);
      hn::StoreU(y, d, &lanes.y[lane]);
    }
    land(view, std::span(xs).first(count), ys.data(),
         {hits.columns + start, hits.rows + start, nullptr});
    for (std::size_t at = 0; hits.parts != nullptr && at < count; ++at)
      hits.parts[start + at] = static_cast<std::int32_t>(chosen[at]);
  }
}

inline std::uint64_t extend_paths(const FewMaps& maps, PathLanes& lanes, std::size_t used,
                                  double stretch) {
  const Doubles tag;
  std::array<std::int64_t, PathLanes::count> chosen;
  choose_maps(maps, std::span(lanes.counter).first(used), chosen.data());
  const auto load = [&](std::size_t row, std::size_t lane)
                        HWY_ATTR { return hn::LoadU(tag, &lanes.coefficients[row][lane]); };
  for (std::size_t lane = 0; lane < used; lane += hn::Lanes(tag)) {
    const LaneMaps path = compose(
        {load(0, lane), load(1, lane), load(2, lane), load(3, lane), load(4, lane), load(5, lane)},
        load_maps(maps, &chosen[lane]));
    const auto store = [&](std::size_t row, Reals values)
                           HWY_ATTR { hn::StoreU(values, tag, &lanes.coefficients[row][lane]); };
    store(0, path.a);
    store(1, path.b);
    store(2, path.c);
    store(3, path.d);
    store(4, path.e);
    store(5, path.f);
  }
  std::uint64_t growing = 0;
  for (std::size_t lane = 0; lane < used; lane += hn::Lanes(tag)) {
    Reals size = hn::Abs(load(0, lane));
    for (std::size_t row = 1; row < 4; ++row) size = hn::Add(size, hn::Abs(load(row, lane)));
    growing |= bits_of(hn::Gt(size, all(stretch))) << lane;
  }
  return ~growing & (~std::uint64_t{0} >> (PathLanes::count - used));
}
