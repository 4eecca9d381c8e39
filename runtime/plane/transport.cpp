#include "plane/transport.hpp"

#include "polar/tile_kernels.hpp"

namespace burnett::plane {

Transport::Transport(const Grid& grid, const polar::Basis& basis, const Edges& edges, int threads)
    : grid_(grid), basis_(basis), edges_(edges), threads_(threads) {
  const Run own(static_cast<int>(edges.groups().size()));
  int most_slots = 0;
  for (int g = own.first; g < own.end; ++g) {
    std::vector<Ray>& rays = groups_.emplace_back();
    for (const int angle : edges.groups()[g]) {
      rays.push_back({angle, Schedule(grid, basis.nodes().directions[angle])});
      most_slots = std::max(most_slots, rays.back().schedule.slots);
    }
  }

  // Several angles at a time save passes through the source and the sums.
  constexpr int least_rays = 4;
  const int rays = static_cast<int>(edges.groups().front().size());
  const int rounds = (least_rays + threads * rays - 1) / (threads * rays);
  const std::size_t edge_points = grid.edge_points().size();
  tracks_.resize(std::min(rounds * threads, own.size()));
  for (Track& track : tracks_) {
    track.powers.assign(rays, {polar::tiles_for(grid.size()), basis.modes().powers()});
    track.loads.assign(rays, std::vector<Load>(edge_points));
    track.edge_values.resize(edge_points * basis.ray_size());
    track.scratch.resize(scratch_size(grid, basis, most_slots));
  }
}

// Calls visit(angle, track, index in its group) for the groups that are swept together.
template <class Visit>
void Transport::for_each_ray(int first_group, Visit visit) {
  const int count = static_cast<int>(std::min(tracks_.size(), groups_.size() - first_group));
  for (int t = 0; t < count; ++t) {
    const std::vector<Ray>& rays = groups_[first_group + t];
    for (int i = 0; i < std::ssize(rays); ++i) visit(rays[i].angle, tracks_[t], i);
  }
}

void Transport::sweep_group(int group, const polar::Tiles& source, const double* unknowns,
                            double* new_unknowns) {
  Track& track = tracks_[group % tracks_.size()];
  for (int i = 0; i < std::ssize(groups_[group]); ++i) {
    const Ray& ray = groups_[group][i];
    edges_.let_in(ray.angle, unknowns, track.edge_values.data());
    sweep_cells({grid_, basis_, ray.angle, ray.schedule, source.view(), track.powers[i].view(),
                 track.edge_values.data()},
                track.scratch);
    edges_.let_out(ray.angle, track.edge_values.data(), new_unknowns, track.loads[i].data());
  }
}

void Transport::sweep(const polar::Tiles& source, const double* unknowns, polar::Tiles& sums,
                      std::vector<double>& new_unknowns, std::vector<Load>& loads) {
  std::fill_n(sums.data(), sums.size(), 0);
  std::ranges::fill(new_unknowns, 0);
  std::ranges::fill(loads, Load{});
  const int tiles = polar::tiles_for(grid_.size()), count = static_cast<int>(groups_.size());
  const int batch = static_cast<int>(tracks_.size());
  if (count == 0) return;

    // Each pass over the tiles ends one batch of groups and begins the next.
#pragma omp parallel num_threads(threads_)
  for (int first = 0; first < count + batch; first += batch) {
#pragma omp for schedule(static)
    for (int t = 0; t < tiles; ++t) {
      if (first > 0) {
        for_each_ray(first - batch, [&](int angle, Track& track, int i) {
          polar::add_ray(basis_, angle, track.powers[i][t], sums[t]);
          const std::size_t points = loads.size();
          for (std::size_t p = points * t / tiles; p < points * (t + 1) / tiles; ++p)
            loads[p].add(track.loads[i][p]);
        });
      }
      if (first >= count) continue;
      for_each_ray(first, [&](int angle, Track& track, int i) {
        polar::restrict_to_ray(basis_, angle, source[t], track.powers[i][t]);
      });
    }
#pragma omp for schedule(dynamic)
    for (int group = first; group < std::min(first + batch, count); ++group)
      sweep_group(group, source, unknowns, new_unknowns.data());
  }

  for (int spare = grid_.size(); spare < tiles * polar::tile; ++spare) {
    for (int a = 0; a < basis_.modes().size(); ++a) sums.at(spare)[a] = 0;
  }
}

}  // namespace burnett::plane
