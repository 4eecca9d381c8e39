#include "solvers/history.hpp"

#include <sys/mman.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solvers/history.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::solvers::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;
using Narrow = hn::Rebind<float, Tag>;

// The values of a field that stay in the fastest cache while all the slots pass by.
constexpr std::size_t piece = 1024;
// The slots that are read side by side.
constexpr int abreast = 4;

HWY_INLINE Vector widened(const float* from) {
  return hn::PromoteTo(Tag(), hn::LoadU(Narrow(), from));
}

// Returns the change as it was stored.
HWY_INLINE Vector replace(double* old, Vector fresh, float* change) {
  const auto narrow = hn::DemoteTo(Narrow(), load(old) - fresh);
  hn::StoreU(narrow, Narrow(), change);
  store(fresh, old);
  return hn::PromoteTo(Tag(), narrow);
}

template <int Slots>
void add_products(std::size_t n, const float* changes, std::size_t stride, const double* f,
                  const double* newest, double* products) {
  Vector with_f[Slots], with_newest[Slots];
  for (int s = 0; s < Slots; ++s) with_f[s] = with_newest[s] = all(0);
  for (std::size_t j = 0; j < n; j += lanes) {
    BURNETT_UNROLL
    for (int s = 0; s < Slots; ++s) {
      const Vector change = widened(changes + s * stride + j);
      with_f[s] = MulAdd(change, load(f + j), with_f[s]);
      with_newest[s] = MulAdd(change, load(newest + j), with_newest[s]);
    }
  }
  for (int s = 0; s < Slots; ++s) {
    products[2 * s] += total(with_f[s]);
    products[2 * s + 1] += total(with_newest[s]);
  }
}

void record(std::size_t size, std::size_t begin, std::size_t end, const double* x, const double* f,
            double* latest, float* changes, int count, int slot, double* products) {
  constexpr decltype(&add_products<1>) kernels[abreast] = {add_products<1>, add_products<2>,
                                                           add_products<3>, add_products<4>};
  float* fresh = changes + 2 * size * slot;
  HWY_ALIGN double newest[piece];
  for (std::size_t first = begin; first < end; first += piece) {
    const std::size_t n = std::min(piece, end - first);
    for (std::size_t j = first; j < first + n; j += lanes) {
      store(replace(latest + j, load(f + j), fresh + j), newest + (j - first));
      replace(latest + size + j, load(x + j) + load(f + j), fresh + size + j);
    }
    for (int s = 0; s < count; s += abreast) {
      kernels[std::min(count - s, abreast) - 1](n, changes + 2 * size * s + first, 2 * size,
                                                f + first, newest, products + 2 * s);
    }
  }
}

template <int Slots>
void subtract_slots(std::size_t n, const float* changes, std::size_t stride, const double* weights,
                    double* f) {
  Vector weight[Slots];
  for (int s = 0; s < Slots; ++s) weight[s] = all(weights[s]);
  for (std::size_t j = 0; j < n; j += lanes) {
    Vector sum = load(f + j);
    BURNETT_UNROLL
    for (int s = 0; s < Slots; ++s)
      sum = NegMulAdd(weight[s], widened(changes + s * stride + j), sum);
    store(sum, f + j);
  }
}

void subtract(std::size_t size, std::size_t begin, std::size_t end, const float* changes, int count,
              const double* weights, double* f) {
  constexpr decltype(&subtract_slots<1>) kernels[abreast] = {subtract_slots<1>, subtract_slots<2>,
                                                             subtract_slots<3>, subtract_slots<4>};
  for (std::size_t first = begin; first < end; first += piece) {
    for (int s = 0; s < count; s += abreast) {
      kernels[std::min(count - s, abreast) - 1](std::min(piece, end - first),
                                                changes + (2 * s + 1) * size + first, 2 * size,
                                                weights + s, f + first);
    }
  }
}

}  // namespace burnett::solvers::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::solvers {
namespace {

// Left untouched, as a short iteration never fills it. A large one is on huge pages where the
// system offers them: faulting it in page by page would take a seventh of a run.
float* reserve(std::size_t values) {
  constexpr std::size_t huge_page = 2 << 20;
  const std::size_t unit = values * sizeof(float) < 2 * huge_page ? simd::cache_line : huge_page;
  const std::size_t bytes = (values * sizeof(float) / unit + 1) * unit;
  void* memory = std::aligned_alloc(unit, bytes);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (unit == huge_page) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return static_cast<float*>(memory);
}

// What a thread takes at a time.
constexpr std::size_t span_size = 1 << 15;

// Calls visit(index, begin, end). One thread starts no team, which a forked process could not.
template <class Visit>
void for_each_span(std::size_t size, int threads, Visit visit) {
  const std::size_t spans = (size + span_size - 1) / span_size;
  const auto take = [&](std::size_t k) {
    visit(k, k * span_size, std::min((k + 1) * span_size, size));
  };
  if (threads == 1) {
    for (std::size_t k = 0; k < spans; ++k) take(k);
    return;
  }
#pragma omp parallel for num_threads(threads) schedule(static)
  for (std::size_t k = 0; k < spans; ++k) take(k);
}

}  // namespace

History::History(std::size_t size, int depth, int threads)
    : size_(size),
      depth_(depth),
      threads_(threads),
      latest_(2 * size),
      changes_(reserve(2 * size * depth), std::free) {
  assert(simd::is_padded(size) && depth > 0);
}

int History::count() const {
  return std::clamp(records_ - 1, 0, depth_);
}

std::span<double> History::record(const numerics::Field& x, const numerics::Field& f) {
  assert(x.size() == size_ && f.size() == size_);
  ++records_;
  const std::size_t length = 2 * static_cast<std::size_t>(count());
  products_.assign((size_ / span_size + 1) * length, 0);
  for_each_span(size_, threads_, [&](std::size_t k, std::size_t begin, std::size_t end) {
    BURNETT_DISPATCH(record)
    (size_, begin, end, x.data(), f.data(), latest_.data(), changes_.get(), count(),
     count() > 0 ? newest() : 0, products_.data() + k * length);
  });
  for (std::size_t i = length; i < products_.size(); ++i) products_[i % length] += products_[i];
  return {products_.data(), length};
}

void History::subtract(const double* weights, numerics::Field& f) const {
  for_each_span(size_, threads_, [&](std::size_t /*k*/, std::size_t begin, std::size_t end) {
    BURNETT_DISPATCH(subtract)(size_, begin, end, changes_.get(), count(), weights, f.data());
  });
}

}  // namespace burnett::solvers
#endif
