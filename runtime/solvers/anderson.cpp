#include "solvers/anderson.hpp"

#include <sys/mman.h>

#include <Eigen/Cholesky>
#include <algorithm>
#include <utility>
#include <vector>

#include "numerics/vectors.hpp"

namespace burnett::solvers {
namespace {

// Left untouched, and on huge pages where the system offers them: faulting the history in page by
// page would take a seventh of a short run.
double* reserve(std::size_t values) {
  constexpr std::size_t huge_page = 2 << 20;
  const std::size_t bytes = (values * sizeof(double) / huge_page + 1) * huge_page;
  void* memory = std::aligned_alloc(huge_page, bytes);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return static_cast<double*>(memory);
}

}  // namespace

Anderson::Anderson(std::size_t size, int depth, Total total)
    : size_(size),
      slots_(depth + 1),
      total_(total),
      history_(reserve(2 * slots_ * size), std::free),
      gram_(slots_, slots_),
      overlap_(Eigen::VectorXd::Zero(slots_)) {}

void Anderson::accelerate(const numerics::Field& x, numerics::Field& f) {
  const int now = calls_ % slots_, last = (calls_ + slots_ - 1) % slots_;
  const int count = std::min(calls_++, slots_ - 1);
  std::copy_n(f.data(), size_, f_in(now));
  std::transform(x.data(), x.data() + size_, f.data(), target_in(now), std::plus());
  if (count == 0) return;
  numerics::add_scaled(2 * size_, -1, f_in(now), f_in(last));

  // The newest change is the last f less this one. So its products with the older changes follow
  // from theirs with f, and the history is read once.
  std::vector<int> past(count);
  std::vector<double> products(count + 1);
  for (int k = 0; k < count; ++k) {
    past[k] = (last + slots_ - k) % slots_;
    products[k] = numerics::dot(size_, f_in(past[k]), f.data());
  }
  products[count] = numerics::dot(size_, f_in(last), f_in(last));
  if (total_ != nullptr) total_(products);
  for (int k = 0; k < count; ++k) {
    const double before = std::exchange(overlap_[past[k]], products[k]);
    gram_(past[k], last) = gram_(last, past[k]) = k == 0 ? products[count] : before - products[k];
  }

  // The normal equations, for changes scaled to unit length. A small ridge keeps nearly dependent
  // ones from getting huge weights.
  Eigen::MatrixXd normal = gram_(past, past);
  const Eigen::VectorXd scale = normal.diagonal().cwiseMax(1e-300).cwiseSqrt().cwiseInverse();
  normal = scale.asDiagonal() * normal * scale.asDiagonal();
  normal.diagonal().array() += 1e-12;
  const Eigen::VectorXd weights =
      scale.cwiseProduct(normal.ldlt().solve(scale.cwiseProduct(overlap_(past))));
  for (int k = 0; k < count; ++k) {
    numerics::add_scaled(size_, -weights[k], target_in(past[k]), f.data());
  }
}

}  // namespace burnett::solvers
