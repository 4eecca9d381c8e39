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
  // All three must outlive this.
  Comparison(const plane_io::Problem& problem, const plane::Setup& setup,
             const plane::Solution& result);
  Comparison(const plane_io::Problem& problem, const Solved& result)
      : Comparison(problem, result.setup, result.steady.solution) {}

  plane_policy::Differences from(const plane::Setup& setup, const plane::Solution& other) const;
  plane_policy::Differences from(const Solved& other) const {
    return from(other.setup, other.steady.solution);
  }
  // Across the sides of the cells of a solution on the result's mesh.
  plane_policy::Differences jumps(const Solved& solved) const;

 private:
  using Columns = std::vector<std::vector<double>>;  // by plane_io::judged_columns_of()

  Columns columns_of(const plane::Setup& setup, const plane::Solution& solution) const;
  void add_surface(const plane::Setup& setup, const plane::Solution& solution,
                   Columns& columns) const;
  void find_scales();
  bool is_known(std::size_t column, std::size_t place) const;
  double largest(std::size_t column, const std::vector<double>& values) const;

  const plane_io::Problem& problem_;
  const plane::Setup& setup_;
  const plane::Solution& result_;
  std::vector<geometry::Point> places_;
  std::vector<plane::Location> locations_;  // of those in its cells; none if they are probes
  std::vector<plane::EdgePoint> on_walls_, on_openings_;
  std::size_t count_;  // of the columns
  Columns weights_;    // empty where every value counts
  Columns own_;
  plane_policy::Differences scales_;
};

}  // namespace burnett::plane_run
