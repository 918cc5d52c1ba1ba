// The kernels that count points in a small footprint. Increments of the same few cells would each
// wait for the one before, so these count in registers.
//
// kernels.cpp includes this once for each target, inside that target's namespace.

inline Quadrants count_quadrants(const Placement& p, Run run) {
  const Floats d;
  constexpr float never = std::numeric_limits<float>::infinity();
  const Vector second_column = hn::Set(d, p.last_x > 0 ? 1 : never);
  const Vector second_row = hn::Set(d, p.last_y > 0 ? 1 : never);
  Quadrants counts;
  for (std::size_t i = 0; i < run.count; i += hn::Lanes(d)) {
    const Vector u = hn::LoadU(d, run.x + i);
    const Vector v = hn::LoadU(d, run.y + i);
    auto right = hn::Ge(combine(p.a, p.b, p.e, u, v), second_column);
    auto lower = hn::Ge(combine(p.c, p.d, p.f, u, v), second_row);
    if (HWY_UNLIKELY(run.count - i < hn::Lanes(d))) {
      right = hn::And(right, hn::FirstN(d, run.count - i));
      lower = hn::And(lower, hn::FirstN(d, run.count - i));
    }
    counts.right += hn::CountTrue(d, right);
    counts.lower += hn::CountTrue(d, lower);
    counts.both += hn::CountTrue(d, hn::And(right, lower));
  }
  return counts;
}

using ByteLanes = hn::ScalableTag<std::uint8_t>;

inline std::size_t max_few_cells() {
  return HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 ? 0 : 3 * hn::Lanes(ByteLanes()) / 2;
}

HWY_INLINE hn::Vec<ByteLanes> count_matches(hn::Vec<ByteLanes> counts, hn::Vec<ByteLanes> indices,
                                            std::size_t cell) {
  const ByteLanes d;
  const auto matches = hn::Eq(indices, hn::Set(d, static_cast<std::uint8_t>(cell)));
#if HWY_TARGET == HWY_AVX3
  return hn::IfThenElse(matches, hn::Add(counts, hn::Set(d, 1)), counts);
#else
  return hn::Sub(counts, hn::VecFromMask(d, matches));
#endif
}

// Each cell's number is compared with a whole vector of indices at once, as bytes.
inline void count_few_cells(std::span<const std::uint32_t> indices, std::size_t cells,
                            std::uint32_t* counts) {
  const ByteLanes d;
  const hn::ScalableTag<std::int32_t> words;
  const hn::Rebind<std::uint8_t, decltype(words)> narrow;
  const auto* const wide = reinterpret_cast<const std::int32_t*>(indices.data());
  HWY_ALIGN std::array<std::uint8_t, max_few_cell_indices + Run::overrun> bytes;
  for (std::size_t i = 0; i < indices.size(); i += hn::Lanes(words))
    hn::StoreU(hn::DemoteTo(narrow, hn::LoadU(words, wide + i)), narrow, &bytes[i]);
  constexpr std::uint8_t no_cell = 255;
  hn::StoreU(hn::Set(d, no_cell), d, &bytes[indices.size()]);

  for (std::size_t cell = 0; cell < cells; cell += 4) {
    auto first = hn::Zero(d);
    auto second = first;
    auto third = first;
    auto fourth = first;
    for (std::size_t i = 0; i < indices.size(); i += hn::Lanes(d)) {
      const auto some = hn::Load(d, &bytes[i]);
      first = count_matches(first, some, cell);
      second = count_matches(second, some, cell + 1);
      third = count_matches(third, some, cell + 2);
      fourth = count_matches(fourth, some, cell + 3);
    }
    // The four totals fit in 16 bits each, so they can be summed side by side.
    const auto low = hn::Or(hn::SumsOf8(first), hn::ShiftLeft<16>(hn::SumsOf8(second)));
    const auto high = hn::Or(hn::SumsOf8(third), hn::ShiftLeft<16>(hn::SumsOf8(fourth)));
    const std::uint64_t totals = hn::GetLane(
        hn::SumOfLanes(hn::ScalableTag<std::uint64_t>(), hn::Or(low, hn::ShiftLeft<32>(high))));
    for (std::size_t k = 0; k < 4; ++k) counts[cell + k] += totals >> 16 * k & 0xffff;
  }
}
