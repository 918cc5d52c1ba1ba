// The kernels that make and measure a cloud of points in floats.
//
// kernels.cpp includes this once for each target, inside that target's namespace.

using CloudFloats = hn::CappedTag<float, CloudLanes::count>;

// 31 bits from a counter, by the two multiplications of MurmurHash3's finalizer.
template <class Tag>
HWY_INLINE auto next_short_bits(Tag d, hn::Vec<Tag>& counter) {
  counter = hn::Add(counter, hn::Set(d, static_cast<std::uint32_t>(golden_step >> 32)));
  auto z = hn::Mul(hn::Xor(counter, hn::ShiftRight<16>(counter)), hn::Set(d, 0x85ebca6bU));
  z = hn::Mul(hn::Xor(z, hn::ShiftRight<13>(z)), hn::Set(d, 0xc2b2ae35U));
  return hn::BitCast(hn::RebindToSigned<Tag>(), hn::ShiftRight<1>(z));
}

inline void scatter(const CloudMaps& system, CloudLanes& lanes, std::size_t steps, float* xs,
                    float* ys) {
  const CloudFloats d;
  const hn::RebindToSigned<CloudFloats> whole;
  const hn::RebindToUnsigned<CloudFloats> words;
  // A copy, which the stores below cannot be taken to change.
  const CloudMaps maps = system;
  for (std::size_t lane = 0; lane < CloudLanes::count; lane += hn::Lanes(d)) {
    auto x = hn::LoadU(d, &lanes.x[lane]);
    auto y = hn::LoadU(d, &lanes.y[lane]);
    auto counter = hn::LoadU(words, &lanes.counter[lane]);
    for (std::size_t at = lane; at < steps * CloudLanes::count; at += CloudLanes::count) {
      const auto bits = next_short_bits(words, counter);
      const auto is_past = [&](std::size_t i)
                               HWY_ATTR { return hn::Gt(bits, hn::Set(whole, maps.before[i])); };
      auto index = hn::Zero(whole);
      for (std::size_t i = 1; i < maps.count; ++i)
        index = hn::Sub(index, hn::VecFromMask(whole, is_past(i)));
      const auto pick = [&](std::size_t row) HWY_ATTR {
        if (hn::Lanes(d) == CloudMaps::most || maps.count <= hn::Lanes(d))
          return hn::TableLookupLanes(hn::LoadU(d, maps.coefficients[row].data()),
                                      hn::IndicesFromVec(d, index));
        auto value = hn::Set(d, maps.coefficients[row][0]);
        for (std::size_t i = 1; i < maps.count; ++i)
          value = hn::IfThenElse(hn::RebindMask(d, is_past(i)),
                                 hn::Set(d, maps.coefficients[row][i]), value);
        return value;
      };
      const auto next_x = hn::Add(hn::Add(hn::Mul(pick(0), x), hn::Mul(pick(1), y)), pick(4));
      y = hn::Add(hn::Add(hn::Mul(pick(2), x), hn::Mul(pick(3), y)), pick(5));
      x = next_x;
      hn::StoreU(x, d, xs + at);
      hn::StoreU(y, d, ys + at);
    }
    hn::StoreU(x, d, &lanes.x[lane]);
    hn::StoreU(y, d, &lanes.y[lane]);
    hn::StoreU(counter, words, &lanes.counter[lane]);
  }
}

// Not Min and Max, whose results for a NaN differ between targets.
HWY_INLINE std::array<float, 2> least_and_most(const float* values, std::size_t count) {
  const CloudFloats d;
  constexpr float endless = std::numeric_limits<float>::infinity();
  auto least = hn::Set(d, endless);
  auto most = hn::Set(d, -endless);
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    auto value = hn::LoadU(d, values + i);
    if (HWY_UNLIKELY(count - i < hn::Lanes(d)))
      value = hn::IfThenElse(hn::FirstN(d, count - i), value, hn::Set(d, values[0]));
    least = hn::IfThenElse(hn::Lt(value, least), value, least);
    most = hn::IfThenElse(hn::Gt(value, most), value, most);
  }
  return {hn::GetLane(hn::MinOfLanes(d, least)), hn::GetLane(hn::MaxOfLanes(d, most))};
}

inline Box extent(Run run) {
  const auto [xmin, xmax] = least_and_most(run.x, run.count);
  const auto [ymin, ymax] = least_and_most(run.y, run.count);
  return {xmin, xmax, ymin, ymax};
}
