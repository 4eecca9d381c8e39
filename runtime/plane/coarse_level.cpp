#include "plane/coarse_level.hpp"

namespace burnett::plane {

CoarseLevel::CoarseLevel(const Equations& equations, std::span<const polar::Grad> grads,
                         const State& state, double inertia)
    : equations_(equations),
      grid_(equations.grid()),
      grads_(grads),
      size_(grads[0].size()),
      block_(size_ * equations.count()),
      background_(equations, state),
      space_(grid_, background_, equations.setup().tuning),
      values_(static_cast<std::size_t>(space_.size()) * block_) {
  edges_.reserve(grid_.edge_points().size());
  for (int p = 0; p < std::ssize(grid_.edge_points()); ++p)
    edges_.emplace_back(equations, grads, background_, p);
  factors_ = factor(coarse_matrix(equations, grads, background_, edges_, space_, inertia),
                    equations.threads());

  for (int p = equations.first_point(), cell = 0; p < equations.end_point(); ++p) {
    while (grid_.first_point(cell + 1) <= p) ++cell;
    cells_.push_back(cell);
  }
  const std::size_t slots = cells_.size() * equations.count();
  relaxation_.resize(slots * size_ * block_);
  to_local_.resize(slots * size_ * size_);
  fastest_rates_.resize(slots);
  changes_.resize(slots);
  residuals_.resize(slots);
#pragma omp parallel for num_threads(equations.threads()) schedule(static)
  for (int p = equations.first_point(); p < equations.end_point(); ++p) {
    Eigen::MatrixXd::Map(&relaxation_[slot(0, p) * size_ * block_], block_, block_) =
        background_.relaxation(grads, p);
    for (int a = 0; a < equations.count(); ++a) {
      Eigen::MatrixXd::Map(&to_local_[slot(a, p) * size_ * size_], size_, size_) =
          grads[a].to_local(background_.at(a, p));
      fastest_rates_[slot(a, p)] =
          background_.fastest_rate(a, p) * equations.thinning(background_.whole_at(p), p);
    }
  }
}

auto CoarseLevel::weights_at(int point) const {
  const int cell = cells_[point - equations_.first_point()];
  return space_.functions(cell).values.row(point - grid_.first_point(cell));
}

auto CoarseLevel::weights_at(const EdgePoint& point) const {
  return space_.functions(point.cell).traces[point.side].row(point.index);
}

template <class Weights>
void CoarseLevel::deposit(int species, int cell, const Weights& weights, const Vector& amount) {
  double* values = &values_[static_cast<std::size_t>(space_.first(cell)) * block_];
  for (int i = 0; i < weights.size(); ++i) {
    for (int j = 0; j < size_; ++j)
      values[i * block_ + species * size_ + j] += weights[i] * amount[j];
  }
}

template <class Weights>
CoarseLevel::Vector CoarseLevel::correction(int species, int cell, const Weights& weights) const {
  const double* values = &values_[static_cast<std::size_t>(space_.first(cell)) * block_];
  Vector sum = Vector::Zero(size_);
  for (int i = 0; i < weights.size(); ++i) {
    for (int j = 0; j < size_; ++j) sum[j] += weights[i] * values[i * block_ + species * size_ + j];
  }
  return sum;
}

void CoarseLevel::solve(const State& step) {
  std::ranges::fill(values_, 0);
  restrict_moments(step);
  for (int a = 0; a < equations_.count(); ++a) restrict_edges(a, step);
  if (factors_) return factors_->solve(values_);
  std::ranges::fill(values_, 0);
}

void CoarseLevel::correct(State& step) const {
  prolong_moments(step);
  for (int a = 0; a < equations_.count(); ++a) prolong_edges(a, step);
}

void CoarseLevel::restrict_moments(const State& step) {
#pragma omp parallel for num_threads(equations_.threads()) schedule(static)
  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    for (int a = 0; a < equations_.count(); ++a)
      changes_[slot(a, p)] = grads_[a].select(equations_.species()[a].moments(step, p));
    const Eigen::Map<const Eigen::MatrixXd> relaxation(&relaxation_[slot(0, p) * size_ * block_],
                                                       block_, block_);
    for (int a = 0; a < equations_.count(); ++a) {
      Vector residual = equations_.species()[a].tail_rate(p) * changes_[slot(a, p)];
      for (int b = 0; b < equations_.count(); ++b) {
        residual -=
            relaxation.block(a * size_, b * size_, size_, size_).lazyProduct(changes_[slot(b, p)]);
      }
      residuals_[slot(a, p)] = grid_.points()[p].area * residual;
    }
  }
  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    for (int a = 0; a < equations_.count(); ++a)
      deposit(a, cells_[p - equations_.first_point()], weights_at(p), residuals_[slot(a, p)]);
  }
}

