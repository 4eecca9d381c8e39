#include "slab/forced_sweep.hpp"

namespace burnett::slab {

using Eigen::MatrixXd;
using Eigen::VectorXd;

ForcedSweep::ForcedSweep(const Flow& flow, int c, std::span<const double> damping)
    : grid_(&flow.grid()),
      offset_(c * flow.basis().stride()),
      mirrored_{flow.streaming().end(0).of(c).mirrored(), flow.streaming().end(1).of(c).mirrored()},
      groups_(flow.basis().node_sets().size()) {
  const velocity::Basis& basis = flow.basis();
  const velocity::Acceleration& force = flow.force().value().on(c);
  for (const velocity::Chain& chain : basis.chains()) {
    groups_[chain.node_set].firsts.push_back(offset_ + chain.first);
  }
  for (int s = 0; s < std::ssize(groups_); ++s) {
    Group& group = groups_[s];
    group.set = &basis.node_sets()[s];
    const int size = group.set->size();
    for (int side = 0; side < 2; ++side) {
      const double* speeds = flow.streaming().entering_speeds(side) + group.firsts.front();
      group.entering_rate[side] = Eigen::Map<const VectorXd>(speeds, size).cwiseAbs();
    }
    const Eigen::Map<const MatrixXd> matrix(force.normal_matrix(s).data(), size, size);
    factor(group, force.value()[0] * matrix, damping);
  }
}

MatrixXd ForcedSweep::trace(int side, const MatrixXd& values) const {
  const Element& element = grid_->element();
  const auto size = values.rows() / element.points;
  MatrixXd face = MatrixXd::Zero(size, values.cols());
  for (int i = 0; i < element.points; ++i) {
    face += element.trace[side][i] * values.middleRows(i * size, size);
  }
  return face;
}

MatrixXd ForcedSweep::lift(const Group& group, int cell, int side, const MatrixXd& values) const {
  const Element& element = grid_->element();
  const MatrixXd flux = group.entering_rate[side].asDiagonal() * values;
  MatrixXd rate(element.points * flux.rows(), flux.cols());
  for (int i = 0; i < element.points; ++i) {
    rate.middleRows(i * flux.rows(), flux.rows()) =
        element.lift[side][i] / grid_->width(cell) * flux;
  }
  return rate;
}

MatrixXd ForcedSweep::mirrored(const Group& group, int side, const MatrixXd& values) const {
  MatrixXd image(values.rows(), values.cols());
  for (int j = 0; j < values.rows(); ++j) {
    image.row(j) = mirrored_[side] * values.row(group.set->mirror(j));
  }
  return image;
}

void ForcedSweep::factor(Group& group, const MatrixXd& force,
                         std::span<const double> damping) const {
  const Element& element = grid_->element();
  const int size = group.set->size(), width = element.points * size, last = grid_->cells() - 1;
  const auto& [forward, backward] = group.entering_rate;
  const MatrixXd faces[2] = {trace(0, MatrixXd::Identity(width, width)),
                             trace(1, MatrixXd::Identity(width, width))};
  group.cells.resize(grid_->cells());
  for (int c = 0; c <= last; ++c) {
    MatrixXd block = MatrixXd::Zero(width, width);
    for (int i = 0; i < element.points; ++i) {
      for (int j = 0; j < element.points; ++j) {
        const double volume = element.volume[i * element.points + j];
        block.block(i * size, j * size, size, size).diagonal() =
            ((element.lift[1][i] * element.trace[1][j] - volume) * forward +
             (element.lift[0][i] * element.trace[0][j] + volume) * backward) /
            grid_->width(c);
      }
      auto own = block.block(i * size, i * size, size, size);
      own -= force;
      own.diagonal().array() += damping[c * element.points + i];
    }
    block -= lift(group, c, 0,
                  c == 0 ? mirrored(group, 0, faces[0])
                         : MatrixXd(trace(1, group.cells[c - 1].from_right) * faces[0]));
    if (c == last) block -= lift(group, c, 1, mirrored(group, 1, faces[1]));
    Cell& cell = group.cells[c];
    cell.pivot.compute(block);
    if (c < last) {
      cell.from_right = cell.pivot.solve(lift(group, c, 1, MatrixXd::Identity(size, size)));
    }
  }
}

void ForcedSweep::solve(numerics::Field& r, double* entering) const {
  const int points = grid_->element().points, cells = grid_->cells();
  for (const Group& group : groups_) {
    const int size = group.set->size(), chains = static_cast<int>(group.firsts.size());
    std::vector<MatrixXd> d(cells, MatrixXd(points * size, chains));
    const auto for_each_piece = [&](auto visit) {
      for (int point = 0; point < r.points(); ++point) {
        for (int k = 0; k < chains; ++k) {
          visit(r[point] + group.firsts[k], &d[point / points](point % points * size, k));
        }
      }
    };
    for_each_piece([&](double* state, double* piece) { std::copy_n(state, size, piece); });
    for (int c = 0; c < cells; ++c) {
      const MatrixXd rate = c == 0 ? d[c] : MatrixXd(d[c] + lift(group, c, 0, trace(1, d[c - 1])));
      d[c] = group.cells[c].pivot.solve(rate);
    }
    for (int c = cells - 2; c >= 0; --c) d[c] += group.cells[c].from_right * trace(0, d[c + 1]);
    for_each_piece([&](double* state, double* piece) { std::copy_n(piece, size, state); });

    const MatrixXd images[2] = {mirrored(group, 0, trace(0, d.front())),
                                mirrored(group, 1, trace(1, d.back()))};
    for (int k = 0; k < chains; ++k) {
      for (int j = 0; j < size; ++j) {
        entering[group.firsts[k] + j] = images[group.entering_rate[0][j] > 0 ? 0 : 1](j, k);
      }
    }
  }
}

}  // namespace burnett::slab
