// Allocating large arrays with few page faults.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <type_traits>
#include <vector>

namespace ifsrender {

class MemoryPool;

struct ReleasePages {
  /// Zero for memory from the heap.
  std::size_t mapped_bytes = 0;
  /// If there is one, the memory goes back to it, as a block of `pooled_bytes`.
  MemoryPool* pool = nullptr;
  std::size_t pooled_bytes = 0;
  void operator()(void* memory) const;
};
using Pages = std::unique_ptr<void, ReleasePages>;

enum class Fill { zeros, anything };

/// Asks for huge pages where they pay: faults on 4 KiB pages would take longer than sampling does.
Pages allocate(std::size_t bytes, Fill fill);

/// Has the heap grow in one large step of huge pages, and keep what is freed. It changes the whole
/// process, so it is for programs to call, once, and not for the library.
void prefer_huge_heap();

/// Keeps the memory of one picture for the next. Otherwise the C library may hand it back to the
/// system each time, and the page faults then take as long as drawing does. Threads may share a
/// pool, and it must outlive its buffers.
class MemoryPool {
 public:
  Pages take(std::size_t bytes, Fill fill);

 private:
  friend ReleasePages;

  void keep(Pages pages);

  std::mutex mutex_;
  /// Its capacity is the most blocks that have been in use at once, and it never holds more.
  std::vector<Pages> spare_;
  std::atomic<std::size_t> in_use_ = 0;
};

template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size, Fill fill = Fill::zeros, MemoryPool* pool = nullptr)
      : pages_(pool != nullptr ? pool->take(size * sizeof(T), fill)
                               : allocate(size * sizeof(T), fill)),
        size_(size) {}

  std::span<T> span() { return {static_cast<T*>(pages_.get()), size_}; }
  std::span<const T> span() const { return {static_cast<const T*>(pages_.get()), size_}; }

 private:
  Pages pages_;
  std::size_t size_ = 0;
};

}  // namespace ifsrender
