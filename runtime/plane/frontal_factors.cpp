#include "plane/frontal_factors.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "plane/elimination.hpp"
#include "plane/world.hpp"
#include "polar/dense_kernels.hpp"

namespace burnett::plane {
namespace {

using polar::Columns, polar::invert, polar::subtract_product, polar::subtract_transposed;

class FrontalFactors : public Factors {
 public:
  FrontalFactors(const BlockMatrix& matrix, int threads)
      : block_(matrix.block()), threads_(threads), tree_(matrix), parts_(tree_.fronts.size()) {
    share_fronts();
    std::vector<std::vector<Original>> originals = originals_of(matrix);
    climb(&Part::rest, 2, [&](int f) {
      assemble(f, originals[f]);
      eliminate(f);
    });
  }

  bool is_singular() const { return on_any_rank(singular_); }

  void solve(std::span<double> values) override {
    sum_over_ranks(values);
    climb(&Part::passed, 1, [&](int f) { substitute_forward(f, values.data()); });
    for (std::size_t i = top_.size(); i-- > 0;) substitute_back(top_[i], values.data());
#pragma omp parallel for num_threads(threads_) schedule(dynamic)
    for (const int root : own_) {
      for (int f = root; f >= tree_.fronts[root].first_descendant; --f)
        substitute_back(f, values.data());
    }
    if (ranks() == 1) return;
    for (const int root : foreign_) {
      for (int f = tree_.fronts[root].first_descendant; f <= root; ++f) clear(f, values.data());
    }
    for (std::size_t i = 0; rank() > 0 && i < top_.size(); ++i) clear(top_[i], values.data());
    sum_over_ranks(values);
  }

 private:
  // A block of the matrix, with its row and column in the order of elimination.
  struct Original {
    int row, column;
    const double* values;
  };
  // The numbers of a front. `lower` has the pivots' columns, with minus the inverse on the
  // diagonal, and `upper` their rows, transposed, over that diagonal.
  struct Part {
    std::vector<double> lower, upper;
    std::vector<double> rest;          // what it adds to its parent's matrix
    std::vector<double> side, passed;  // of a solve: its right side, and what it adds to that one's
  };

  int height(int f) const {
    return block_ * tree_.fronts[f].size();
  }
  int width(int f) const {
    return block_ * tree_.fronts[f].pivots;
  }
  double* at(int step, double* values) const {
    return values + std::ptrdiff_t{block_} * tree_.order[step];
  }

  void share_fronts() {
    const int most_threads = static_cast<int>(sum_over_ranks(threads_));
    std::vector<double> loads(ranks());
    std::vector<bool> below(tree_.fronts.size());
    branches_ = tree_.branches(most_threads);
    for (const int root : branches_) {
      const auto least = std::ranges::min_element(loads);
      *least += tree_.fronts[root].work;
      (least - loads.begin() == rank() ? own_ : foreign_).push_back(root);
      std::fill(below.begin() + tree_.fronts[root].first_descendant, below.begin() + root + 1,
                true);
    }
    for (int f = 0; f < std::ssize(below); ++f) {
      if (!below[f]) top_.push_back(f);
    }
  }

  // Visits each front after its children. The roots of all branches give their `result` to every
  // rank: a vector, or with 2 dimensions a matrix.
  template <class Visit>
  void climb(std::vector<double> Part::*result, int dimensions, Visit visit) {
    std::atomic<bool> out_of_memory = false;
#pragma omp parallel for num_threads(threads_) schedule(dynamic)
    for (const int root : own_) {
      try {
        for (int f = tree_.fronts[root].first_descendant; f <= root; ++f) visit(f);
      } catch (const std::bad_alloc&) {
        out_of_memory = true;
      }
    }
    if (out_of_memory) throw std::bad_alloc();
    for (const int root : foreign_) {
      const std::size_t size = height(root) - width(root);
      (parts_[root].*result).assign(dimensions == 2 ? size * size : size, 0);
    }
    for (const int root : branches_) sum_over_ranks(parts_[root].*result);
    for (const int f : top_) visit(f);
  }

  std::vector<std::vector<Original>> originals_of(const BlockMatrix& matrix) const {
    std::vector<int> front_of;
    for (int f = 0; f < std::ssize(tree_.fronts); ++f)
      front_of.insert(front_of.end(), tree_.fronts[f].pivots, f);
    std::vector<std::vector<Original>> originals(tree_.fronts.size());
    for (int j = 0; j < matrix.size(); ++j) {
      for (const BlockMatrix::Entry& entry : matrix.column(j)) {
        const int row = tree_.place[entry.row], column = tree_.place[j];
        originals[front_of[std::min(row, column)]].push_back({row, column, matrix.values(entry)});
      }
    }
    return originals;
  }

  // To a column of blocks of a front, from that row on.
  void add_blocks(int f, int row, int column, int count, Columns<const double> from) {
    Part& part = parts_[f];
    const int m = height(f), p = width(f), i0 = row * block_, j0 = column * block_;
    const int rows = count * block_, across = j0 < p ? 0 : std::clamp(p - i0, 0, rows);
    const int on_diagonal = j0 < p ? std::clamp(j0 - i0, 0, rows) : across;
    const Columns<double> upper{part.upper.data(), m};
    for (int j = 0; j < block_; ++j) {
      for (int i = 0; i < on_diagonal; ++i) upper(j0 + j, i0 + i) += from(i, j);
      if (on_diagonal == rows) continue;
      double* to = j0 < p ? &Columns<double>{part.lower.data(), m}(i0 + on_diagonal, j0 + j)
                          : &Columns<double>{part.rest.data(), m - p}(i0 + across - p, j0 + j - p);
      for (int i = on_diagonal; i < rows; ++i) *to++ += from(i, j);
    }
  }

