// One cell of a sweep. plain_sweep.cpp is its plain twin.
#if defined(BURNETT_PLANE_CELL_SOLVER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef BURNETT_PLANE_CELL_SOLVER_INL
#undef BURNETT_PLANE_CELL_SOLVER_INL
#else
#define BURNETT_PLANE_CELL_SOLVER_INL
#endif

#include <hwy/contrib/math/math-inl.h>

#include "plane/cell_sweep.hpp"
#include "simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace burnett::plane::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

template <int Sides, int Degree>
class CellSolver {
  static constexpr int per_side = Degree + 1;
  static constexpr int N = Sides == 3 ? per_side * (per_side + 1) / 2 : per_side * per_side;
  static constexpr int gates = Sides * per_side;           // the points of the sides
  static constexpr int reach = Sides == 3 ? N : per_side;  // the points that one of them sees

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
      solve_chains(v);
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
    for (int i = 0; i < N; ++i) {
      const polar::Lane source = ray_.source.at(first + i);
      const polar::Lane polynomial = ray_.powers.at(first + i);
      const double area = ray_.grid.points()[first + i].area;
      const Point u{source[rows_.ux], source[rows_.uy]};
      const double across = cross(direction_, u);
      along_[i] = dot(direction_, u);
      curvature_[i] = -source[rows_.sharpness];
      offset_[i] = curvature_[i] * across * across;
      absorption_[i] = area * source[rows_.rate];
      for (int k = 0; k < chains; ++k) heights_[k * N + i] = area * source[rows_.first_height + k];
      for (int r = 0; r < powers; ++r) powers_[r * N + i] = area * polynomial[r];
    }
  }

  // L U, with the inverse pivots on the diagonal. The matrix's symmetric part is positive, so it
  // needs no exchanges.
  HWY_INLINE void factor(int first_speed) {
    const Vector speed = load(basis_.speed_row() + first_speed),
                 slowness = load(basis_.slowness_row() + first_speed);
    BURNETT_UNROLL for (int i = 0; i < N; ++i) {
      const Vector c = speed - all(along_[i]);
      const Vector exponent = MulAdd(all(curvature_[i]) * c, c, all(offset_[i]));
      bell_[i] = slowness * hn::Exp(Tag(), Max(exponent, all(polar::least_exponent)));
    }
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
    }
  }

  HWY_INLINE void substitute(Vector (&f)[N]) const {
    BURNETT_UNROLL for (int j = 0; j < N; ++j) {
      f[j] = f[j] * lu_[j][j];
      BURNETT_UNROLL for (int i = j + 1; i < N; ++i) f[i] = NegMulAdd(lu_[j][i], f[j], f[i]);
    }
    BURNETT_UNROLL for (int j = N - 1; j > 0; --j) {
      BURNETT_UNROLL for (int i = j - 1; i >= 0; --i) f[i] = NegMulAdd(lu_[j][i], f[j], f[i]);
    }
  }

  HWY_INLINE void solve_chains(int v) {
    const Vector speed = load(basis_.speed_row() + v * lanes);
    const Vector gaussian =
        load(basis_.gaussian(ray_.angle) + v * lanes) * load(basis_.slowness_row() + v * lanes);
    const int stride = basis_.stride();
    int k = 0;
    for (const polar::Modes::Chain& chain : basis_.modes().chains()) {
      Vector f[N];
      const double* power = powers_ + (chain.first_power + chain.degree) * N;
      BURNETT_UNROLL for (int i = 0; i < N; ++i) f[i] = all(power[i]);
      for (int r = chain.degree; r > 0; --r) {
        power -= N;
        BURNETT_UNROLL for (int i = 0; i < N; ++i) f[i] = MulAdd(f[i], speed, all(power[i]));
      }
      BURNETT_UNROLL for (int i = 0; i < N; ++i) {
        f[i] = MulAdd(all(heights_[k * N + i]), bell_[i], gaussian * f[i]);
      }

      const int place = k * stride + v * lanes;
      BURNETT_UNROLL for (int gate = 0; gate < gates; ++gate) {
        if (flow_[gate] >= 0) continue;
        const Vector entering = load(values_[gate] + place);
        BURNETT_UNROLL for (int w = 0; w < reach; ++w) {
          f[seen(gate, w)] = MulAdd(all(load_[gate][w]), entering, f[seen(gate, w)]);
        }
      }
      substitute(f);
      BURNETT_UNROLL for (int gate = 0; gate < gates; ++gate) {
        if (flow_[gate] <= 0) continue;
        Vector leaving = all(trace_[gate][0]) * f[seen(gate, 0)];
        BURNETT_UNROLL for (int w = 1; w < reach; ++w) {
          leaving = MulAdd(all(trace_[gate][w]), f[seen(gate, w)], leaving);
        }
        store(leaving, values_[gate] + place);
      }
      BURNETT_UNROLL for (int i = 0; i < N; ++i) store(f[i], f_ + place * N + i * lanes);
      ++k;
    }
  }

  HWY_INLINE void sum_speeds(int first) {
    double* out[N];
    for (int i = 0; i < N; ++i) out[i] = &ray_.powers.at(first + i)[0];
    const double* f = f_;
    for (const polar::Modes::Chain& chain : basis_.modes().chains()) {
      for (int r = 0; r <= chain.degree; ++r) {
        Vector sums[N];
        BURNETT_UNROLL for (Vector& sum : sums) sum = all(0);
        for (int s = 0; s < vectors_ * lanes; s += lanes) {
          const Vector weight = load(basis_.weighted_power(r) + s);
          BURNETT_UNROLL for (int i = 0; i < N; ++i) {
            sums[i] = MulAdd(weight, load(f + s * N + i * lanes), sums[i]);
          }
        }
        const int row = (chain.first_power + r) * polar::tile;
        BURNETT_UNROLL for (int i = 0; i < N; ++i) out[i][row] = total(sums[i]);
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
  double* values_[gates];
  double columns_[N][N];
  double along_[N], curvature_[N], offset_[N], absorption_[N];
  // Of the present speeds. lu_ is [column][row]; the unit diagonal is that of U.
  Vector bell_[N], lu_[N][N];
};

}  // namespace burnett::plane::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
