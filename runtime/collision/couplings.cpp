#include "collision/couplings.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdlib>
#include <numbers>

#include "collision/gaunt.hpp"
#include "collision/mirror_axis.hpp"

namespace burnett::collision {
namespace {

using physics::Symmetry;

// Adds one block to the plan.
class BlockPlanner {
 public:
  BlockPlanner(const table::TensorLayout& layout, const velocity::Modes& modes, const Gaunt& gaunt,
               int index, Couplings& plan)
      : layout_(layout),
        modes_(modes),
        gaunt_(gaunt),
        plan_(plan),
        index_(index),
        block_(layout.blocks()[index]),
        l1_(block_.l1),
        l2_(block_.l2),
        last_l_(layout.last_l(l1_, l2_)) {
    for (int k = 0; k < l_count(0); ++k)
      scales_[k] = 1 / gaunt.polar(last_l_ - 2 * k, 0, l1_, 0, l2_, 0);
  }

  void add() {
    const int first_coupling = static_cast<int>(plan_.couplings.size());
    if (is_real()) {
      for (int m = 0; m <= std::min(last_l_, 1); ++m) add_real_coupling(m);
    } else {
      for (int m = last_l_ % spacing(); m <= last_l_; m += spacing()) add_complex_coupling(m);
    }
    add_patches(first_coupling);
  }

 private:
  bool is_real() const { return modes_.symmetry() == Symmetry::nearly_axial; }
  // Between the orders that are there.
  int spacing() const { return modes_.symmetry() == Symmetry::mirror ? 2 : 1; }
  int l_count(int m) const {
    return (last_l_ - std::max(table::TensorLayout::first_l(l1_, l2_), m)) / 2 + 1;
  }

  Coupling& open_coupling(int m, int harmonic, int parts, ModePair start, ModePair step) {
    for (int k = 0, l = last_l_; k < l_count(m); ++k, l -= 2) {
      const int rows = layout_.radial_count(l) - layout_.first_colliding(l);
      plan_.operations += 2.0 * (layout_.like() ? 1 : 2) * parts * rows * block_.pairs;
    }
    return plan_.couplings.emplace_back(
        Coupling{harmonic, parts, l_count(m), 0, start, step, plan_.gaunt.size()});
  }

  // Each part of its product sums this many multiplications, leaving out those by zero.
  void add_term(Coupling& coupling, int m, int m1, int m2, double weight, int multiplications) {
    for (int k = 0; k < coupling.l_count; ++k) {
      plan_.gaunt.push_back(weight * scales_[k] *
                            gaunt_.polar(last_l_ - 2 * k, m, l1_, m1, l2_, m2));
    }
    plan_.most_terms = std::max(plan_.most_terms, ++coupling.terms);
    plan_.operations +=
        (2.0 * (multiplications + coupling.l_count) - 1) * coupling.parts * block_.pairs;
  }

  void add_real_coupling(int m) {
    const int first = m > l2_ ? 1 : 0, last = std::min(l1_, m + l2_ > 0 ? 1 : 0);
    Coupling& coupling =
        open_coupling(m, m, 1, {modes_.index(l1_, first, 0), modes_.index(l2_, m - first, 0)},
                      {modes_.radial_count(l1_), (1 - 2 * m) * modes_.radial_count(l2_)});
    for (int m1 = first; m1 <= last; ++m1) add_term(coupling, m, m1, std::abs(m - m1), 1, 2);
  }

  // For m = 0, the terms with m1 < 0 are the conjugates of those with m1 > 0.
  void add_complex_coupling(int m) {
    const int last = std::min(l1_, m + l2_);
    const int first = m == 0 ? l1_ % spacing() : std::max(-l1_, m - l2_);
    const auto place = [&](int l, int order) {
      return modes_.index(l, 0, 0) + (l + order) / spacing();
    };
    Coupling& coupling = open_coupling(m, std::max(2 * m / spacing() - 1, 0), m == 0 ? 1 : 2,
                                       {place(l1_, first), place(l2_, m - first)}, {1, -1});
    const auto norm = [](int order) { return order == 0 ? 1 : std::numbers::sqrt2; };
    for (int m1 = first; m1 <= last; m1 += spacing()) {
      const int m2 = m - m1;
      add_term(coupling, m, std::abs(m1), std::abs(m2),
               m == 0 ? 1 : norm(m) / (norm(m1) * norm(m2)), m1 == 0 || m2 == 0 ? 2 : 4);
    }
    assert(coupling.terms >= 1 && coupling.l_count >= 1);
  }

  void add_patches(int first_coupling) {
    constexpr int most_columns = 36, most_sums = 288;
    const int first_offset = static_cast<int>(plan_.offsets.size());
    const auto offset = [&](int l, int n) {
      return is_real() ? n : n * velocity::harmonic_count(modes_.symmetry(), l);
    };
    const bool diagonal = layout_.like() && l1_ == l2_;
    for (int n1 = 0; n1 < layout_.radial_count(l1_); ++n1) {
      for (int n2 = diagonal ? n1 : 0; n2 < layout_.radial_count(l2_); ++n2)
        plan_.offsets.push_back({offset(l1_, n1), offset(l2_, n2)});
    }

    const int end = static_cast<int>(plan_.couplings.size());
    const int pieces = (block_.pairs + most_columns - 1) / most_columns;
    for (int piece = 0; piece < pieces; ++piece) {
      const int first = block_.pairs * piece / pieces;
      const int columns = block_.pairs * (piece + 1) / pieces - first;
      for (int k = first_coupling, taken = 0; k < end; k += taken) {
        const int sums = (is_real() ? 1 : 2) * columns * plan_.couplings[k].l_count;
        taken = std::clamp(most_sums / sums, 1, end - k);
        plan_.patches.push_back({index_, first, columns, first_offset + first, k, taken});
        plan_.most_sums = std::max(plan_.most_sums, taken * sums);
      }
    }
  }

  const table::TensorLayout& layout_;
  const velocity::Modes& modes_;
  const Gaunt& gaunt_;
  Couplings& plan_;
  int index_;
  const table::TensorBlock& block_;
  int l1_, l2_, last_l_;
  std::array<double, table::max_table_degree / 2 + 1> scales_{};  // for each l
};

}  // namespace

Couplings::Couplings(const table::TensorLayout& layout, const velocity::Modes& modes) {
  const Gaunt integrals(layout.degree());
  for (int index = 0; index < std::ssize(layout.blocks()); ++index)
    BlockPlanner(layout, modes, integrals, index, *this).add();
  if (modes.symmetry() != Symmetry::mirror) return;
  to_axis = to_mirror_axis(modes);
  from_axis = to_axis.transposed();
  operations += 2.0 * 3 * (layout.like() ? 1 : 2) * static_cast<double>(to_axis.value.size());
}

}  // namespace burnett::collision