  void assemble(int f, const std::vector<Original>& originals) {
    const Front& front = tree_.fronts[f];
    Part& part = parts_[f];
    const std::size_t m = height(f), p = width(f);
    part.lower.resize(m * p);
    part.upper.resize(m * p);
    part.rest.resize((m - p) * (m - p));
    const auto local = [&](int step) {
      return static_cast<int>(std::ranges::lower_bound(front.blocks, step) - front.blocks.begin());
    };
    for (const Original& one : originals)
      add_blocks(f, local(one.row), local(one.column), 1, {one.values, block_});
    for (const int child : front.children) {
      const std::vector<int>& places = tree_.fronts[child].in_parent;
      const std::vector<double> rest = std::move(parts_[child].rest);
      const int size = static_cast<int>(places.size());
      const Columns<const double> from{rest.data(), std::ptrdiff_t{size} * block_};
      for (int j = 0; j < size; ++j) {
        for (int i = 0, end = 1; i < size; i = end++) {
          while (end < size && places[end] == places[end - 1] + 1) ++end;
          add_blocks(f, places[i], places[j], end - i, from.from(i * block_, j * block_));
        }
      }
    }
  }

  // Crout's order: a block's column and row are brought up to date just before their turn.
  void eliminate(int f) {
    Part& part = parts_[f];
    const int m = height(f), p = width(f), b = block_;
    const Columns<double> lower{part.lower.data(), m}, upper{part.upper.data(), m};
    std::vector<double> row(std::size_t{1} * m * b);
    for (int k = 0; k < p; k += b) {
      const int next = k + b, rest = m - next;
      subtract_product(m - k, b, k, lower.from(k, 0), upper.from(k, 0), lower.from(k, k));
      if (!invert(b, lower.from(k, k))) singular_ = true;
      for (int j = k; j < next; ++j) {
        for (int i = k; i < next; ++i) lower(i, j) = -lower(i, j);
      }
      if (rest == 0) break;
      const Columns<double> own = upper.from(next, k), copy{row.data(), rest};
      for (int j = 0; j < b; ++j) {
        std::copy_n(&own(0, j), rest, &copy(0, j));
        std::fill_n(&own(0, j), rest, 0);
      }
      subtract_product(rest, b, k, upper.from(next, 0), lower.from(k, 0), copy);
      subtract_product(rest, b, b, copy, lower.from(k, k), own);
    }
    if (m > p) {
      subtract_product(m - p, m - p, p, lower.from(p, 0), upper.from(p, 0),
                       {part.rest.data(), m - p});
    }
  }

  void substitute_forward(int f, double* values) {
    const Front& front = tree_.fronts[f];
    Part& part = parts_[f];
    const int m = height(f), p = width(f), b = block_;
    part.side.assign(m + b, 0);
    double *side = part.side.data(), *spare = side + m;
    for (int k = 0; k < front.pivots; ++k)
      std::copy_n(at(front.blocks[k], values), b, side + k * b);
    for (const int child : front.children) {
      const double* passed = parts_[child].passed.data();
      for (const int place : tree_.fronts[child].in_parent) {
        for (int i = 0; i < b; ++i) side[place * b + i] += *passed++;
      }
    }
    const Columns<const double> lower{part.lower.data(), m};
    for (int k = 0; k < p; k += b) {
      for (int i = 0; i < b; ++i) spare[i] = std::exchange(side[k + i], 0);
      subtract_product(b, 1, b, lower.from(k, k), {spare, 1}, {side + k, 0});
      if (k + b < m)
        subtract_product(m - k - b, 1, b, lower.from(k + b, k), {side + k, 1}, {side + k + b, 0});
    }
    part.passed.assign(side + p, side + m);
  }

  void substitute_back(int f, double* values) {
    const Front& front = tree_.fronts[f];
    const int m = height(f), b = block_;
    double* side = parts_[f].side.data();
    for (int k = front.pivots; k < front.size(); ++k)
      std::copy_n(at(front.blocks[k], values), b, side + k * b);
    const Columns<const double> upper{parts_[f].upper.data(), m};
    for (int k = width(f) - b; k >= 0; k -= b) {
      if (k + b < m)
        subtract_transposed(m - k - b, b, upper.from(k + b, k), side + k + b, side + k);
      std::copy_n(side + k, b, at(front.blocks[k / b], values));
    }
  }

  void clear(int f, double* values) const {
    const Front& front = tree_.fronts[f];
    for (int k = 0; k < front.pivots; ++k) std::fill_n(at(front.blocks[k], values), block_, 0);
  }

  int block_, threads_;
  Elimination tree_;
  std::vector<Part> parts_;
  std::vector<int> branches_, own_, foreign_;  // by their roots
  std::vector<int> top_;                       // the fronts above them
  std::atomic<bool> singular_ = false;
};

}  // namespace

std::unique_ptr<Factors> frontal_factors(const BlockMatrix& matrix, int threads) {
  auto factors = std::make_unique<FrontalFactors>(matrix, threads);
  return factors->is_singular() ? nullptr : std::move(factors);
}

}  // namespace burnett::plane
