// Highway includes this file once for each target.
#include "sample/kernels.hpp"
#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <limits>
#include <vector>
#include "base/fail.hpp"
#include "base/random.hpp"
#include "base/words.hpp"

// The kernels use none of these extensions, so a CPU need not have them.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#define HWY_COMPILE_ALL_ATTAINABLE
// Highway 1.0.3 refuses to compile for a CPU that has this target unless it is asked for.
#define HWY_WANT_AVX3_DL
#define HWY_DISABLED_TARGETS \
  (~(HWY_SCALAR | HWY_EMU128 | HWY_SSE4 | HWY_AVX2 | HWY_AVX3 | HWY_NEON | HWY_BASELINE_TARGETS))

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sample/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ifsrender::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::ScalableTag<float>;
using Vector = hn::Vec<Floats>;

// Not MulAdd, which rounds once on some targets and twice on others.
HWY_INLINE Vector combine(float a, float b, float offset, Vector u, Vector v) {
  const Floats d;
  return hn::Add(hn::Add(hn::Mul(hn::Set(d, a), u), hn::Mul(hn::Set(d, b), v)), hn::Set(d, offset));
}

// Highway's conversion to integers takes extra steps on x86 and WebAssembly, for the sake of values
// that are out of range. So x86 uses its own instruction. In WebAssembly it is quickest to add
// 2^23, which puts a whole number in a float's lowest bits. The other bits are then a constant
// bias.
constexpr std::uint32_t pixel_bias = HWY_TARGET == HWY_WASM ? 0x4b000000 : 0;

// The whole part of a position that is not negative, plus the bias.
HWY_INLINE hn::Vec<hn::RebindToUnsigned<Floats>> biased_pixels(Vector position) {
  [[maybe_unused]] const hn::RebindToUnsigned<Floats> du;
#if HWY_TARGET == HWY_AVX3
  return {_mm512_maskz_cvttps_epi32(0xffff, position.raw)};
#elif HWY_TARGET == HWY_AVX2
  return {_mm256_cvttps_epi32(position.raw)};
#elif HWY_TARGET == HWY_SSE4
  return {_mm_cvttps_epi32(position.raw)};
#elif HWY_TARGET == HWY_WASM
  return hn::BitCast(du, hn::Add(hn::Floor(position), hn::Set(Floats(), 0x1p23F)));
#else
  return hn::BitCast(du, hn::ConvertTo(hn::RebindToSigned<Floats>(), position));
#endif
}

HWY_INLINE Vector clamped(Vector position, float last) {
  const Floats d;
#if HWY_TARGET == HWY_WASM
  // Its usual minimum and maximum are slow, for the sake of NaNs.
  const auto low = wasm_f32x4_pmax(hn::Zero(d).raw, position.raw);
  return Vector{wasm_f32x4_pmin(hn::Set(d, last).raw, low)};
#else
  return hn::Min(hn::Max(position, hn::Zero(d)), hn::Set(d, last));
#endif
}

HWY_INLINE auto is_within(Vector position, float least, float end) {
  const Floats d;
  return hn::And(hn::Ge(position, hn::Set(d, least)), hn::Lt(position, hn::Set(d, end)));
}

// Stores the chosen lanes side by side, and returns how many. Where the CPU has no instruction for
// that, Highway 1.0.3 copies its whole table to the stack for each vector, so ours stands in.
template <class Tag>
HWY_INLINE std::size_t store_chosen(Tag d, hn::Vec<Tag> values, hn::Mask<Tag> chosen,
                                    std::uint32_t* to) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4
  static constexpr auto orders = [] {
    std::array<std::array<std::int32_t, hn::MaxLanes(Tag())>, 1 << hn::MaxLanes(Tag())> table{};
    for (std::size_t mask = 0; mask < table.size(); ++mask) {
      for (std::size_t lane = 0, kept = 0; lane < table[mask].size(); ++lane) {
        if ((mask >> lane & 1) != 0) table[mask][kept++] = static_cast<std::int32_t>(lane);
      }
    }
    return table;
  }();
  std::array<std::uint8_t, 8> mask{};
  hn::StoreMaskBits(d, chosen, mask.data());
  hn::StoreU(hn::TableLookupLanes(values, hn::SetTableIndices(d, orders[mask[0]].data())), d, to);
