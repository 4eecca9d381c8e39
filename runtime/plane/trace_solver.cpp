#include "plane/trace_solver.hpp"

namespace burnett::plane {

std::vector<TraceSolver::Group> TraceSolver::groups_of(const SpeciesSweep& sweep) {
  const Edges& edges = sweep.edges();
  std::vector<int> group_of(sweep.basis().angles());
  for (int g = 0; g < std::ssize(edges.groups()); ++g) {
    for (const int angle : edges.groups()[g]) group_of[angle] = g;
  }
  std::vector<Group> groups(edges.groups().size());
  for (std::size_t t = 0; t < edges.traces().size(); ++t)
    groups[group_of[edges.traces()[t].angle]].places.push_back(t * sweep.basis().ray_size());
  return groups;
}

// Each chain tries another trace.
int TraceSolver::trials_for(const SpeciesSweep& sweep) {
  if (!sweep.edges().keeps_groups_apart()) return 0;
  int most = 0;
  for (const Group& group : groups_of(sweep)) most = std::max<int>(most, std::ssize(group.places));
  return most == 0 ? 0 : 1 + (most + sweep.basis().chains() - 1) / sweep.basis().chains();
}

TraceSolver::TraceSolver(SpeciesSweep& sweep) : sweep_(sweep) {
  const polar::Basis& basis = sweep.basis();
  const std::vector<Group> all = groups_of(sweep);
  const Run own(static_cast<int>(all.size()));
  groups_.assign(all.begin() + own.first, all.begin() + own.end);
  std::vector<std::vector<Eigen::MatrixXd>> blocks;
  for (const Group& group : groups_) {
    const auto size = std::ssize(group.places);
    blocks.emplace_back(basis.speeds(), Eigen::MatrixXd::Identity(size, size));
  }

  std::vector<double> tried(sweep.edge_shares().size());
  const std::vector<double> offset = sweep.carry_across(tried);
  for (int trial = 0, trials = trials_for(sweep); trial + 1 < trials; ++trial) {
    const auto for_each_column = [&](auto visit) {
      for (std::size_t g = 0; g < groups_.size(); ++g) {
        for (int k = 0; k < basis.chains(); ++k) {
          const int column = trial * basis.chains() + k;
          if (column < std::ssize(groups_[g].places)) visit(g, column, k * basis.stride());
        }
      }
    };
    std::ranges::fill(tried, 0);
    for_each_column([&](std::size_t g, int column, int chain) {
      std::fill_n(&tried[groups_[g].places[column] + chain], basis.speeds(), 1);
    });
    const std::vector<double> found = sweep.carry_across(tried);
    for_each_column([&](std::size_t g, int column, int chain) {
      for (int row = 0; row < std::ssize(groups_[g].places); ++row) {
        const std::size_t place = groups_[g].places[row] + chain;
        for (int s = 0; s < basis.speeds(); ++s)
          blocks[g][s](row, column) -= found[place + s] - offset[place + s];
      }
    });
  }
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    for (const Eigen::MatrixXd& block : blocks[g]) {
      if (block.size() > 0) groups_[g].by_speed.emplace_back(block);
    }
  }
}

void TraceSolver::correct(State& step) const {
  const polar::Basis& basis = sweep_.basis();
  const Shares& shares = sweep_.edge_shares();
  double* own = step.data() + sweep_.first_edge();
  std::vector<double> change(shares.size()), gain(shares.size()), own_gain(shares.own_size());
  shares.gather(own, change.data());
  for (const Group& group : groups_) {
    Eigen::MatrixXd once(group.places.size(), basis.chains());
    for (int s = 0; s < std::ssize(group.by_speed); ++s) {
      const auto place = [&](auto row, auto k) {
        return group.places[row] + k * basis.stride() + s;
      };
      once = Eigen::MatrixXd::NullaryExpr(
          once.rows(), once.cols(),
          [&](Eigen::Index row, Eigen::Index k) { return change[place(row, k)]; });
      const Eigen::MatrixXd more = group.by_speed[s].solve(once) - once;
      for (int row = 0; row < more.rows(); ++row) {
        for (int k = 0; k < more.cols(); ++k) gain[place(row, k)] = more(row, k);
      }
    }
  }
  shares.sum(gain.data(), own_gain.data());
  std::transform(own_gain.begin(), own_gain.end(), own, own, std::plus());
}

}  // namespace burnett::plane
