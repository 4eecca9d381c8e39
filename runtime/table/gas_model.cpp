#include "table/gas_model.hpp"

#include <fmt/format.h>

#include <cmath>

namespace burnett::table {
namespace {

using Kind = GasModel::Kind;

// Forgives the last digits of a parameter that went through text or arithmetic.
bool same_parameter(double a, double b) {
  return std::abs(a - b) <= 1e-12 * std::abs(a);
}

std::optional<ParameterFault> check_range(const char* name, double value, double low, double high) {
  if (value >= low && value <= high) return std::nullopt;
  return ParameterFault{name, fmt::format("must be from {} to {}, not {}", low, high, value)};
}

}  // namespace

std::string model_name(const GasModel& model) {
  if (model.kind == Kind::ipl) return "ipl";
  if (model.kind == Kind::hard_sphere) return "hard_sphere";
  return model.kind == Kind::vhs ? "vhs" : "vss";
}

std::string describe(const GasModel& model) {
  if (model.kind == Kind::ipl) return fmt::format("inverse power law, eta = {}", model.eta);
  if (model.kind == Kind::hard_sphere) return "hard spheres";
  if (model.kind == Kind::vhs) return fmt::format("VHS, omega = {}", model.omega);
  return fmt::format("VSS, omega = {}, alpha = {}", model.omega, model.alpha);
}

bool same_collisions(const GasModel& a, const GasModel& b) {
  if (a.kind == Kind::ipl || b.kind == Kind::ipl) {
    return a.kind == b.kind && same_parameter(a.eta, b.eta);
  }
  return same_parameter(a.omega, b.omega) && same_parameter(a.alpha, b.alpha);
}

std::optional<ParameterFault> check_parameters(const GasModel& model) {
  if (model.kind == Kind::ipl) {
    if (model.eta > 3 && std::isfinite(model.eta)) return std::nullopt;
    return ParameterFault{"eta", fmt::format("must be a finite number above 3, not {}", model.eta)};
  }
  // From hard spheres to Maxwell molecules.
  if (auto fault = check_range("omega", model.omega, 0.5, 1)) return fault;
  // Real gases have 1 to about 2.2.
  return check_range("alpha", model.alpha, 0.1, 10);
}

std::string generate_command(const GasModel& model, int degree) {
  std::string flags = "--hard-sphere";
  if (model.kind == Kind::ipl) flags = fmt::format("--eta {}", model.eta);
  if (model.kind == Kind::vhs || model.kind == Kind::vss) {
    flags = fmt::format("--omega {}", model.omega);
  }
  if (model.kind == Kind::vss) flags += fmt::format(" --alpha {}", model.alpha);
  return fmt::format("coefgen generate {} --M0 {}", flags, degree);
}

}  // namespace burnett::table