#else
  hn::StoreU(hn::Compress(values, chosen), d, to);
#endif
  return hn::CountTrue(d, chosen);
}

template <bool clipped, bool may_stray>
HWY_INLINE std::size_t locate_points(const Placement p, Run run, std::uint32_t* indices) {
  const Floats d;
  const hn::RebindToUnsigned<Floats> du;
  const auto corner = hn::Set(du, p.corner - pixel_bias * (p.stride + 1));
  std::size_t kept = 0;
  for (std::size_t i = 0; i < run.count; i += hn::Lanes(d)) {
    const Vector u = hn::LoadU(d, run.x + i);
    const Vector v = hn::LoadU(d, run.y + i);
    const Vector x = combine(p.a, p.b, p.e, u, v);
    const Vector y = combine(p.c, p.d, p.f, u, v);
    const auto column = biased_pixels(may_stray ? clamped(x, p.last_x) : x);
    const auto row = biased_pixels(may_stray ? clamped(y, p.last_y) : y);
    const auto index = hn::Add(hn::Add(hn::Mul(row, hn::Set(du, p.stride)), corner), column);
    if constexpr (clipped) {
      auto keep = hn::And(is_within(x, p.xmin, p.xmax), is_within(y, p.ymin, p.ymax));
      if (HWY_UNLIKELY(run.count - i < hn::Lanes(d)))
        keep = hn::And(keep, hn::FirstN(d, run.count - i));
      kept += store_chosen(du, index, hn::RebindMask(du, keep), indices + kept);
    } else {
      hn::StoreU(index, du, indices + i);
    }
  }
  return clipped ? kept : run.count;
}

std::size_t locate(const Placement& p, Run run, std::uint32_t* indices) {
  return p.may_stray ? locate_points<false, true>(p, run, indices)
                     : locate_points<false, false>(p, run, indices);
}

std::size_t locate_clipped(const Placement& p, Run run, std::uint32_t* indices) {
  return p.may_stray ? locate_points<true, true>(p, run, indices)
                     : locate_points<true, false>(p, run, indices);
}

std::size_t find_inked(std::span<const std::uint32_t> counts, std::uint32_t* places) {
  const hn::ScalableTag<std::uint32_t> d;
  const auto steps = hn::Iota(d, 0);
  std::size_t found = 0;
  std::size_t i = 0;
  const std::size_t lanes = hn::Lanes(d);
  const auto keep_inked = [&](std::size_t first) HWY_ATTR {
    const auto inked = hn::Ne(hn::LoadU(d, &counts[first]), hn::Zero(d));
    const auto own = hn::Add(steps, hn::Set(d, static_cast<std::uint32_t>(first)));
    found += store_chosen(d, own, inked, places + found);
  };
  // Blank runs are passed over four vectors at a time, since a finer test is often mispredicted.
  for (; i + 4 * lanes <= counts.size(); i += 4 * lanes) {
    const auto load = [&](std::size_t k) HWY_ATTR { return hn::LoadU(d, &counts[i + k * lanes]); };
    if (hn::AllTrue(
            d, hn::Eq(hn::Or(hn::Or(load(0), load(1)), hn::Or(load(2), load(3))), hn::Zero(d))))
      continue;
    for (std::size_t k = 0; k < 4; ++k) keep_inked(i + k * lanes);
  }
  for (; i + lanes <= counts.size(); i += lanes) keep_inked(i);
  for (; i < counts.size(); ++i) {
    places[found] = static_cast<std::uint32_t>(i);
    found += counts[i] != 0 ? 1U : 0U;
  }
  return found;
}

