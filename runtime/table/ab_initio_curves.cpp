// The published ab initio potentials. docs/potentials.md says where each was read.
#include <array>
#include <cmath>
#include <vector>

#include "table/potential_curve.hpp"

namespace burnett::table {
namespace {

constexpr int last_power = 16;
constexpr double nanometre = 1e-9, bohr = 0.052917720859e-9;  // m
constexpr double hartree = 315774.65;                         // K

// (p0 + p1 x + p2 x^2) exp(a1 x + a2 x^2 + b1 / x + b2 / x^2)
struct Repulsion {
  double p0, p1, p2, a1, a2, b1, b2;
};

// V = sum of the repulsions - sum_n C_n P(n + 1, damping x) / x^n, where P is the regularised lower
// incomplete gamma function: the form of Tang and Toennies.
struct DampedForm {
  double length, energy;  // the units of x and of V, in m and K
  double innermost;       // the least x at which the form holds
  std::vector<Repulsion> repulsions;
  double damping;
  std::array<double, last_power + 1> dispersion;  // C_n
};

// The coefficients C_6, C_8, ... in their places. Those that are not given follow by the recurrence
// C_n = C_(n-6) (C_(n-2) / C_(n-4))^3.
std::array<double, last_power + 1> even_powers(const std::vector<double>& given) {
  std::array<double, last_power + 1> c{};
  for (std::size_t i = 0, n = 6; n <= last_power; ++i, n += 2) {
    c[n] = i < given.size() ? given[i] : c[n - 6] * std::pow(c[n - 2] / c[n - 4], 3);
  }
  return c;
}

// In the form's own units.
ValueAndSlope evaluate_form(const DampedForm& form, double x) {
  const double inverse = 1 / x;
  ValueAndSlope sum{0, 0};
  for (const Repulsion& term : form.repulsions) {
    const double exponent = x * (term.a1 + x * term.a2) + inverse * (term.b1 + inverse * term.b2);
    if (exponent < -70) continue;
    const double rate =
        term.a1 + 2 * x * term.a2 - inverse * inverse * (term.b1 + 2 * inverse * term.b2);
    const double factor = term.p0 + x * (term.p1 + x * term.p2), power = std::exp(exponent);
    sum.value += factor * power;
    sum.slope += (term.p1 + 2 * x * term.p2 + factor * rate) * power;
  }

  const double y = form.damping * x;
  if (y > 80) {  // every P is 1 as a double
    double value = 0, slope = 0;
    for (int n = last_power; n > 0; --n) {
      value = (value + form.dispersion[n]) * inverse;
      slope = (slope + n * form.dispersion[n]) * inverse;
    }
    return {sum.value - value, sum.slope + slope * inverse};
  }
  // P(n + 1, y) is the sum over k > n of the Poisson terms e^-y y^k / k!.
  std::array<double, last_power + 1> poisson{std::exp(-y)}, powers{1};
  double tail = 1 - poisson[0];
  for (int n = 1; n <= last_power; ++n) {
    poisson[n] = poisson[n - 1] * (y * (1.0 / n));
    powers[n] = powers[n - 1] * inverse;
    tail -= poisson[n];
  }
  if (tail < 1e-4) {  // the difference has cancelled
    double term = poisson[last_power];
    tail = 0;
    for (int k = last_power + 1; term > 1e-17 * tail; ++k) tail += term *= y / k;
  }
  for (int n = last_power; n > 0; tail += poisson[n--]) {
    const double term = form.dispersion[n] * powers[n];
    sum.value -= term * tail;
    sum.slope -= term * (form.damping * poisson[n] - n * tail * inverse);
  }
  return sum;
}

// Further in, the fitted forms turn over. A screened Coulomb potential of matching value and slope
// takes their place.
PotentialCurve continued_form(const DampedForm& form) {
  const ValueAndSlope join = evaluate_form(form, form.innermost);
  const double screening = -join.slope / join.value - 1 / form.innermost;
  return [form, join, screening](double r) -> ValueAndSlope {
    const double x = r / form.length;
    if (x >= form.innermost) {
      const ValueAndSlope own = evaluate_form(form, x);
      return {form.energy * own.value, form.energy / form.length * own.slope};
    }
    const double value =
        form.energy * join.value * form.innermost / x * std::exp(screening * (form.innermost - x));
    return {value, -value * (screening + 1 / x) / form.length};
  };
}

// Przybytek and others (2010), without retardation.
DampedForm helium_form() {
  return {bohr,
          hartree,
          1,
          {{-25.4701669416621, 269.244425630616, -56.3879970402079, -3.64890303652830, 0, 0, 0},
           {38.7957487310071, -2.76577136772754, 0, -2.36824871743591, 0, 0, 0}},
          4.09423805117871,
          {0, 0, 0, 5.77235e-7, -3.5322e-5, 1.377841e-6, 1.461830, 0, 14.12350, 0, 183.7497, -76.74,
           3372, -3806, 85340, -170700, 2.86e6}};
}

// Hellmann, Bich and Vogel (2008).
DampedForm neon_form() {
  return {nanometre,
          1,
          0.4 * 0.30894556,
          {{4.02915058383e7, 0, 0, -42.8654039586, -3.33818674327, -5.34644860719e-2,
            5.01774999419e-3}},
          49.2438731676,
          even_powers({4.40676750157e-2, 1.64892507701e-3, 7.90473640524e-5, 4.85489170103e-6,
                       3.82012334054e-7, 3.85106552963e-8})};
}

// Jaeger, Hellmann, Bich and Vogel (2009).
DampedForm argon_form() {
  return {nanometre,
          1,
          0.4 * 0.376182,
          {{4.61330146e7, 0, 0, -29.8337630, -9.71208881, 2.75206827e-2, -1.01489050e-2}},
          40.2517211,
          even_powers({4.42812017e-1, 3.26707684e-2, 2.45656537e-3, 1.88246247e-4, 1.47012192e-5,
                       1.17006343e-6})};
}

// Jaeger, Hellmann, Bich and Vogel (2016).
DampedForm krypton_form() {
  return {nanometre,       1,
          0.3 * 0.4015802, {{3.200711798e7, 0, 0, -24.30565544, -14.35536209, -4.532273868e-2, 0}},
          27.86344368,     even_powers({0.8992209265, 7.316713603e-2, 7.835488511e-3})};
}

// Hellmann, Jaeger and Bich (2017).
DampedForm xenon_form() {
  return {
      nanometre,      1,
      0.3 * 0.437798, {{5.79317071e7, 0, 0, -20.8311994, -14.7746919, -0.289687722, 2.58976595e-2}},
      24.4337880,     even_powers({2.00298034, 0.199130481, 2.86841040e-2})};
}

// The well of an unlike pair is that of Waldman and Hagler's rule. In units of the well the noble
// gases have nearly one shape, and the pair takes the mean of its two.
PotentialCurve combined_curve(const PotentialCurve& first, const PotentialCurve& second) {
  if (!first || !second) return {};
  const PotentialWell a = well_of(first), b = well_of(second);
  const double sixth = (std::pow(a.size, 6) + std::pow(b.size, 6)) / 2;
  const PotentialWell well{std::sqrt(a.depth * b.depth) * std::pow(a.size * b.size, 3) / sixth,
                           std::pow(sixth, 1.0 / 6)};
  return [first, second, a, b, well](double r) {
    ValueAndSlope sum{0, 0};
    const auto add = [&](const PotentialCurve& curve, const PotentialWell& own) {
      const double stretch = own.size / well.size, share = well.depth / own.depth / 2;
      const ValueAndSlope term = curve(stretch * r);
      sum.value += share * term.value;
      sum.slope += share * stretch * term.slope;
    };
    add(first, a);
    add(second, b);
    return sum;
  };
}

PotentialCurve gas_curve(std::string_view name) {
  if (name == "helium") return continued_form(helium_form());
  if (name == "neon") return continued_form(neon_form());
  if (name == "argon") return continued_form(argon_form());
  if (name == "krypton") return continued_form(krypton_form());
  if (name == "xenon") return continued_form(xenon_form());
  return {};
}

}  // namespace

PotentialCurve ab_initio_curve(std::string_view name) {
  const std::size_t dash = name.find('-');
  if (dash == std::string_view::npos) return gas_curve(name);
  return combined_curve(gas_curve(name.substr(0, dash)), gas_curve(name.substr(dash + 1)));
}

}  // namespace burnett::table
