// One cell of a sweep. plain_sweep.cpp is its plain twin.
#if defined(BURNETT_PLANE_CELL_SOLVER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_PLANE_CELL_SOLVER_INL
#undef BURNETT_PLANE_CELL_SOLVER_INL
#else
#define BURNETT_PLANE_CELL_SOLVER_INL
#endif

#include "plane/cell_sweep.hpp"
#include "polar/bell-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::plane::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

#if HWY_TARGET != HWY_SCALAR
// The sums of the even lanes and of the odd ones.
template <class V>
HWY_INLINE auto folded(V value) {
  const hn::DFromV<V> tag;
  if constexpr (hn::MaxLanes(tag) == 2) {
    return value;
  } else {
    const hn::Half<hn::DFromV<V>> half;
    return folded(LowerHalf(half, value) + UpperHalf(half, value));
  }
}
#endif

// Two at once take half the shuffles.
HWY_INLINE void store_totals(Vector a, Vector b, double& of_a, double& of_b) {
#if HWY_TARGET == HWY_SCALAR
  of_a = total(a);
  of_b = total(b);
#else
  const auto both = folded(InterleaveLower(a, b) + InterleaveUpper(Tag(), a, b));
  of_a = GetLane(both);
  of_b = GetLane(UpperHalf(hn::Full64<double>(), both));
#endif
}

template <int Sides, int Degree>
class CellSolver {
  static constexpr int per_side = Degree + 1;
  static constexpr int N = Sides == 3 ? per_side * (per_side + 1) / 2 : per_side * per_side;
  static constexpr int gates = Sides * per_side;           // the points of the sides
  static constexpr int reach = Sides == 3 ? N : per_side;  // the points that one of them sees

  // Whether the registers hold two chains.
  static constexpr bool in_pairs = N <= 6 || lanes == 8;

  // On the square, those are the points in line with it.
  static constexpr int seen(int gate, int w) {
    if (Sides == 3) return w;
    const int side = gate / per_side, g = side < 2 ? gate % per_side : Degree - gate % per_side;
    return side % 2 == 0 ? g + per_side * w : w + per_side * g;
  }

 public:
  // The scratch holds the slots, then one cell's f, then its source's coefficients.
  CellSolver(const RaySweep& ray, double* scratch)
      : ray_(ray),
        basis_(ray.basis),
        rows_(basis_.modes()),
        element_(Element::of(Sides, Degree)),
        direction_(basis_.nodes().directions[ray.angle]),
        ray_size_(basis_.ray_size()),
        vectors_((basis_.speeds() + lanes - 1) / lanes),
        slots_(scratch),
        f_(slots_ + std::ptrdiff_t{ray.schedule.slots} * per_side * ray_size_),
        heights_(f_ + N * ray_size_),
        powers_(heights_ + N * basis_.chains()) {
    for (int gate = 0; gate < gates; ++gate) {
      for (int w = 0; w < reach; ++w)
        trace_[gate][w] = element_.traces[gate / per_side](gate % per_side, seen(gate, w));
    }
  }

  void solve(const Schedule::Visit& visit) {
    const int first = ray_.grid.first_point(visit.cell);
    open_gates(visit);
    build_matrix(&ray_.grid.points()[first]);
    read_source(first);
    for (int v = 0; v < vectors_; ++v) {
      factor(v * lanes);
      int k = 0;
      for (; in_pairs && k + 1 < basis_.chains(); k += 2) solve_chains<2>(k, v * lanes);
      for (; k < basis_.chains(); ++k) solve_chains<1>(k, v * lanes);
    }
    sum_speeds(first);
  }

 private:
  // The cell across counts the points of a side the other way.
  HWY_INLINE void open_gates(const Schedule::Visit& visit) {
    for (int side = 0, gate = 0; side < Sides; ++side) {
      const Link& link = ray_.grid.topology().links[visit.cell][side];
      const double flow = dot(direction_, ray_.grid.normal(visit.cell, side));
      for (int g = 0; g < per_side; ++g, ++gate) {
        if (link.cell >= 0) {
          flow_[gate] = flow * element_.side_rule.weights[g];
          const int place = visit.slots[side] * per_side + (flow > 0 ? g : Degree - g);
          values_[gate] = slots_ + std::ptrdiff_t{place} * ray_size_;
        } else {
          const int place = ray_.grid.first_edge_point(link) + g;
          const EdgePoint& point = ray_.grid.edge_points()[place];
          flow_[gate] = dot(direction_, point.normal) * point.length;
          values_[gate] = ray_.edge_values + std::ptrdiff_t{place} * ray_size_;
        }
        sense_[gate] = flow_[gate] > 0 ? 1 : flow_[gate] < 0 ? -1 : 0;
      }
    }
  }

