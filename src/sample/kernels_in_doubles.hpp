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

// Each lane's map: its number, and its coefficients a to f.
struct ChosenMaps {
  hn::Vec<Integers> index;
  Reals a, b, c, d, e, f;
};

HWY_INLINE ChosenMaps choose_maps(const FewMaps& maps, hn::Vec<Integers> bits) {
  const Integers whole;
  const Doubles real;
  auto index = hn::Zero(whole);
  for (std::size_t i = 1; i < maps.count; ++i)
    index = hn::Sub(index, hn::VecFromMask(whole, hn::Gt(bits, hn::Set(whole, maps.before[i]))));
  const auto each_row = [index](auto&& pick) HWY_ATTR {
    return ChosenMaps{index, pick(0U), pick(1U), pick(2U), pick(3U), pick(4U), pick(5U)};
  };
  if (maps.count <= hn::Lanes(real)) {
    return each_row([&, order = hn::IndicesFromVec(real, index)](std::size_t row) HWY_ATTR {
      return hn::TableLookupLanes(hn::LoadU(real, maps.coefficients[row].data()), order);
    });
  }
  // Plain loads, since a gather is several times as slow on many CPUs.
  std::array<std::int64_t, hn::MaxLanes(Integers())> chosen;
  hn::StoreU(index, whole, chosen.data());
  return each_row([&](std::size_t row) HWY_ATTR {
    std::array<double, hn::MaxLanes(Doubles())> values;
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = maps.coefficients[row][static_cast<std::size_t>(chosen[i])];
    return hn::LoadU(real, values.data());
  });
}

HWY_INLINE Reals dot(Reals a, Reals x, Reals b, Reals y) {
  return hn::Add(hn::Mul(a, x), hn::Mul(b, y));
}

HWY_INLINE void store_whole(Reals values, std::int32_t* to) {
  const hn::Rebind<std::int32_t, Doubles> d;
  hn::StoreU(hn::DemoteTo(d, values), d, to);
}

inline void step_orbits(const FewMaps& system, const OrbitView& where, OrbitLanes& lanes,
                        std::size_t steps, OrbitHits hits) {
  const Doubles d;
  // Copies, which the stores below cannot be taken to change.
  const FewMaps maps = system;
  const OrbitView view = where;
  const auto all = [d](double value) HWY_ATTR { return hn::Set(d, value); };
  for (std::size_t lane = 0; lane < OrbitLanes::count; lane += hn::Lanes(d)) {
    Reals x = hn::LoadU(d, &lanes.x[lane]);
    Reals y = hn::LoadU(d, &lanes.y[lane]);
    auto counter = hn::LoadU(Words(), &lanes.counter[lane]);
    for (std::size_t at = lane; at < steps * OrbitLanes::count; at += OrbitLanes::count) {
      const ChosenMaps map = choose_maps(maps, next_bits(counter));
      const Reals next_x = hn::Add(dot(map.a, x, map.b, y), map.e);
      y = hn::Add(dot(map.c, x, map.d, y), map.f);
      x = next_x;

      const Affine& f = view.final;
      const Reals drawn_x = hn::Add(dot(all(f.a), x, all(f.b), y), all(f.e));
      const Reals drawn_y = hn::Add(dot(all(f.c), x, all(f.d), y), all(f.f));
      const Reals column = hn::Mul(
          hn::Div(hn::Sub(drawn_x, all(view.box.xmin)), all(view.box.width())), all(view.width));
      const Reals row = hn::Mul(
          hn::Div(hn::Sub(all(view.box.ymax), drawn_y), all(view.box.height())), all(view.height));
      const auto kept =
          view.holds_all ? hn::And(hn::Eq(column, column), hn::Eq(row, row))
                         : hn::And(hn::And(hn::Ge(column, all(0)), hn::Lt(column, all(view.width))),
                                   hn::And(hn::Ge(row, all(0)), hn::Lt(row, all(view.height))));
      store_whole(hn::IfThenElseZero(kept, hn::Min(hn::Max(column, all(0)), all(view.width - 1))),
                  hits.columns + at);
      store_whole(
          hn::IfThenElse(kept, hn::Min(hn::Max(row, all(0)), all(view.height - 1)), all(-1)),
          hits.rows + at);
      if (hits.parts != nullptr) store_whole(hn::ConvertTo(d, map.index), hits.parts + at);
    }
    hn::StoreU(x, d, &lanes.x[lane]);
    hn::StoreU(y, d, &lanes.y[lane]);
    hn::StoreU(counter, Words(), &lanes.counter[lane]);
  }
}

inline std::size_t extend_paths(const FewMaps& maps, PathLanes& lanes, std::size_t used,
                                double stretch, std::uint32_t* finished) {
  const Doubles tag;
  std::size_t count = 0;
  for (std::size_t lane = 0; lane < used; lane += hn::Lanes(tag)) {
    auto counter = hn::LoadU(Words(), &lanes.counter[lane]);
    const ChosenMaps map = choose_maps(maps, next_bits(counter));
    hn::StoreU(counter, Words(), &lanes.counter[lane]);
    const auto old = [&](std::size_t row)
                         HWY_ATTR { return hn::LoadU(tag, &lanes.coefficients[row][lane]); };
    const Reals a = dot(old(0), map.a, old(1), map.c);
    const Reals b = dot(old(0), map.b, old(1), map.d);
    const Reals c = dot(old(2), map.a, old(3), map.c);
    const Reals d = dot(old(2), map.b, old(3), map.d);
    const Reals e = hn::Add(dot(old(0), map.e, old(1), map.f), old(4));
    const Reals f = hn::Add(dot(old(2), map.e, old(3), map.f), old(5));
    const auto store = [&](std::size_t row, Reals values)
                           HWY_ATTR { hn::StoreU(values, tag, &lanes.coefficients[row][lane]); };
    store(0, a);
    store(1, b);
    store(2, c);
    store(3, d);
    store(4, e);
    store(5, f);

    const Reals size = hn::Add(hn::Add(hn::Add(hn::Abs(a), hn::Abs(b)), hn::Abs(c)), hn::Abs(d));
    std::array<std::uint8_t, 8> growing{};
    hn::StoreMaskBits(tag, hn::Gt(size, hn::Set(tag, stretch)), growing.data());
    for (std::size_t i = 0; i < hn::Lanes(tag); ++i) {
      finished[count] = static_cast<std::uint32_t>(lane + i);
      count += ~(std::size_t{growing[0]} >> i) & 1U;
    }
  }
  while (count > 0 && finished[count - 1] >= used) --count;
  return count;
}
