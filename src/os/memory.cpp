#include "os/memory.hpp"
#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include "os/platform.hpp"

#if IFSRENDER_LINUX
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace ifsrender {
namespace {

Pages from_heap(std::size_t bytes, Fill fill) {
  bytes = std::max<std::size_t>(bytes, 1);
  Pages pages(fill == Fill::zeros ? std::calloc(bytes, 1) : std::malloc(bytes));
  if (!pages) throw std::bad_alloc();
  return pages;
}

}  // namespace

#if IFSRENDER_LINUX

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

std::size_t in_whole_pages(std::size_t bytes) {
  return (bytes + huge_page - 1) / huge_page * huge_page;
}

}  // namespace

void prefer_huge_heap() {
#ifdef __GLIBC__
  if (!uses_linux_calls()) return;
  constexpr int step = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, step / 2);
  mallopt(M_TRIM_THRESHOLD, 2 * step);
  // One block, taken and given back, leaves the heap that large.
  std::size_t room = step / 2 - huge_page / 2;
  void* const block = std::malloc(room);
  void* start = block;
  if (block != nullptr && std::align(huge_page, huge_page, start, room) != nullptr) {
    madvise(start, room / huge_page * huge_page, MADV_HUGEPAGE);
  }
  std::free(block);
#endif
}

Pages allocate(std::size_t bytes, Fill fill) {
  if (bytes < huge_page / 2 || !uses_linux_calls()) return from_heap(bytes, fill);
  // A huge page must be aligned, so map one too many and give back the ends.
  const std::size_t size = in_whole_pages(bytes);
  std::size_t room = size + huge_page;
  void* const mapped =
      mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  void* start = mapped;
  std::align(huge_page, size, start, room);
  if (start != mapped) munmap(mapped, size + huge_page - room);
  munmap(static_cast<char*>(start) + size, room - size);
  madvise(start, size, MADV_HUGEPAGE);
  return {start, ReleasePages{size}};
}

#else

void prefer_huge_heap() {}
Pages allocate(std::size_t bytes, Fill fill) { return from_heap(bytes, fill); }

#endif

void ReleasePages::operator()(void* memory) const {
  if (pool != nullptr) return pool->keep({memory, {mapped_bytes, nullptr, pooled_bytes}});
#if IFSRENDER_LINUX
  if (mapped_bytes > 0) {
    munmap(memory, mapped_bytes);
    return;
  }
#endif
  std::free(memory);
}

// Neither of these waits for the mutex, because a process may fork while another thread holds it.

Pages MemoryPool::take(std::size_t bytes, Fill fill) {
  const auto size_of = [](const Pages& pages) { return pages.get_deleter().pooled_bytes; };
  Pages pages;
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock) spare_.reserve(in_use_ + 1);
  if (lock && !spare_.empty()) {
    // If no block is large enough, the largest is replaced, so their number does not grow.
    std::ranges::sort(spare_, {}, size_of);
    const auto chosen =
        std::ranges::lower_bound(spare_.begin(), spare_.end() - 1, bytes, {}, size_of);
    pages = std::move(*chosen);
    spare_.erase(chosen);
  }
  if (lock) lock.unlock();
  if (!pages || size_of(pages) < bytes) {
    pages.reset();
    pages = allocate(bytes, fill);
    pages.get_deleter().pooled_bytes = bytes;
  } else if (fill == Fill::zeros) {
    std::memset(pages.get(), 0, bytes);
  }
  ++in_use_;
  pages.get_deleter().pool = this;
  return pages;
}

void MemoryPool::keep(Pages pages) {
  --in_use_;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (lock && spare_.size() < spare_.capacity()) spare_.push_back(std::move(pages));
}

}  // namespace ifsrender
