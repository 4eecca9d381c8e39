// The paper's collision term (section 3.2): Q[f] - Q[M] up to degree M0, and relaxation above,
// at the paper's rate or the fitted one.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "collision/settings.hpp"
#include "reference/basis.hpp"
#include "table/table.hpp"

namespace paper {

// A(lmn; l1 m1 n1, l2 m2 n2) for every m, as a sparse tensor.
class Tensor {
 public:
  Tensor(const burnett::table::CollisionTable& table, int M0);

  const Basis& basis() const { return basis_; }
  std::size_t entries() const { return entries_.size(); }

  // result = Q[f] - Q[g], in one pass over the tensor.
  void difference(const Coefficients& f, const Coefficients& g, Coefficients& result) const;

 private:
  // A is symmetric, so each pair stands once, with first <= second and the sum of both orders.
  struct Entry {
    double value;
    std::int32_t first, second;
  };

  Basis basis_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> row_ends_;
};

class Collisions {
 public:
  // The basis must outlive this.
  Collisions(const Basis& basis, const burnett::table::CollisionTable& table, int M0,
             std::optional<burnett::collision::Fit> fit = {});

  void evaluate(const Eigen::Ref<const Coefficients>& f, Eigen::Ref<Coefficients> result);

 private:
  double fitted_rate(double nominal) const;

  const Basis& basis_;
  Tensor tensor_;
  int M0_;
  std::optional<burnett::collision::Fit> fit_;
  double spectral_radius_, omega_;
  std::vector<int> low_;  // where the tensor's modes are in the basis
  Coefficients maxwellian_, low_f_, low_maxwellian_, low_result_;
};

}  // namespace paper
