// Each cell adds its own columns: what its functions lose, and where that goes.
#include "plane/coarse_matrix.hpp"

namespace burnett::plane {
namespace {

using Block = Eigen::MatrixXd;

struct Gate {
  int cell, side, index;
};

// Where what leaves through a point of a side enters another cell; cell -1 if it does not.
Gate gate_across(const Setup& setup, int cell, int side, int index) {
  const Grid& grid = *setup.grid;
  const Link& link = grid.topology().links[cell][side];
  if (link.cell >= 0) return {link.cell, link.side, grid.degree() - index};
  const auto* periodic = std::get_if<Periodic>(&setup.rule(0, grid.first_edge_point(link) + index));
  if (periodic == nullptr) return {-1, 0, 0};
  const EdgePoint& partner = grid.edge_points()[periodic->partner];
  return {partner.cell, partner.side, partner.index};
}

// What one cell adds: its own blocks, [row][column], and shares of what leaves through its gates.
struct CellBlocks {
  struct Gain {
    int row, column, gate;
    double share;
  };
  std::vector<Block> own, leaving;
  std::vector<Gain> gains;
};

class Assembly {
 public:
  Assembly(const Setup& setup, std::span<const polar::Grad> grads, const Background& background,
           std::span<const CoarseEdge> edges, const CoarseSpace& space)
      : setup_(setup),
        grid_(*setup.grid),
        grads_(grads),
        size_(setup.count() * grads[0].size()),
        background_(background),
        edges_(edges),
        space_(space),
        push_(for_each_species([&](const polar::Grad& grad, int a) -> polar::Grad::Matrix {
          return setup.species[a].component.mass * grad.push(setup.collisions.acceleration);
        })) {}

  CellBlocks blocks_of(int cell, double inertia) const {
    const int count = space_.functions(cell).count();
    CellBlocks blocks{std::vector<Block>(count * count, Block::Zero(size_, size_)), {}, {}};
    add_volume(cell, inertia, blocks.own);
    for (int side = 0; side < grid_.element(cell).sides(); ++side) {
      const int other = gate_across(setup_, cell, side, 0).cell;
      if (count == 1 && other >= 0 && space_.first(other) == space_.first(cell)) continue;
      for (int index = 0; index <= grid_.degree(); ++index) add_gate(cell, side, index, blocks);
    }
    return blocks;
  }

  void add(int cell, const CellBlocks& blocks, BlockMatrix& matrix) const {
    const int count = space_.functions(cell).count(), first = space_.first(cell);
    for (int k = 0; k < count * count; ++k)
      matrix.add(first + k / count, first + k % count, 1, blocks.own[k].data());
    for (const CellBlocks::Gain& gain : blocks.gains)
      matrix.add(gain.row, gain.column, gain.share, blocks.leaving[gain.gate].data());
  }

 private:
  void add_volume(int cell, double inertia, std::vector<Block>& own) const {
    const CoarseSpace::Functions& functions = space_.functions(cell);
    const int count = functions.count();
    for (int q = 0; q < functions.values.rows(); ++q) {
      const int p = grid_.first_point(cell) + q;
      const GridPoint& point = grid_.points()[p];
      Block loss = point.area * (background_.relaxation(grads_, p) - push_);
      loss.diagonal().array() += point.area * inertia;
      if (count == 1) {
        own[0] += loss;
        continue;
      }
      const auto flux = [&](Point along) {
        return for_each_species(
            [&](const polar::Grad& grad, int a) { return grad.flux(background_.at(a, p), along); });
      };
      const Block by_x = flux(point.by_x), by_y = flux(point.by_y);
      for (int i = 0; i < count; ++i) {
        const Block row = functions.values(q, i) * loss - functions.slope_x(q, i) * by_x -
                          functions.slope_y(q, i) * by_y;
        for (int j = 0; j < count; ++j) own[i * count + j] += functions.values(q, j) * row;
      }
    }
  }

  // of(grad, species) on the diagonal.
  template <class Of>
  Block for_each_species(Of of) const {
    const int size = grads_[0].size();
    Block block = Block::Zero(size_, size_);
    for (int a = 0; a < setup_.count(); ++a)
      block.block(a * size, a * size, size, size) = of(grads_[a], a);
    return block;
  }

  // The moments that leave through a point of a side, less those that the boundary sends back.
  Block net_outflow(int cell, int side, int index) const {
    const Link& link = grid_.topology().links[cell][side];
    if (link.cell < 0) {
      const int p = grid_.first_edge_point(link) + index;
      return grid_.edge_points()[p].length * edges_[p].net_outflow();
    }
    const Point normal = grid_.element(cell).side_rule.weights[index] * grid_.normal(cell, side);
    return for_each_species([&](const polar::Grad& grad, int a) {
      return grad.outflow(background_.on_side(a, cell, side, index), normal);
    });
  }

  void add_gate(int cell, int side, int index, CellBlocks& blocks) const {
    const int gate = static_cast<int>(blocks.leaving.size());
    const Block& out = blocks.leaving.emplace_back(net_outflow(cell, side, index));
    const auto trace = space_.functions(cell).traces[side].row(index);
    const Gate across = gate_across(setup_, cell, side, index);
    for (int j = 0; j < trace.size(); ++j) {
      if (trace[j] == 0) continue;
      for (int i = 0; i < trace.size(); ++i) {
        if (trace[i] != 0) blocks.own[i * trace.size() + j] += trace[i] * trace[j] * out;
      }
      if (across.cell < 0) continue;
      const auto theirs = space_.functions(across.cell).traces[across.side].row(across.index);
      for (int i = 0; i < theirs.size(); ++i) {
        if (theirs[i] == 0) continue;
        blocks.gains.push_back(
            {space_.first(across.cell) + i, space_.first(cell) + j, gate, -theirs[i] * trace[j]});
      }
    }
  }

  const Setup& setup_;
  const Grid& grid_;
  std::span<const polar::Grad> grads_;
  int size_;  // of a block
  const Background& background_;
  std::span<const CoarseEdge> edges_;
  const CoarseSpace& space_;
  Block push_;
};

}  // namespace

// Threads find the blocks of many cells, which are then added in order.
BlockMatrix coarse_matrix(const Equations& equations, std::span<const polar::Grad> grads,
                          const Background& background, std::span<const CoarseEdge> edges,
                          const CoarseSpace& space, double inertia) {
  std::vector<int> groups = {0};
  for (int cell = 0; cell < equations.grid().cells(); ++cell) {
    if (space.first(cell) == groups.back())
      groups.push_back(groups.back() + space.functions(cell).count());
  }
  BlockMatrix matrix(std::move(groups), equations.count() * grads[0].size());
  const Assembly assembly(equations.setup(), grads, background, edges, space);
  const Run own(equations.grid().cells());
  const int batch = 32 * equations.threads();
  std::vector<CellBlocks> blocks(batch);
  for (int first = own.first; first < own.end; first += batch) {
    const int count = std::min(batch, own.end - first);
#pragma omp parallel for num_threads(equations.threads()) schedule(dynamic)
    for (int k = 0; k < count; ++k) blocks[k] = assembly.blocks_of(first + k, inertia);
    for (int k = 0; k < count; ++k) assembly.add(first + k, blocks[k], matrix);
  }
  return matrix;
}

}  // namespace burnett::plane
