// A planar result beside others of the same flow.
//
// Fields are compared at output.at, or else at the points of the scheme. At a corner a flow is
// singular, and no mesh has it right; so there, and along the boundaries, a difference is the
// largest once the worst hundredth of the area or the length is left out.
#pragma once

#include "plane_policy/error_model.hpp"
#include "plane_run/solver.hpp"

namespace burnett::plane_run {

class Comparison {
 public:
  // Both must outlive this.
  Comparison(const plane_io::Problem& problem, const Solved& result);

  plane_policy::Differences from(const Solved& other) const;
  // Across the sides of the result's own cells.
  plane_policy::Differences jumps() const;

 private:
  using Columns = std::vector<std::vector<double>>;  // by plane_io::judged_columns_of()

  Columns columns_of(const Solved& solved) const;
  void add_surface(const Solved& solved, Columns& columns) const;
  void find_scales();
  bool is_known(std::size_t column, std::size_t place) const;
  double largest(std::size_t column, const std::vector<double>& values) const;

  const plane_io::Problem& problem_;
  const Solved& result_;
  std::vector<geometry::Point> places_;
  std::vector<plane::EdgePoint> on_walls_, on_openings_;
  std::size_t count_;  // of the columns
  Columns weights_;    // empty where every value counts
  Columns own_;
  plane_policy::Differences scales_;
};

}  // namespace burnett::plane_run
