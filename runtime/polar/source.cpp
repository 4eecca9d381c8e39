#include "polar/source.hpp"

#include "polar/hermite.hpp"
#include "polar/tile_kernels.hpp"

namespace burnett::polar {
namespace {

// The moments of -a . grad_v f from those of f, since h_n' = sqrt(n) h_(n-1).
Eigen::MatrixXd force_matrix(const Modes& modes, const physics::Vector3& acceleration) {
  constexpr std::array<int Mode::*, 3> indices = {&Mode::i, &Mode::j, &Mode::k};
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(modes.size(), modes.size());
  for (int a = 0; a < modes.size(); ++a) {
    for (int axis = 0; axis < 3; ++axis) {
      Mode lower = modes[a];
      const int n = (lower.*indices[axis])--;
      if (n > 0 && modes.index(lower) >= 0)
        matrix(a, modes.index(lower)) = acceleration[axis] * square_roots[n];
    }
  }
  return matrix;
}

// That with the mass, momentum and energy of share x own + (1 - share) x common.
physics::Maxwellian mean_of(const physics::Maxwellian& own, const physics::Maxwellian& common,
                            double share) {
  physics::Maxwellian mean{own.rho, {}, std::lerp(common.theta, own.theta, share)};
  for (int k = 0; k < 3; ++k) {
    mean.u[k] = std::lerp(common.u[k], own.u[k], share);
    mean.theta += share * (1 - share) * std::pow(own.u[k] - common.u[k], 2) / 3;
  }
  return mean;
}

}  // namespace

Source::Source(std::span<const Basis> bases, const Tensors& tensors, const CollisionSetup& setup)
    : bases_(bases),
      components_(tensors.gas.components),
      setup_(setup),
      rates_(tensors.gas, modes().degree(), setup),
      sums_(tensors.gas, modes()),
      force_(sparse(force_matrix(modes(), setup.acceleration))) {
  for (const Tensors::Rung& rung : tensors.ladder) {
    rung_thetas_.push_back(rung.theta);
    rung_sums_.emplace_back(rung.gas, modes());
  }
  const Eigen::MatrixXd matrix =
      burnett_matrix(modes(), sums_.burnett_modes(), tensors.gas.pairs.front().table);
  to_burnett_ = sparse(matrix);
  from_burnett_ = sparse(matrix.transpose());
  for (int a = 0; setup.settings.tail == collision::Tail::fitted && a < modes().size(); ++a) {
    const velocity::Mode& mode = sums_.burnett_modes()[a];
    if (setup.settings.fit.is_top(mode.l + 2 * mode.n, modes().degree())) top_modes_.push_back(a);
  }
}

Source::Workspace::Workspace(const Source& source)
    : places_(PairSums::batch() * tile, {{}, {}, 1, 1, std::vector<Tail>(source.count())}),
      states_(source.count()),
      sums_(source.sums_),
      scratch_(2, source.modes().size()) {
  const Tiles rows(PairSums::batch(), source.modes().size());
  const int frames = source.setup_.frames.least_theta < 1 ? PairSums::batch() : 0;
  for (const Basis& basis : source.bases_) {
    species_.push_back({Equilibrium(basis),
                        std::vector(frames, Frames(basis)),
                        std::vector(std::min(source.count(), 2), Operands{rows, rows}),
                        rows,
                        rows,
                        {},
                        {},
                        {}});
  }
}

void Source::apply(int tiles, std::span<const Batch> species, const double* coarseness,
                   Workspace& work, Collisions kind) const {
  assert(tiles >= 1 && tiles <= PairSums::batch() && species.size() == bases_.size());
  work.in_frames_ = kind == Collisions::exact && setup_.frames.least_theta < 1;
  for (int t = 0; t < tiles; ++t) {
    find_maxwellians(t, species, coarseness + t * tile, work);
    for (int a = 0; a < count(); ++a) split_off_maxwellians(t, a, species[a], work);
    if (work.in_frames_) choose_frames(t, species, work);
  }
  for (Workspace::Species& one : work.species_) std::fill_n(one.low.data(), one.low.size(), 0);
  if (work.in_frames_ && !rung_sums_.empty()) {
    for (int rung = 0; rung < std::ssize(rung_sums_); ++rung) collide(tiles, rung, work);
  } else {
    collide(tiles, -1, work);
  }
  for (int t = 0; t < tiles; ++t) {
    for (int a = 0; a < count(); ++a) assemble(t, a, species[a], work);
  }
}

void Source::find_maxwellians(int t, std::span<const Batch> species, const double* coarseness,
                              Workspace& work) const {
  const geometry::Point centre = components_[0].speed() * bases_[0].centre();
  std::vector<physics::Maxwellian>& states = work.states_;
  for (int p = 0; p < tile; ++p) {
    for (int a = 0; a < count(); ++a)
      states[a] = held_in_bounds(setup_, state_of(modes(), species[a].moments.at(t * tile + p)));
    Workspace::Place& place = work.places_[t * tile + p];
    place.gas = mixture_of(setup_, components_, states);
    place.thinning = thinning(place.gas, centre, coarseness[p]);
    for (int a = 0; a < count(); ++a) {
      const auto [like, unlike] = rates_.nominal(a, states);
      const double share = like / (like + unlike);
      place.tails[a] = {states[a].rho, like + unlike, share, 0};
      Workspace::Species& one = work.species_[a];
      one.own[p] = states[a];
      one.common[p] = member_of(place.gas, components_[a], states[a].rho);
      one.targets[p] = count() == 1 ? states[a] : mean_of(states[a], one.common[p], share);
    }
  }
}

// What the nodes' sums miss of the tail's Maxwellian is added to f, so that equilibrium is exact.
void Source::split_off_maxwellians(int t, int a, const Batch& batch, Workspace& work) const {
  Workspace::Species& one = work.species_[a];
  Equilibrium& equilibrium = one.equilibrium;
  equilibrium.set(one.targets, batch.source[t]);

  const int size = modes().size();
  const double *moments = batch.moments[t], *exact = equilibrium.exact(),
               *gaussian = equilibrium.gaussian();
  double *d = one.operands[for_like].d[t], *s = one.operands[for_like].s[t], *known = one.known[t];
  for (int mode = 0; mode < size; ++mode) {
    const double* maxwellian = equilibrium.row(mode);
#pragma omp simd
    for (int p = 0; p < tile; ++p) {
      const int i = mode * tile + p;
      d[i] = moments[i] - maxwellian[p];
      s[i] = d[i] + 2 * exact[i];
      known[i] = moments[i] - gaussian[i];
    }
  }
  if (count() == 1) return;
  for (const int kind : {for_unlike, for_like}) {
    double* other = work.scratch_[0];
    std::fill_n(other, size * tile, 0);
    add_maxwellians(modes(), kind == for_like ? one.own : one.common, 1, other);
    for (int i = 0; i < size * tile; ++i) {
      const double change = other[i] - exact[i];
      one.operands[kind].d[t][i] = d[i] - change;
      one.operands[kind].s[t][i] = s[i] + change;
    }
  }
}

// All species share a frame. Each has a say by its density in its own unit, and so a trace too.
void Source::choose_frames(int t, std::span<const Batch> species, Workspace& work) const {
  std::array<Spread, tile> spreads{};
  std::array<double, tile> ram{}, pressure{};
  for (int a = 0; a < count(); ++a) {
    Workspace::Species& one = work.species_[a];
    const std::array<Spread, tile> own = one.frames[t].spreads(species[a].moments[t], one.common);
    for (int p = 0; p < tile; ++p) {
      const physics::Maxwellian& gas = one.own[p];
      const geometry::Point u = bases_[a].centre() + geometry::Point{gas.u[0], gas.u[1]};
      spreads[p] = {spreads[p].high + own[p].high, spreads[p].low + own[p].low};
      ram[p] += gas.rho * dot(u, u);
      pressure[p] += gas.rho * gas.theta;
    }
  }
  for (int p = 0; p < tile; ++p) {
    Workspace::Place& place = work.places_[t * tile + p];
    place.frame = frame_for(setup_.frames, place.gas, ram[p] / pressure[p], spreads[p]);
  }
}

void Source::assemble(int t, int a, const Batch& batch, Workspace& work) const {
  const DistributionRows rows(modes());
  double* source = batch.source[t];
  double* nu = source + rows.rate * tile;
  std::array<double, tile> unit_rate;
  for (int p = 0; p < tile; ++p) {
    const Workspace::Place& place = work.places_[t * tile + p];
    unit_rate[p] = rates_.unit(a) * place.thinning;
    nu[p] = unit_rate[p] * place.tails[a].rate;
    for (int row = rows.first_height; row < rows.count; ++row) source[row * tile + p] *= nu[p];
  }
  double* low = work.species_[a].low[t];
  const double* known = work.species_[a].known[t];
  for (int mode = 0; mode < modes().size(); ++mode) {
#pragma omp simd
    for (int p = 0; p < tile; ++p) {
      const int i = mode * tile + p;
      low[i] = unit_rate[p] * low[i] + nu[p] * known[i];
    }
  }
  if (!force_.value.empty()) {
    double* push = work.scratch_[0];
    multiply(force_, batch.moments[t], push);
    for (int i = 0; i < modes().size() * tile; ++i) low[i] += components_[a].mass * push[i];
  }
  multiply(bases_[a].lift(), low, source);
}

}  // namespace burnett::polar
