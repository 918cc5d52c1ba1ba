// The kernels that turn counts into pixels.
//
// kernels.cpp includes this once for each target, inside that target's namespace.

inline ByteRange trim_zeros(std::span<const std::byte> bytes) {
  const hn::ScalableTag<std::uint8_t> d;
  const auto* const data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  const std::size_t step = 2 * hn::Lanes(d);
  const auto is_blank = [&](std::size_t at) HWY_ATTR {
    const auto both = hn::Or(hn::LoadU(d, data + at), hn::LoadU(d, data + at + hn::Lanes(d)));
    return hn::AllTrue(d, hn::Eq(both, hn::Zero(d)));
  };
  std::size_t first = 0;
  std::size_t end = bytes.size();
  while (first + step <= end && is_blank(first)) first += step;
  while (first + step <= end && is_blank(end - step)) end -= step;
  if (end - first < step && std::all_of(data + first, data + end, std::logical_not())) return {};
  return {first, end};
}

template <class Word>
HWY_INLINE void add_differences(std::span<Word> sums, const Word* after, const Word* before) {
  const hn::ScalableTag<Word> d;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= sums.size(); i += hn::Lanes(d)) {
    const auto difference = hn::Sub(hn::LoadU(d, after + i), hn::LoadU(d, before + i));
    hn::StoreU(hn::Add(hn::LoadU(d, &sums[i]), difference), d, &sums[i]);
  }
  for (; i < sums.size(); ++i) sums[i] += after[i] - before[i];
}

inline void add_differences_32(std::span<std::uint32_t> sums, const std::uint32_t* after,
                               const std::uint32_t* before) {
  add_differences(sums, after, before);
}

inline void add_differences_64(std::span<std::uint64_t> sums, const std::uint64_t* after,
                               const std::uint64_t* before) {
  add_differences(sums, after, before);
}

inline void look_up_roots(std::span<const float> values, std::span<const float> table,
                          std::int32_t* results) {
  const Floats d;
  const hn::RebindToSigned<Floats> whole;
  const Vector steps = hn::Set(d, static_cast<float>(table.size() - 2));
  for (std::size_t i = 0; i < values.size(); i += hn::Lanes(d)) {
    const Vector value = hn::LoadU(d, &values[i]);
    // Unlike a maximum, this turns a NaN into zero on every target.
    const Vector positive = hn::IfThenElseZero(hn::Gt(value, hn::Zero(d)), value);
    const Vector place = hn::Mul(hn::Sqrt(hn::Min(positive, hn::Set(d, 1))), steps);
    const auto step = hn::ConvertTo(whole, place);
    const Vector low = hn::GatherIndex(d, table.data(), step);
    const Vector high = hn::GatherIndex(d, table.data() + 1, step);
    const Vector rise = hn::Mul(hn::Sub(high, low), hn::Sub(place, hn::ConvertTo(d, step)));
    hn::StoreU(hn::ConvertTo(whole, hn::Add(low, rise)), whole, results + i);
  }
}