  HWY_INLINE void build_matrix(const GridPoint* points) {
    const double *by_x = element_.slope_x.data(), *by_y = element_.slope_y.data();
    for (int q = 0; q < N; ++q) {
      const double x = -dot(direction_, points[q].by_x), y = -dot(direction_, points[q].by_y);
      for (int i = 0; i < N; ++i) columns_[q][i] = x * by_x[q * N + i] + y * by_y[q * N + i];
    }
    BURNETT_UNROLL for (int gate = 0; gate < gates; ++gate) {
      for (int w = 0; w < reach; ++w) load_[gate][w] = -flow_[gate] * trace_[gate][w];
      if (flow_[gate] <= 0) continue;
      BURNETT_UNROLL for (int a = 0; a < reach; ++a) {
        BURNETT_UNROLL for (int b = 0; b < reach; ++b) {
          columns_[seen(gate, a)][seen(gate, b)] -= trace_[gate][a] * load_[gate][b];
        }
      }
    }
  }

  HWY_INLINE void read_source(int first) {
    const int chains = basis_.chains(), powers = ray_.powers.rows;
    const double* polynomials[N];
    double areas[N];
    for (int i = 0; i < N; ++i) {
      const polar::Lane source = ray_.source.at(first + i);
      const double area = areas[i] = ray_.grid.points()[first + i].area;
      const Point u{source[rows_.ux], source[rows_.uy]};
      const double across = cross(direction_, u);
      along_[i] = dot(direction_, u);
      curvature_[i] = -std::numbers::log2e * source[rows_.sharpness];
      offset_[i] = curvature_[i] * across * across;
      absorption_[i] = area * source[rows_.rate];
      for (int k = 0; k < chains; ++k) heights_[k * N + i] = area * source[rows_.first_height + k];
      polynomials[i] = &ray_.powers.at(first + i)[0];
    }
    for (int r = 0; r < powers; ++r) {
      BURNETT_UNROLL for (int i = 0; i < N; ++i) {
        powers_[r * N + i] = areas[i] * polynomials[i][r * polar::tile];
      }
    }
  }

  // L U, with the inverse pivots on the diagonal. The matrix's symmetric part is positive, so it
  // needs no exchanges.
  HWY_INLINE void factor(int first_speed) {
    const Vector speed = load(basis_.speed_row() + first_speed),
                 slowness = load(basis_.slowness_row() + first_speed);
    Vector bell[N];
    BURNETT_UNROLL for (int i = 0; i < N; ++i) {
      const Vector c = speed - all(along_[i]);
      bell[i] = MulAdd(all(curvature_[i]) * c, c, all(offset_[i]));
    }
    polar::HWY_NAMESPACE::raise_two(bell);
    BURNETT_UNROLL for (int i = 0; i < N; ++i) bell_[i] = slowness * bell[i];
    BURNETT_UNROLL for (int q = 0; q < N; ++q) {
      Vector column[N];
      BURNETT_UNROLL for (int i = 0; i < N; ++i) column[i] = all(columns_[q][i]);
      column[q] = MulAdd(all(absorption_[q]), slowness, column[q]);
      BURNETT_UNROLL for (int j = 0; j < q; ++j) {
        lu_[q][j] = column[j] = column[j] * lu_[j][j];
        BURNETT_UNROLL for (int i = j + 1; i < N; ++i) {
          column[i] = NegMulAdd(lu_[j][i], column[j], column[i]);
        }
      }
      lu_[q][q] = all(1) / column[q];
      BURNETT_UNROLL for (int i = q + 1; i < N; ++i) lu_[q][i] = column[i];
      HWY_FENCE;  // or the compiler keeps a second copy of the column, on the stack
    }
  }

  template <int C>
  HWY_INLINE void substitute(Vector (&f)[C][N]) const {
    BURNETT_UNROLL for (int j = 0; j < N; ++j) {
      BURNETT_UNROLL for (int c = 0; c < C; ++c) f[c][j] = f[c][j] * lu_[j][j];
      BURNETT_UNROLL for (int i = j + 1; i < N; ++i) {
        BURNETT_UNROLL for (int c = 0; c < C; ++c) f[c][i] = NegMulAdd(lu_[j][i], f[c][j], f[c][i]);
      }
    }
    BURNETT_UNROLL for (int j = N - 1; j > 0; --j) {
      BURNETT_UNROLL for (int i = j - 1; i >= 0; --i) {
        BURNETT_UNROLL for (int c = 0; c < C; ++c) f[c][i] = NegMulAdd(lu_[j][i], f[c][j], f[c][i]);
      }
    }
  }