void CoarseLevel::restrict_edges(int species, const State& step) {
  const SpeciesSweep& sweep = equations_.species()[species];
  const std::vector<EdgePoint>& points = grid_.edge_points();
  const auto let_in = [&](const EdgePoint& point, const Vector& flux) {
    deposit(species, point.cell, weights_at(point), point.length * flux);
  };
  sweep.for_each_flux([&](int p, std::size_t place) {
    let_in(points[p], step.data()[place] * edges_[p].species[species].returned);
  });
  equations_.for_each_setting([&](int p, std::size_t place) {
    let_in(points[p], edges_[p]
                          .response.middleRows(species * size_, size_)
                          .lazyProduct(Eigen::Vector2d::Map(step.data() + place)));
  });

  std::vector<Vector> leaving(points.size());
  sweep.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    Vector& sum = leaving[trace.point];
    if (sum.size() == 0) sum.setZero(size_);
    sum += grads_[species].flux_of(step.data() + place, trace.angle, points[trace.point].normal);
  });
  for (int p = 0; p < std::ssize(points); ++p) {
    if (leaving[p].size() == 0) continue;
    if (const auto* periodic = std::get_if<Periodic>(&equations_.setup().rule(species, p))) {
      let_in(points[periodic->partner], leaving[p]);
    } else {
      let_in(points[p], edges_[p].species[species].reflected.lazyProduct(leaving[p]));
    }
  }
}

// In a dense gas a sweep changes a mode by its rate over nu, and so overshoots those that relax
// fast.
polar::TileRow CoarseLevel::kept_shares(int species, int tile) const {
  const Tuning& tuning = equations_.setup().tuning;
  const double escape = tuning.escape / tuning.flow_length;
  polar::TileRow kept;
  kept.fill(1);
  equations_.for_each_point(tile, [&](int lane, int point) {
    const double fast = tuning.rate_share * fastest_rates_[slot(species, point)],
                 tail = equations_.species()[species].tail_rate(point);
    kept[lane] = std::min((escape + tail) / (escape + fast), 1.0);
  });
  return kept;
}

void CoarseLevel::damp(const State& state, State& next) const {
#pragma omp parallel for num_threads(equations_.threads()) schedule(static)
  for (int t = 0; t < equations_.tiles(); ++t) {
    for (int a = 0; a < equations_.count(); ++a) {
      const double* from = equations_.species()[a].tile_of(state, t);
      double* to = equations_.species()[a].tile_of(next, t);
      const polar::TileRow kept = kept_shares(a, t);
      for (int m = 0; m < equations_.modes().size(); ++m, from += polar::tile, to += polar::tile) {
#pragma omp simd
        for (int p = 0; p < polar::tile; ++p) to[p] = from[p] + kept[p] * (to[p] - from[p]);
      }
    }
  }
}

// Only the part of the step that lies beyond Grad's moments is cut back.
void CoarseLevel::prolong_moments(State& step) const {
#pragma omp parallel for num_threads(equations_.threads()) schedule(static)
  for (int t = 0; t < equations_.tiles(); ++t) {
    for (int a = 0; a < equations_.count(); ++a) {
      const polar::TileRow kept = kept_shares(a, t);
      polar::TileStates states;
      polar::Grad::Vectors changes, local;
      changes.fill(Vector::Zero(size_));
      local = changes;
      equations_.for_each_point(t, [&](int lane, int p) {
        states[lane] = background_.at(a, p);
        changes[lane] = correction(a, cells_[p - equations_.first_point()], weights_at(p)) +
                        (1 - kept[lane]) * changes_[slot(a, p)];
        local[lane] = Eigen::MatrixXd::Map(&to_local_[slot(a, p) * size_ * size_], size_, size_)
                          .lazyProduct(changes[lane]);
      });
      double* moments = equations_.species()[a].tile_of(step, t);
      for (int m = 0; m < equations_.modes().size(); ++m) {
        for (int p = 0; p < polar::tile; ++p) moments[m * polar::tile + p] *= kept[p];
      }
      grads_[a].add_moments(states, changes, local, moments);
    }
  }
}

void CoarseLevel::prolong_edges(int species, State& step) const {
  const SpeciesSweep& sweep = equations_.species()[species];
  const auto correction_at = [&](int p) {
    const EdgePoint& point = grid_.edge_points()[p];
    return correction(species, point.cell, weights_at(point));
  };
  sweep.for_each_flux([&](int p, std::size_t place) {
    step.data()[place] += edges_[p].species[species].outflow.row(0).dot(correction_at(p));
  });
  equations_.for_each_setting([&](int p, std::size_t place) {
    Eigen::Vector2d::Map(step.data() + place) +=
        edges_[p].gain.middleCols(species * size_, size_).lazyProduct(correction_at(p));
  });
  sweep.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    const CoarseEdge::Species& edge = edges_[trace.point].species[species];
    grads_[species].add_values(edge.gas, edge.to_local.lazyProduct(correction_at(trace.point)),
                               trace.angle, step.data() + place);
  });
}

}  // namespace burnett::plane
