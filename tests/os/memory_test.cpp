#include "os/memory.hpp"
#include <algorithm>
#include "support/catch.hpp"

namespace ifsrender {
namespace {

TEST_CASE("a pool hands out the smallest block that it has kept and that fits, cleared if asked") {
  MemoryPool pool;
  const auto address = [](const Buffer<char>& buffer) -> const void* {
    return buffer.span().data();
  };
  const void* small = nullptr;
  const void* large = nullptr;
  {
    Buffer<char> one(1000, Fill::zeros, &pool);
    const Buffer<char> other(3 << 20, Fill::anything, &pool);
    std::ranges::fill(one.span(), 'x');
    small = address(one);
    large = address(other);
  }
  const Buffer<char> first(900, Fill::zeros, &pool);
  const Buffer<char> second(900, Fill::anything, &pool);
  CHECK(address(first) == small);
  CHECK(address(second) == large);
  CHECK(std::ranges::count(first.span(), 0) == 900);
}

}  // namespace
}  // namespace ifsrender
