// The part of the source that is found in a frame: the quadratic collisions, and the tail's rate.
// Rung -1 stands for the one set of tensors that serves every frame.
#include "polar/source.hpp"
#include "polar/tile_kernels.hpp"

namespace burnett::polar {
namespace {

TileRow squares_of(const double* d, int rows) {
  TileRow squares{};
  for (int a = 0; a < rows; ++a, d += tile) {
#pragma omp simd
    for (int p = 0; p < tile; ++p) squares[p] += d[p] * d[p];
  }
  return squares;
}

// A point of no weight may hold anything.
void add_weighted(const TileRow weights, const double* from, int rows, double* to) {
  for (int a = 0; a < rows; ++a, from += tile, to += tile) {
#pragma omp simd
    for (int p = 0; p < tile; ++p) {
      const double term = weights[p] * from[p];
      to[p] += weights[p] == 0 ? weights[p] : term;
    }
  }
}

}  // namespace

// Two rungs share only the middle third of the way between them, so most points need one.
double Source::rung_weight(int rung, double theta) const {
  const auto climbed = [&](int to) {
    if (to <= 0 || to >= std::ssize(rung_thetas_)) return to <= 0 ? 1.0 : 0.0;
    const double way =
        std::log(theta / rung_thetas_[to - 1]) / std::log(rung_thetas_[to] / rung_thetas_[to - 1]);
    const double t = std::clamp(3 * way - 1, 0.0, 1.0);
    return t * t * (3 - 2 * t);
  };
  return rung < 0 ? 1 : climbed(rung) - climbed(rung + 1);
}

void Source::collide(int tiles, int rung, Workspace& work) const {
  bool needed = false;
  for (int point = 0; point < tiles * tile; ++point) {
    Workspace::Place& place = work.places_[point];
    place.weight = rung_weight(rung, place.frame.theta);
    needed = needed || place.weight > 0;
  }
  if (!needed) return;
  const PairSums& sums = rung < 0 ? sums_ : rung_sums_[rung];
  for (int t = 0; t < tiles; ++t) load_operands(t, rung, sums, work);
  sums.apply(tiles, work.sums_);

  for (int a = 0; a < count(); ++a) {
    Workspace::Species& one = work.species_[a];
    for (int t = 0; t < tiles; ++t) {
      multiply(from_burnett_, work.sums_.species[a].q[t], work.scratch_[0]);
      if (work.in_frames_) one.frames[t].leave(work.scratch_[0]);
      const TileRow rates = fitted_rates(t, a, work);
      TileRow weights;
      for (int p = 0; p < tile; ++p) {
        Workspace::Place& place = work.places_[t * tile + p];
        weights[p] = place.weight;
        if (place.weight > 0) place.tails[a].rate += place.weight * rates[p];
      }
      add_weighted(weights, work.scratch_[0], modes().size(), one.low[t]);
    }
  }
}

void Source::load_operands(int t, int rung, const PairSums& sums, Workspace& work) const {
  const int size = modes().size();
  const std::span places(&work.places_[t * tile], tile);
  for (int a = 0; a < count(); ++a) {
    Workspace::Species& one = work.species_[a];
    if (work.in_frames_) {
      Frames::States frames;
      for (int p = 0; p < tile; ++p) {
        frames[p] = member_of(places[p].frame, components_[a], 1);
        if (rung >= 0) frames[p].theta = rung_thetas_[rung];
      }
      one.frames[t].set(frames);
    }
    const auto load = [&](const double* moments, double* coefficients) {
      if (work.in_frames_) {
        std::copy_n(moments, size * tile, work.scratch_[0]);
        one.frames[t].enter(work.scratch_[0]);
      }
      multiply(to_burnett_, work.in_frames_ ? work.scratch_[0] : moments, coefficients);
    };
    for (std::size_t kind = 0; kind < one.operands.size(); ++kind) {
      load(one.operands[kind].d[t], work.sums_.species[a].operands[kind].d[t]);
      load(one.operands[kind].s[t], work.sums_.species[a].operands[kind].s[t]);
    }
  }

  // No gas is this far from equilibrium. Where an undershoot makes it seem so, the quadratic term
  // fades out, or it would feed on itself.
  for (int index = 0; index < std::ssize(sums.pairs()); ++index) {
    const collision::Pair& pair = sums.pairs()[index];
    std::array<double, tile> departure{}, density{};
    for (int side = 0; side < pair.sides(); ++side) {
      const int a = pair.components[side];
      const TileRow squares = squares_of(
          work.sums_.species[a].operands[pair.is_like() ? for_like : for_unlike].d[t], size);
      for (int p = 0; p < tile; ++p) {
        departure[p] += components_[a].number * std::sqrt(squares[p]);
        density[p] += components_[a].number * places[p].tails[a].rho;
      }
    }
    for (int p = 0; p < tile; ++p) {
      const double allowed = setup_.largest_departure * density[p];
      const double fade = departure[p] > allowed ? std::pow(allowed / departure[p], 2) : 1;
      // A power law's unit of time is that of its frame.
      const bool scaled = work.in_frames_ && rung < 0;
      work.sums_.factors.at(t * tile + p)[index] =
          fade * (scaled ? std::pow(places[p].frame.theta, pair.frequency_exponent) : 1);
    }
  }
}

// See collision::Fit. The least prior keeps an exact equilibrium from giving 0 / 0.
TileRow Source::fitted_rates(int t, int a, const Workspace& work) const {
  TileRow rates, share, whole{}, top{}, decay{};
  for (int p = 0; p < tile; ++p) {
    rates[p] = work.places_[t * tile + p].tails[a].nominal;
    share[p] = work.places_[t * tile + p].tails[a].like_share;
  }
  if (setup_.settings.tail != collision::Tail::fitted) return rates;

  const PairSums::Workspace::Species& sums = work.sums_.species[a];
  const double *like = sums.operands.front().d[t], *unlike = sums.operands.back().d[t],
               *q = sums.q[t];
  const auto d = [&](int i, int p) {
    return unlike[i + p] + share[p] * (like[i + p] - unlike[i + p]);
  };
  for (int i = 0; i < modes().size() * tile; i += tile) {
#pragma omp simd
    for (int p = 0; p < tile; ++p) whole[p] += d(i, p) * d(i, p);
  }
  for (const int mode : top_modes_) {
#pragma omp simd
    for (int p = 0; p < tile; ++p) {
      top[p] += d(mode * tile, p) * d(mode * tile, p);
      decay[p] -= q[mode * tile + p] * d(mode * tile, p);
    }
  }
  const collision::Fit& fit = setup_.settings.fit;
  for (int p = 0; p < tile; ++p) {
    const double prior = std::max(fit.prior * whole[p], 1e-200);
    rates[p] = std::clamp((prior * rates[p] + decay[p]) / (prior + top[p]), fit.least * rates[p],
                          fit.most * rates[p]);
  }
  return rates;
}

}  // namespace burnett::polar
