// What Debian's Emscripten lacks of C++20. Every file of the engine starts with this.
#pragma once

#include <algorithm>
#include <bit>
#include <span>

#ifndef __cpp_lib_ranges
#include <range/v3/algorithm.hpp>

namespace std::ranges {
using ::ranges::adjacent_find, ::ranges::all_of, ::ranges::any_of, ::ranges::copy,
    ::ranges::copy_if, ::ranges::count, ::ranges::count_if, ::ranges::equal, ::ranges::fill,
    ::ranges::find, ::ranges::find_if, ::ranges::for_each, ::ranges::is_permutation,
    ::ranges::is_sorted, ::ranges::lower_bound, ::ranges::max_element, ::ranges::min,
    ::ranges::minmax, ::ranges::mismatch, ::ranges::move, ::ranges::none_of, ::ranges::nth_element,
    ::ranges::partition_point, ::ranges::pop_heap, ::ranges::push_heap, ::ranges::replace_if,
    ::ranges::sort, ::ranges::stable_sort, ::ranges::transform, ::ranges::upper_bound;
}
#endif

#ifndef __cpp_lib_bit_cast
namespace std {
template <class To, class From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}
}  // namespace std
#endif
