// Allocating large arrays with few page faults.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>

namespace ifsrender {

struct ReleasePages {
  /// Zero for memory from the heap.
  std::size_t mapped_bytes = 0;
  void operator()(void* memory) const;
};
using Pages = std::unique_ptr<void, ReleasePages>;

enum class Fill { zeros, anything };

/// Asks for huge pages where they pay: faults on 4 KiB pages would take longer than sampling does.
Pages allocate(std::size_t bytes, Fill fill);

/// Has the heap grow in one large step of huge pages, and keep what is freed. It changes the whole
/// process, so it is for programs to call, once, and not for the library.
void prefer_huge_heap();

template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size, Fill fill = Fill::zeros)
      : pages_(allocate(size * sizeof(T), fill)), size_(size) {}

  std::span<T> span() { return {static_cast<T*>(pages_.get()), size_}; }
  std::span<const T> span() const { return {static_cast<const T*>(pages_.get()), size_}; }

 private:
  Pages pages_;
  std::size_t size_ = 0;
};

}  // namespace ifsrender
