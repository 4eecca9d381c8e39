#include "polar/source.hpp"

#include <numeric>

#include "collision/burnett_coefficients.hpp"
#include "numerics/gauss.hpp"
#include "polar/hermite.hpp"
#include "polar/tile_kernels.hpp"
#include "velocity/maxwellian.hpp"

namespace burnett::polar {
namespace {

// Row a expands the a-th Burnett polynomial in the modes; it is orthogonal. The table gives it in
// h_i(c_x) t(c_y, c_z), and Gauss's rule expands each t exactly.
Eigen::MatrixXd burnett_matrix(const Modes& modes, const velocity::Modes& burnett,
                               const table::CollisionTable& table) {
  const int degree = modes.degree();
  const velocity::Basis chains({velocity::BasisKind::burnett, burnett.symmetry(), degree, degree});
  const int count = static_cast<int>(chains.chains().size());
  const numerics::GaussRule rule = numerics::gauss_hermite(degree + 1);
  Eigen::MatrixXd across = Eigen::MatrixXd::Zero(count, degree + 1);  // [t][k]
  std::vector<double> t(count);
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; b <= degree; ++b) {
      velocity::transverse_factors(chains, {1, {0, rule.nodes[a], rule.nodes[b]}, 0}, t);
      const Factors y = hermite_means(degree, rule.nodes[a], 0),
                    z = hermite_means(degree, rule.nodes[b], 0);
      for (int c = 0; c < count; ++c) {
        for (int k = 0, total = chains.chains()[c].degree(); k <= total; ++k)
          across(c, k) += rule.weights[a] * rule.weights[b] * t[c] * y[total - k] * z[k];
      }
    }
  }

  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(burnett.size(), modes.size());
  collision::for_each_link(chains, burnett, table, [&](int c, int i, int mode, double weight) {
    const velocity::Chain& chain = chains.chains()[c];
    for (int k = chain.sine ? 1 : 0; k <= chain.degree(); k += 2)
      matrix(mode, modes.index({i, chain.degree() - k, k})) += weight * across(c, k);
  });
  return matrix;
}

}  // namespace

physics::Maxwellian held_in_bounds(const CollisionSetup& setup, physics::Maxwellian state) {
  if (!(state.rho > collision::least_density)) return {collision::least_density, {}, 1};
  for (double& u : state.u) u = std::clamp(u, -setup.fastest, setup.fastest);
  state.theta = std::clamp(state.theta, setup.least_theta, setup.most_theta);
  return state;
}

double thinning(const physics::Maxwellian& state, geometry::Point centre, double coarseness) {
  const double excess = coarseness * std::min(state.rho, 1.0);
  if (excess <= 1) return 1;
  const double mach =
      length(centre + geometry::Point{state.u[0], state.u[1]}) / std::sqrt(5.0 / 3 * state.theta);
  const double t = std::clamp((mach - 1) / 1.5, 0.0, 1.0);
  return std::pow(excess, -t * t * (3 - 2 * t));
}

Source::Source(const Basis& basis, const table::CollisionTable& table, const CollisionSetup& setup)
    : basis_(basis),
      setup_(setup),
      contraction_(
          table, basis.modes().degree(),
          basis.modes().has_odd_chains() ? physics::Symmetry::none : physics::Symmetry::mirror),
      tail_rate_(collision::tail_rate(table, basis.modes().degree(), setup.settings.tail)),
      spectral_radius_(table.spectral_radius(basis.modes().degree())),
      frequency_exponent_(1 - table.model().omega),
      batch_(std::lcm(collision::tile_points(), tile) / tile) {
  const Modes& modes = basis.modes();
  const Eigen::MatrixXd matrix = burnett_matrix(modes, contraction_.modes(), table);
  to_burnett_ = sparse(matrix);
  from_burnett_ = sparse(matrix.transpose());
  for (int a = 0; setup.settings.tail == collision::Tail::fitted && a < modes.size(); ++a) {
    const velocity::Mode& mode = contraction_.modes()[a];
    if (setup.settings.fit.is_top(mode.l + 2 * mode.n, modes.degree())) top_modes_.push_back(a);
  }
}

Source::Workspace::Workspace(const Source& source)
    : equilibrium_(source.basis_),
      frames_(source.setup_.frames.least_theta < 1 ? source.batch_ : 0, Frames(source.basis_)),
      d_(source.batch_, source.basis_.modes().size()),
      s_(d_),
      q_(d_),
      known_(d_),
      scratch_(2, source.basis_.modes().size()),
      nominal_rates_(source.batch_ * tile),
      unit_rates_(nominal_rates_),
      wide_d_(source.basis_.modes().size() * collision::tile_points()),
      wide_s_(wide_d_),
      wide_q_(wide_d_),
      wide_scratch_(source.contraction_.scratch_rows() * collision::tile_points()) {}

double Source::stress_rate(const physics::Maxwellian& state) const {
  return setup_.unit_rate * state.rho * std::pow(state.theta, frequency_exponent_);
}

double Source::fastest_rate(const physics::Maxwellian& state) const {
  return spectral_radius_ *
         stress_rate(
             {state.rho, {}, std::max(state.theta, std::min(2 * setup_.frames.least_theta, 1.0))});
}

