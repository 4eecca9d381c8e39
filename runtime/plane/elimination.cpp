#include "plane/elimination.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <numeric>
#include <utility>

namespace burnett::plane {
namespace {

using Graph = std::vector<std::vector<int>>;

// Between the nodes that the blocks belong to. It is symmetric, and has the diagonal.
Graph graph_of(const BlockMatrix& matrix, const std::vector<int>& node_of) {
  Graph graph(node_of.back() + 1);
  for (int j = 0; j < matrix.size(); ++j) {
    graph[node_of[j]].push_back(node_of[j]);
    for (const BlockMatrix::Entry& entry : matrix.column(j)) {
      graph[node_of[j]].push_back(node_of[entry.row]);
      graph[node_of[entry.row]].push_back(node_of[j]);
    }
  }
  for (std::vector<int>& neighbours : graph) {
    std::ranges::sort(neighbours);
    neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  }
  return graph;
}

std::vector<int> by_minimum_degree(const Graph& graph) {
  const auto size = static_cast<int>(graph.size());
  Eigen::SparseMatrix<float> pattern(size, size);
  for (int j = 0; j < size; ++j) {
    pattern.startVec(j);
    for (const int i : graph[j]) pattern.insertBack(i, j) = 1;
  }
  pattern.finalize();
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Eigen::AMDOrdering<int>()(pattern, order);
  return {order.indices().begin(), order.indices().end()};
}

std::vector<int> group_by_group(const BlockMatrix& matrix) {
  const std::vector<int>& firsts = matrix.groups();
  std::vector<int> group_of, order;
  for (int g = 0; g + 1 < std::ssize(firsts); ++g) group_of.resize(firsts[g + 1], g);
  for (const int g : by_minimum_degree(graph_of(matrix, group_of))) {
    for (int block = firsts[g]; block < firsts[g + 1]; ++block) order.push_back(block);
  }
  return order;
}

std::vector<int> inverse_of(const std::vector<int>& order) {
  std::vector<int> place(order.size());
  for (int step = 0; step < std::ssize(order); ++step) place[order[step]] = step;
  return place;
}

// An order with the same fill, in which the steps of each subtree follow one another. The tree is
// found by Liu's method.
std::vector<int> in_postorder(const Graph& graph, const std::vector<int>& order) {
  const auto size = static_cast<int>(order.size());
  const std::vector<int> place = inverse_of(order);
  std::vector<int> parent(size, size), ancestor(size, size), count(size + 1, 1);
  for (int step = 0; step < size; ++step) {
    for (const int neighbour : graph[order[step]]) {
      for (int at = place[neighbour]; at < step;) {
        if (ancestor[at] == size) parent[at] = step;
        at = std::exchange(ancestor[at], step);
      }
    }
  }
  for (int step = 0; step < size; ++step) count[parent[step]] += count[step];
  std::vector<int> result(size), end(size + 1, size);  // of the room left for a step's subtrees
  for (int step = size - 1; step >= 0; --step) {
    end[step] = end[parent[step]] - 1;
    result[end[step]] = order[step];
    end[parent[step]] -= count[step];
  }
  return result;
}

}  // namespace

// A step joins the front before it if that is its child, and gains few zeros by it.
Elimination::Elimination(const BlockMatrix& matrix) {
  std::vector<int> each(matrix.size());
  std::iota(each.begin(), each.end(), 0);
  const Graph graph = graph_of(matrix, each);
  order = in_postorder(graph, group_by_group(matrix));
  place = inverse_of(order);

  Graph waiting(matrix.size());  // the fronts whose first block after the pivots is this one
  std::vector<int> blocks, seen(matrix.size(), -1);
  for (int step = 0; step < matrix.size(); ++step) {
    blocks.clear();
    const auto touch = [&](int block) {
      if (block >= step && std::exchange(seen[block], step) != step) blocks.push_back(block);
    };
    for (const int neighbour : graph[order[step]]) touch(place[neighbour]);
    std::vector<int>& children = waiting[step];
    for (const int child : children) std::ranges::for_each(fronts[child].blocks, touch);
    std::ranges::sort(blocks);

    const int last = static_cast<int>(fronts.size()) - 1;
    const auto is_cheap = [&](const Front& front) {
      const auto added = std::ssize(blocks) - (front.size() - front.pivots);
      return 2 * added * front.pivots <= std::ssize(blocks);
    };
    if (!children.empty() && children.back() == last && is_cheap(fronts.back())) {
      children.pop_back();
    } else {
      fronts.emplace_back();
    }
    Front& front = fronts.back();
    front.blocks.resize(front.pivots++);
    front.blocks.insert(front.blocks.end(), blocks.begin(), blocks.end());
    front.children.insert(front.children.end(), children.begin(), children.end());
    if (blocks.size() > 1) waiting[blocks[1]].push_back(static_cast<int>(fronts.size()) - 1);
  }

  for (int f = 0; f < std::ssize(fronts); ++f) {
    Front& front = fronts[f];
    front.first_descendant = f;
    for (int k = 0; k < front.pivots; ++k) front.work += std::pow(front.size() - k, 2);
    for (const int c : front.children) {
      Front& child = fronts[c];
      front.first_descendant = std::min(front.first_descendant, child.first_descendant);
      front.work += child.work;
      for (int k = child.pivots; k < child.size(); ++k) {
        child.in_parent.push_back(static_cast<int>(
            std::ranges::lower_bound(front.blocks, child.blocks[k]) - front.blocks.begin()));
      }
    }
  }
}

// Splits the largest branch again and again, and keeps the split that would end first.
std::vector<int> Elimination::branches(int workers) const {
  std::vector<int> roots, best;
  for (int f = static_cast<int>(fronts.size()) - 1; f >= 0; f = fronts[f].first_descendant - 1)
    roots.push_back(f);
  double above = 0, least = HUGE_VAL;
  for (int splits = 0; !roots.empty() && splits <= 16 * (workers - 1); ++splits) {
    std::ranges::stable_sort(roots, std::greater(), [&](int f) { return fronts[f].work; });
    std::vector<double> loads(workers);
    for (const int f : roots) *std::ranges::min_element(loads) += fronts[f].work;
    if (const double time = above + std::ranges::max(loads); time < least) {
      least = time;
      best = roots;
    }
    const Front& largest = fronts[roots.front()];
    roots.erase(roots.begin());
    above += largest.work;
    for (const int child : largest.children) {
      above -= fronts[child].work;
      roots.push_back(child);
    }
  }
  return best;
}

}  // namespace burnett::plane
