// The kernels that follow orbits and paths in lanes of doubles, bit for bit as the scalar code
// does.
//
// kernels.cpp includes this once for each target, inside that target's namespace.
#include <cstdint>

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

// Each lane's map, as its number and as a function from a coefficient's row to its value.
class ChosenMaps {
 public:
  HWY_INLINE ChosenMaps(const FewMaps& maps, hn::Vec<Integers> bits)
      : maps_(maps), index_(hn::Zero(Integers())) {
    const Integers d;
    for (std::size_t i = 1; i < maps.count; ++i) {
      index_ = hn::IfThenElse(hn::Gt(bits, hn::Set(d, maps.before[i])),
                              hn::Set(d, static_cast<std::int64_t>(i)), index_);
    }
  }

  HWY_INLINE hn::Vec<Integers> index() const { return index_; }

  HWY_INLINE Reals operator[](std::size_t row) const {
    const Doubles d;
    const double* const values = maps_.coefficients[row].data();
    if (maps_.count > hn::Lanes(d)) return hn::GatherIndex(d, values, index_);
    return hn::TableLookupLanes(hn::LoadU(d, values), hn::IndicesFromVec(d, index_));
  }

 private:
  const FewMaps& maps_;
  hn::Vec<Integers> index_;
};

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
      const ChosenMaps map(maps, next_bits(counter));
      const Reals next_x = hn::Add(dot(map[0], x, map[1], y), map[4]);
      y = hn::Add(dot(map[2], x, map[3], y), map[5]);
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
      if (hits.parts != nullptr) store_whole(hn::ConvertTo(d, map.index()), hits.parts + at);
    }
    hn::StoreU(x, d, &lanes.x[lane]);
    hn::StoreU(y, d, &lanes.y[lane]);
    hn::StoreU(counter, Words(), &lanes.counter[lane]);
  }
}

inline std::uint64_t shrink_paths(const FewMaps& maps, PathLanes& lanes, std::size_t used,
                                  double stretch, int most_steps) {
  const Doubles tag;
  std::uint64_t steps = 0;
  auto& rows = lanes.coefficients;
  for (std::size_t lane = 0; lane < used; lane += hn::Lanes(tag)) {
    const auto load = [&](std::size_t row) HWY_ATTR { return hn::LoadU(tag, &rows[row][lane]); };
    Reals a = load(0);
    Reals b = load(1);
    Reals c = load(2);
    Reals d = load(3);
    Reals e = load(4);
    Reals f = load(5);
    auto counter = hn::LoadU(Words(), &lanes.counter[lane]);
    auto growing = hn::FirstN(tag, used - lane);
    for (int step = 0; step < most_steps; ++step) {
      const Reals size = hn::Add(hn::Add(hn::Add(hn::Abs(a), hn::Abs(b)), hn::Abs(c)), hn::Abs(d));
      growing = hn::And(growing, hn::Gt(size, hn::Set(tag, stretch)));
      if (hn::AllFalse(tag, growing)) break;
      steps += hn::CountTrue(tag, growing);
      const ChosenMaps map(maps, next_bits(counter));
      // One row of the product, in the lanes that still grow.
      const auto multiply = [&](Reals& left, Reals& right, Reals& offset) HWY_ATTR {
        const Reals new_left = dot(left, map[0], right, map[2]);
        const Reals new_right = dot(left, map[1], right, map[3]);
        offset = hn::IfThenElse(growing, hn::Add(dot(left, map[4], right, map[5]), offset), offset);
        left = hn::IfThenElse(growing, new_left, left);
        right = hn::IfThenElse(growing, new_right, right);
      };
      multiply(a, b, e);
      multiply(c, d, f);
    }
    const auto store = [&](Reals values, std::size_t row)
                           HWY_ATTR { hn::StoreU(values, tag, &rows[row][lane]); };
    store(a, 0);
    store(b, 1);
    store(c, 2);
    store(d, 3);
    store(e, 4);
    store(f, 5);
  }
  return steps;
}
