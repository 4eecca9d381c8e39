// Arrays that start on a cache line, so that no vector load straddles two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace burnett::simd {

// Rows are padded with zeros to a whole number of the widest vectors.
inline constexpr int row_padding = 8;

inline constexpr std::size_t cache_line = 64;

inline bool is_padded(std::ptrdiff_t length) {
  return length >= 0 && length % row_padding == 0;
}

inline bool is_aligned(const void* start) {
  return reinterpret_cast<std::uintptr_t>(start) % cache_line == 0;
}

template <class T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t alignment{cache_line};

  CacheLineAllocator() = default;
  template <class U>
  explicit CacheLineAllocator(const CacheLineAllocator<U>& /*other*/) {}

  T* allocate(std::size_t n) { return static_cast<T*>(::operator new(n * sizeof(T), alignment)); }
  void deallocate(T* values, std::size_t /*n*/) { ::operator delete(values, alignment); }
  bool operator==(const CacheLineAllocator&) const = default;
};

using AlignedVector = std::vector<double, CacheLineAllocator<double>>;

}  // namespace burnett::simd