void Source::apply(int tiles, TileView<const double> moments, const double* coarseness,
                   TileView<double> source, Workspace& work, Collisions kind) const {
  assert(tiles >= 1 && tiles <= batch_);
  work.in_frames_ = kind == Collisions::exact && !work.frames_.empty();
  for (int t = 0; t < tiles; ++t)
    split_off_maxwellian(t, moments[t], coarseness + t * tile, source[t], work);
  contract(tiles, work);
  for (int t = 0; t < tiles; ++t) assemble(t, source[t], work);
}

// Leaves f - M and f + M in Burnett coefficients, and the moments of f less the Gaussian.
void Source::split_off_maxwellian(int t, const double* moments, const double* coarseness,
                                  double* source, Workspace& work) const {
  const Modes& modes = basis_.modes();
  std::array<physics::Maxwellian, tile> states;
  for (int p = 0; p < tile; ++p) {
    states[p] = held_in_bounds(setup_, state_of(modes, Lane(moments + p)));
    work.unit_rates_[t * tile + p] =
        setup_.unit_rate * thinning(states[p], basis_.centre(), coarseness[p]);
    work.nominal_rates_[t * tile + p] =
        tail_rate_ * states[p].rho * std::pow(states[p].theta, frequency_exponent_);
  }
  Equilibrium& equilibrium = work.equilibrium_;
  equilibrium.set(states, source);

  double *d = work.scratch_[0], *s = work.scratch_[1], *known = work.known_[t];
  for (int a = 0; a < modes.size(); ++a) {
    const double* maxwellian = equilibrium.row(a);
    for (int p = 0, i = a * tile; p < tile; ++p, ++i) {
      d[i] = moments[i] - maxwellian[p];
      s[i] = d[i] + 2 * equilibrium.exact()[i];
      known[i] = moments[i] - equilibrium.gaussian()[i];
    }
  }
  if (work.in_frames_) {
    Frames& frames = work.frames_[t];
    frames.choose(setup_.frames, moments, states);
    frames.enter(d);
    frames.enter(s);
    // The tensor's unit of time is that of its frame.
    for (int p = 0; p < tile; ++p) {
      const double rate = std::pow(frames.theta(p), frequency_exponent_);
      for (int a = 0; a < modes.size(); ++a) s[a * tile + p] *= rate;
    }
  }
  // No gas is this far from equilibrium. Where an undershoot makes it seem so, the quadratic term
  // fades out, or it would feed on itself.
  for (int p = 0; p < tile; ++p) {
    double squares = 0;
    for (int a = 0; a < modes.size(); ++a) squares += d[a * tile + p] * d[a * tile + p];
    const double allowed = std::pow(setup_.largest_departure * states[p].rho, 2);
    for (int a = 0; squares > allowed && a < modes.size(); ++a)
      s[a * tile + p] *= allowed / squares;
  }
  multiply(to_burnett_, d, work.d_[t]);
  multiply(to_burnett_, s, work.s_[t]);
}

// The contraction has a width of its own.
void Source::contract(int tiles, Workspace& work) const {
  const int width = collision::tile_points(), size = basis_.modes().size();
  for (int first = 0; first < tiles * tile; first += width) {
    for (int p = 0; p < width; ++p) {
      const Lane d = work.d_.at(first + p), s = work.s_.at(first + p);
      for (int a = 0; a < size; ++a) {
        work.wide_d_[a * width + p] = d[a];
        work.wide_s_[a * width + p] = s[a];
      }
    }
    contraction_.apply(work.wide_d_.data(), work.wide_s_.data(), work.wide_q_.data(),
                       work.wide_scratch_.data());
    for (int p = 0; p < width; ++p) {
      const Lane q = work.q_.at(first + p);
      for (int a = 0; a < size; ++a) q[a] = work.wide_q_[a * width + p];
    }
  }
}

// See collision::Fit. The least prior keeps an exact equilibrium from giving 0 / 0.
double Source::fitted_rate(double nominal, Lane<const double> d, Lane<const double> q) const {
  if (setup_.settings.tail != collision::Tail::fitted) return nominal;
  const collision::Fit& fit = setup_.settings.fit;
  double whole = 0, top = 0, decay = 0;
  for (int a = 0; a < basis_.modes().size(); ++a) whole += d[a] * d[a];
  for (const int a : top_modes_) {
    top += d[a] * d[a];
    decay -= q[a] * d[a];
  }
  const double prior = std::max(fit.prior * whole, 1e-200);
  return std::clamp((prior * nominal + decay) / (prior + top), fit.least * nominal,
                    fit.most * nominal);
}

void Source::assemble(int t, double* source, Workspace& work) const {
  const DistributionRows rows(basis_.modes());
  double* nu = source + rows.rate * tile;
  const double* unit_rate = &work.unit_rates_[t * tile];
  for (int p = 0, point = t * tile; p < tile; ++p, ++point) {
    nu[p] = unit_rate[p] *
            fitted_rate(work.nominal_rates_[point], work.d_.at(point), work.q_.at(point));
    for (int row = rows.first_height; row < rows.count; ++row) source[row * tile + p] *= nu[p];
  }
  double* low = work.scratch_[0];
  const double* known = work.known_[t];
  multiply(from_burnett_, work.q_[t], low);
  if (work.in_frames_) work.frames_[t].leave(low);
  for (int a = 0; a < basis_.modes().size(); ++a) {
    for (int p = 0, i = a * tile; p < tile; ++p, ++i)
      low[i] = unit_rate[p] * low[i] + nu[p] * known[i];
  }
  multiply(basis_.lift(), low, source);
}

}  // namespace burnett::polar
