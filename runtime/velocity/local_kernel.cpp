// LocalFunctions::add, which the steady solver calls for every point in every iteration.
#include "velocity/local_functions.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "velocity/local_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::velocity::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

// g += the sum of `Count` profiles. The last vector steps back, so it is read before the others
// are written.
template <int Count>
HWY_INLINE void add_profiles(int size, const double* profiles, const double* weights, double* g) {
  if (size < lanes) {
    for (int i = 0; i < Count; ++i) {
      for (int j = 0; j < size; ++j) g[j] += weights[i] * profiles[i * size + j];
    }
    return;
  }
  const auto sum_at = [&](int j) HWY_ATTR {
    Vector sum = load(g + j);
    BURNETT_UNROLL
    for (int i = 0; i < Count; ++i)
      sum = MulAdd(all(weights[i]), load(profiles + i * size + j), sum);
    return sum;
  };
  const Vector last = sum_at(size - lanes);
  for (int j = 0; j < size - lanes; j += lanes) store(sum_at(j), g + j);
  store(last, g + size - lanes);
}

// The amounts are [local chain][i].
template <int Count>
void add_to_chains(const Basis& basis, const double* profiles, const double* transverse, int locals,
                   const double* amounts, double* g) {
  const int room = Count * basis.node_sets().front().size();
  for (const Chain& chain : basis.chains()) {
    double weights[Count] = {};
    for (int l = 0; l < locals; ++l, ++transverse) {
      for (int i = 0; i < Count; ++i) weights[i] += *transverse * amounts[l * Count + i];
    }
    add_profiles<Count>(basis.nodes(chain).size(), profiles + chain.node_set * room, weights,
                        g + chain.first);
  }
}

void add_local(int degree, const Basis& basis, const double* profiles, const double* transverse,
               int locals, const double* amounts, double* g) {
  constexpr decltype(&add_to_chains<1>) kernels[LocalFunctions::max_degree + 1] = {
      add_to_chains<1>, add_to_chains<2>, add_to_chains<3>, add_to_chains<4>, add_to_chains<5>};
  kernels[degree](basis, profiles, transverse, locals, amounts, g);
}

}  // namespace burnett::velocity::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace burnett::velocity {

void LocalFunctions::add(const double* amounts, double* g) const {
  double by_chain[most_chains * (max_degree + 1)], *next = by_chain;
  for (const int local : local_chains_) {
    const int count = basis_->chains()[local].count_up_to(degree_);
    for (int i = 0; i <= degree_; ++i) *next++ = i < count ? *amounts++ : 0;
  }
  BURNETT_DISPATCH(add_local)
  (degree_, *basis_, profiles_.data(), transverse_.data(), static_cast<int>(local_chains_.size()),
   by_chain, g);
}

}  // namespace burnett::velocity
#endif
