#include "plane/coarse_level.hpp"

namespace burnett::plane {

CoarseLevel::CoarseLevel(const Equations& equations, const polar::Grad& grad, const State& state,
                         double inertia)
    : equations_(equations),
      grid_(equations.grid()),
      grad_(grad),
      background_(equations, state),
      space_(grid_, background_, equations.setup().tuning),
      system_(coarse_matrix(equations.setup(), grad, background_, space_, inertia)),
      values_(static_cast<std::size_t>(space_.size()) * grad.size()) {
  if (!system_->factor()) system_.reset();

  const auto append = [](std::vector<double>& all, const polar::Grad::Matrix& matrix) {
    all.insert(all.end(), matrix.data(), matrix.data() + matrix.size());
  };
  for (int p = equations.first_point(), cell = 0; p < equations.end_point(); ++p) {
    while (grid_.first_point(cell + 1) <= p) ++cell;
    const physics::Maxwellian gas = background_.at(p);
    cells_.push_back(cell);
    append(to_local_, grad.to_local(gas));
    append(relaxation_, background_.rate(p) * grad.relaxation(gas));
    fastest_rates_.push_back(equations.source().fastest_rate(gas) * equations.thinning(gas, p));
  }
  changes_.resize(cells_.size());
  for (std::size_t p = 0; p < grid_.edge_points().size(); ++p) {
    const EdgePoint& point = grid_.edge_points()[p];
    const physics::Maxwellian gas = background_.on_side(point.cell, point.side, point.index);
    const auto* wall = std::get_if<Wall>(&equations.setup().rules[p]);
    edges_.push_back({gas, grad.to_local(gas), grad.outflow(gas, point.normal).row(0).transpose(),
                      wall != nullptr ? diffuse_return(grad, *wall, point.normal) : Vector()});
  }
}

auto CoarseLevel::weights_at(int point) const {
  const int cell = cells_[point - equations_.first_point()];
  return space_.functions(cell).values.row(point - grid_.first_point(cell));
}

auto CoarseLevel::weights_at(const EdgePoint& point) const {
  return space_.functions(point.cell).traces[point.side].row(point.index);
}

Eigen::Map<const Eigen::MatrixXd> CoarseLevel::stored(const std::vector<double>& all,
                                                      int point) const {
  const std::size_t n = grad_.size();
  return {&all[(point - equations_.first_point()) * n * n], grad_.size(), grad_.size()};
}

template <class Weights>
void CoarseLevel::deposit(int cell, const Weights& weights, const Vector& amount) {
  double* values = &values_[static_cast<std::size_t>(space_.first(cell)) * grad_.size()];
  for (int i = 0; i < weights.size(); ++i) {
    for (const double part : amount) *values++ += weights[i] * part;
  }
}

template <class Weights>
CoarseLevel::Vector CoarseLevel::correction(int cell, const Weights& weights) const {
  const double* values = &values_[static_cast<std::size_t>(space_.first(cell)) * grad_.size()];
  Vector sum = Vector::Zero(grad_.size());
  for (int i = 0; i < weights.size(); ++i) {
    for (double& part : sum) part += weights[i] * *values++;
  }
  return sum;
}

void CoarseLevel::solve(const State& step) {
  std::ranges::fill(values_, 0);
  restrict_moments(step);
  restrict_edges(step);
  if (system_) return system_->solve(values_);
  std::ranges::fill(values_, 0);
}

void CoarseLevel::correct(State& step) const {
  prolong_moments(step);
  prolong_edges(step);
}

void CoarseLevel::restrict_moments(const State& step) {
  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    const Vector& change = changes_[p - equations_.first_point()] =
        grad_.select(equations_.moments(step, p));
    const Vector residual =
        equations_.tail_rate(p) * change - stored(relaxation_, p).lazyProduct(change);
    deposit(cells_[p - equations_.first_point()], weights_at(p), grid_.points()[p].area * residual);
  }
}

void CoarseLevel::restrict_edges(const State& step) {
  const std::vector<EdgePoint>& points = grid_.edge_points();
  const auto let_in = [&](const EdgePoint& point, const Vector& flux) {
    deposit(point.cell, weights_at(point), point.length * flux);
  };
  equations_.for_each_flux([&](int p, std::size_t place) {
    let_in(points[p], step.data()[place] * edges_[p].returned);
  });

  std::vector<Vector> leaving(points.size());
  equations_.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    Vector& sum = leaving[trace.point];
    if (sum.size() == 0) sum.setZero(grad_.size());
    sum += grad_.flux_of(step.data() + place, trace.angle, points[trace.point].normal);
  });
  for (std::size_t p = 0; p < points.size(); ++p) {
    if (leaving[p].size() == 0) continue;
    const EdgeRule& rule = equations_.setup().rules[p];
    if (const auto* wall = std::get_if<Wall>(&rule)) {
      let_in(points[p], (1 - wall->accommodation) * grad_.mirror(points[p].normal) * leaving[p]);
    } else {
      let_in(points[std::get<Periodic>(rule).partner], leaving[p]);
    }
  }
}

// In a dense gas a sweep changes a mode by its rate over nu, and so overshoots those that relax
// fast.
double CoarseLevel::kept_share(int point) const {
  const Tuning& tuning = equations_.setup().tuning;
  const double escape = tuning.escape / tuning.flow_length;
  const double fast = tuning.rate_share * fastest_rates_[point - equations_.first_point()];
  return std::min((escape + equations_.tail_rate(point)) / (escape + fast), 1.0);
}

void CoarseLevel::damp(const State& state, State& next) const {
  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    const polar::Lane from = equations_.moments(state, p);
    const polar::Lane to = equations_.moments(next, p);
    const double kept = kept_share(p);
    for (int a = 0; a < equations_.basis().modes().size(); ++a)
      to[a] = from[a] + kept * (to[a] - from[a]);
  }
}

// Only the part of the step that lies beyond Grad's moments is cut back.
void CoarseLevel::prolong_moments(State& step) const {
#pragma omp parallel for num_threads(equations_.threads()) schedule(static)
  for (int p = equations_.first_point(); p < equations_.end_point(); ++p) {
    const int own = p - equations_.first_point();
    const polar::Lane moments = equations_.moments(step, p);
    const double kept = kept_share(p);
    const Vector change = correction(cells_[own], weights_at(p)) + (1 - kept) * changes_[own];
    for (int a = 0; a < equations_.basis().modes().size(); ++a) moments[a] *= kept;
    grad_.add_moments(background_.at(p), change, stored(to_local_, p).lazyProduct(change), moments);
  }
}

void CoarseLevel::prolong_edges(State& step) const {
  const auto correction_at = [&](int p) {
    const EdgePoint& point = grid_.edge_points()[p];
    return correction(point.cell, weights_at(point));
  };
  equations_.for_each_flux([&](int p, std::size_t place) {
    step.data()[place] += edges_[p].arriving.dot(correction_at(p));
  });
  equations_.for_each_trace([&](const Edges::Trace& trace, std::size_t place) {
    const Edge& edge = edges_[trace.point];
    grad_.add_values(edge.gas, edge.to_local.lazyProduct(correction_at(trace.point)), trace.angle,
                     step.data() + place);
  });
}

}  // namespace burnett::plane