  HWY_INLINE void find_source(int k, int first_speed, Vector (&f)[N]) const {
    const Vector speed = load(basis_.speed_row() + first_speed);
    const Vector gaussian =
        load(basis_.gaussian(ray_.angle) + first_speed) * load(basis_.slowness_row() + first_speed);
    const polar::Modes::Chain& chain = basis_.modes().chains()[k];
    const double* power = powers_ + (chain.first_power + chain.degree) * N;
    BURNETT_UNROLL for (int i = 0; i < N; ++i) f[i] = all(power[i]);
    for (int r = chain.degree; r > 0; --r) {
      power -= N;
      BURNETT_UNROLL for (int i = 0; i < N; ++i) f[i] = MulAdd(f[i], speed, all(power[i]));
    }
    BURNETT_UNROLL for (int i = 0; i < N; ++i) {
      f[i] = MulAdd(all(heights_[k * N + i]), bell_[i], gaussian * f[i]);
    }
  }

  // C chains from k on. One alone would wait for each step of its substitution.
  template <int C>
  HWY_INLINE void solve_chains(int k, int first_speed) {
    const int stride = basis_.stride(), place = k * stride + first_speed;
    Vector f[C][N];
    BURNETT_UNROLL for (int c = 0; c < C; ++c) find_source(k + c, first_speed, f[c]);
    BURNETT_UNROLL for (int gate = 0; gate < gates; ++gate) {
      if (sense_[gate] >= 0) continue;
      BURNETT_UNROLL for (int c = 0; c < C; ++c) {
        const Vector entering = load(values_[gate] + place + c * stride);
        BURNETT_UNROLL for (int w = 0; w < reach; ++w) {
          f[c][seen(gate, w)] = MulAdd(all(load_[gate][w]), entering, f[c][seen(gate, w)]);
        }
      }
    }
    substitute(f);
    BURNETT_UNROLL for (int c = 0; c < C; ++c) {
      double* own = f_ + (place + c * stride) * N;
      BURNETT_UNROLL for (int i = 0; i < N; ++i) store(f[c][i], own + i * lanes);
    }
    BURNETT_UNROLL for (int gate = 0; gate < gates; ++gate) {
      if (sense_[gate] <= 0) continue;
      Vector leaving[C];
      BURNETT_UNROLL for (int c = 0; c < C; ++c) {
        leaving[c] = all(trace_[gate][0]) * f[c][seen(gate, 0)];
        BURNETT_UNROLL for (int w = 1; w < reach; ++w) {
          leaving[c] = MulAdd(all(trace_[gate][w]), f[c][seen(gate, w)], leaving[c]);
        }
      }
      BURNETT_UNROLL for (int c = 0; c < C; ++c)
          store(leaving[c], values_[gate] + place + c * stride);
    }
  }

  HWY_INLINE void sum_speeds(int first) {
    double* out[N];
    for (int i = 0; i < N; ++i) out[i] = &ray_.powers.at(first + i)[0];
    const double* f = f_;
    for (const polar::Modes::Chain& chain : basis_.modes().chains()) {
      for (int r = 0; r <= chain.degree; ++r) {
        const double* weights = basis_.weighted_power(r);
        Vector sums[N];
        BURNETT_UNROLL for (int i = 0; i < N; ++i) sums[i] = load(weights) * load(f + i * lanes);
        for (int s = lanes; s < vectors_ * lanes; s += lanes) {
          const Vector weight = load(weights + s);
          BURNETT_UNROLL for (int i = 0; i < N; ++i) {
            sums[i] = MulAdd(weight, load(f + s * N + i * lanes), sums[i]);
          }
        }
        const int row = (chain.first_power + r) * polar::tile;
        BURNETT_UNROLL for (int i = 0; i + 1 < N; i += 2) {
          store_totals(sums[i], sums[i + 1], out[i][row], out[i + 1][row]);
        }
        if (N % 2 == 1) out[N - 1][row] = total(sums[N - 1]);
      }
      f += basis_.stride() * N;
    }
  }

  const RaySweep& ray_;
  const polar::Basis& basis_;
  const polar::DistributionRows rows_;
  const Element& element_;
  const Point direction_;
  const int ray_size_, vectors_;
  double *const slots_, *const f_, *const heights_, *const powers_;
  double trace_[gates][reach];

  // Of the present cell.
  double flow_[gates], load_[gates][reach];
  int sense_[gates];  // the flow's sign, to branch on without the vector units
  double* values_[gates];
  double columns_[N][N];
  double along_[N], curvature_[N], offset_[N], absorption_[N];
  // Of the present speeds. lu_ is [column][row]; the unit diagonal is that of U.
  Vector bell_[N], lu_[N][N];
};

}  // namespace burnett::plane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