#include "sample/kernels_for_clouds.hpp"
#include "sample/kernels_for_few_cells.hpp"
#include "sample/kernels_for_fitting.hpp"
#include "sample/kernels_for_painting.hpp"
#if HWY_TARGET == HWY_WASM
// Highway 1.0 has no arithmetic in doubles for this target.
constexpr auto& land = *HWY_CHOOSE_FALLBACK(land);
constexpr auto& step_orbits = *HWY_CHOOSE_FALLBACK(step_orbits);
constexpr auto& extend_paths = *HWY_CHOOSE_FALLBACK(extend_paths);
constexpr auto& place_children = *HWY_CHOOSE_FALLBACK(place_children);
#else
#include "sample/kernels_in_doubles.hpp"
// This builds on the above.
#include "sample/kernels_for_focus.hpp"
#endif

}  // namespace ifsrender::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ifsrender {
namespace {

#define IFSRENDER_KERNELS(name, choose)                                                           \
  Kernels {                                                                                       \
    name, choose(locate), choose(locate_clipped), choose(count_quadrants), choose(max_few_cells), \
        choose(count_few_cells), choose(find_inked), choose(land), choose(step_orbits),           \
        choose(extend_paths), choose(place_children), choose(scatter), choose(extent),            \
        choose(trim_zeros), choose(add_differences_32), choose(add_differences_64),               \
        choose(look_up_roots), choose(match_copies), choose(match_texture),                       \
        choose(distances_to_copy), choose(distances_of_images), choose(sum_excess)                \
  }

// The compiler tests the CPU here, rather than Highway's run-time library, because merely loading
// that library calibrates a timer for 4 ms: as long as it takes to sample a picture.
std::vector<Kernels> detect() {
  std::vector<Kernels> sets = {IFSRENDER_KERNELS("scalar", HWY_CHOOSE_FALLBACK)};
#if HWY_ARCH_X86
  // Each path needs all that the compiler may use for it, and that includes what the one before
  // needs.
#define IFSRENDER_HAS(feature) (__builtin_cpu_supports(feature) != 0)
  [[maybe_unused]] const bool sse4 = IFSRENDER_HAS("sse3") && IFSRENDER_HAS("ssse3") &&
                                     IFSRENDER_HAS("sse4.1") && IFSRENDER_HAS("sse4.2") &&
                                     IFSRENDER_HAS("popcnt");
  [[maybe_unused]] const bool avx2 = sse4 && IFSRENDER_HAS("avx") && IFSRENDER_HAS("avx2") &&
                                     IFSRENDER_HAS("bmi") && IFSRENDER_HAS("bmi2") &&
                                     IFSRENDER_HAS("fma");
  [[maybe_unused]] const bool avx512 = avx2 && IFSRENDER_HAS("avx512f") &&
                                       IFSRENDER_HAS("avx512vl") && IFSRENDER_HAS("avx512dq") &&
                                       IFSRENDER_HAS("avx512bw");
#endif
#if HWY_TARGETS & HWY_SSE4
  if (sse4) sets.push_back(IFSRENDER_KERNELS("sse4", HWY_CHOOSE_SSE4));
#endif
#if HWY_TARGETS & HWY_AVX2
  if (avx2) sets.push_back(IFSRENDER_KERNELS("avx2", HWY_CHOOSE_AVX2));
#endif
#if HWY_TARGETS & HWY_AVX3
  if (avx512) sets.push_back(IFSRENDER_KERNELS("avx512", HWY_CHOOSE_AVX3));
#endif
#if HWY_TARGETS & HWY_WASM
  sets.push_back(IFSRENDER_KERNELS("wasm", HWY_CHOOSE_WASM));
#endif
#if HWY_TARGETS & HWY_NEON
  sets.push_back(IFSRENDER_KERNELS("neon", HWY_CHOOSE_NEON));
#endif
  return sets;
}

}  // namespace

std::span<const Kernels> available_kernels() {
  static const std::vector<Kernels> sets = detect();
  return sets;
}

const Kernels& choose_kernels(std::string_view name) {
  if (name.empty()) return available_kernels().back();
  std::vector<std::string_view> names;
  for (const Kernels& set : available_kernels()) {
    if (set.name == lowercase(name)) return set;
    names.push_back(set.name);
  }
  fail("this CPU has no SIMD path {}, only {}", quote(name), join(names, ", "));
}

}  // namespace ifsrender
#endif
