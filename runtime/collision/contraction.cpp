// The plan of the contraction. Its kernels are in contraction-inl.hpp.
#include "collision/contraction.hpp"

#include <algorithm>
#include <cassert>

#include "collision/gaunt.hpp"

namespace burnett::collision {

Contraction::Contraction(const table::CollisionTable& table, int M0, physics::Symmetry symmetry)
    : table_(table), layout_(M0, table.layout().pairing()), modes_(M0, symmetry) {
  assert(M0 >= table::min_table_degree && M0 <= table.degree());
  for (int side = 0; M0 < table.degree() && side < sides(); ++side) cut_tensor(side);
  if (symmetry == physics::Symmetry::axial) {
    plan_groups();
  } else {
    plan_couplings();
  }
}

// Entries do not depend on M0, so a lower degree is a subset of the table.
void Contraction::cut_tensor(int side) {
  const table::TensorLayout& whole = table_.layout();
  std::vector<double>& cut = cut_[side];
  cut.reserve(layout_.entries());
  for (const table::TensorBlock& block : layout_.blocks()) {
    const table::TensorBlock& source = whole.block(block.l1, block.l2);
    const bool diagonal = layout_.like() && block.l1 == block.l2;
    for (int l = table::TensorLayout::first_l(block.l1, block.l2);
         l <= layout_.last_l(block.l1, block.l2); l += 2) {
      for (int n = layout_.first_colliding(l); n < layout_.radial_count(l); ++n) {
        const double* row = table_.tensor(side).data() + whole.row_offset(source, l, n);
        for (int n1 = 0; n1 < layout_.radial_count(block.l1); ++n1) {
          cut.insert(cut.end(), row + whole.pair(source, n1, diagonal ? n1 : 0),
                     row + whole.pair(source, n1, layout_.radial_count(block.l2)));
        }
      }
    }
  }
  assert(cut.size() == layout_.entries());
}

// A block's rows start at l = |l2 - l1| and end at l1 + l2 or at M0, so the many small blocks of
// high degree share theirs with all those of the same difference.
void Contraction::plan_groups() {
  constexpr int most_pairs = 64;  // so that their products stay in the fastest cache
  for (int difference = 0; difference <= layout_.degree(); ++difference) {
    int pairs = 0;
    const auto add = [&](const table::TensorBlock& block) {
      if (block.rows == 0) return;
      if (pairs == 0 || block.rows != groups_.back().rows || pairs + block.pairs > most_pairs) {
        groups_.push_back({block.first_row, block.rows, {}});
        pairs = 0;
      }
      groups_.back().blocks.push_back(block);
      pairs += block.pairs;
      scratch_rows_ = std::max(scratch_rows_, pairs);
    };
    for (int l2 = difference; l2 <= layout_.degree(); ++l2) {
      add(layout_.block(l2 - difference, l2));
      if (!layout_.like() && difference > 0) add(layout_.block(l2, l2 - difference));
    }
  }
  operations_ = 2.0 * sides() * static_cast<double>(layout_.entries());
}

void Contraction::plan_couplings() {
  const physics::Symmetry symmetry = modes_.symmetry();
  const Gaunt gaunt(layout_.degree());
  struct Pair {
    int m1, m2;
    double azimuthal;
  };
  std::vector<Pair> pairs;

  for (int b = 0; b < std::ssize(layout_.blocks()); ++b) {
    const table::TensorBlock& block = layout_.blocks()[b];
    const int l1 = block.l1, l2 = block.l2, last_l = layout_.last_l(l1, l2);
    for (int h = 0; h < velocity::harmonic_count(symmetry, last_l); ++h) {
      const velocity::Harmonic result = velocity::harmonic(symmetry, h);
      const int first_l =
          std::max(table::TensorLayout::first_l(l1, l2), result.m + (result.m + l1 + l2) % 2);
      const int first_term = static_cast<int>(terms_.size());
      pairs.clear();
      for (int h1 = 0; h1 < velocity::harmonic_count(symmetry, l1); ++h1) {
        for (int h2 = 0; h2 < velocity::harmonic_count(symmetry, l2); ++h2) {
          const velocity::Harmonic first = velocity::harmonic(symmetry, h1),
                                   second = velocity::harmonic(symmetry, h2);
          const double azimuthal = Gaunt::azimuthal(result, first, second);
          if (azimuthal == 0) continue;
          pairs.push_back({first.m, second.m, azimuthal});
          terms_.push_back({modes_.index(l1, h1, 0), modes_.index(l2, h2, 0)});
        }
      }

      const int terms = static_cast<int>(pairs.size());
      const int l_count = (last_l - first_l) / 2 + 1;
      assert(terms >= 1 && l_count >= 1);
      couplings_.push_back({b, h, first_l, l_count, first_term, terms, gaunt_.size()});
      operations_ += 3.0 * terms * block.pairs;
      for (int l = first_l; l <= last_l; l += 2) {
        const double axial = gaunt.polar(l, 0, l1, 0, l2, 0);
        for (const Pair& pair : pairs) {
          gaunt_.push_back(pair.azimuthal * gaunt.polar(l, result.m, l1, pair.m1, l2, pair.m2) /
                           axial);
        }
        const int rows = layout_.radial_count(l) - layout_.first_colliding(l);
        operations_ += 2.0 * (terms + sides() * rows) * block.pairs;
      }
      scratch_rows_ = std::max(scratch_rows_, l_count * block.pairs);
    }
  }
}

}  // namespace burnett::collision
