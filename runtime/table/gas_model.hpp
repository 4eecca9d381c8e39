// The collision law: all that a table depends on. Mass and diameter only scale it.
#pragma once

#include <optional>
#include <string>

namespace burnett::table {

struct GasModel {
  enum class Kind { ipl, hard_sphere, vhs, vss };

  Kind kind = Kind::hard_sphere;
  double eta = 0;      // exponent of the force; inverse power law only
  double omega = 0.5;  // viscosity is proportional to T^omega; set for every kind
  double alpha = 1;    // scattering exponent; 1 unless VSS

  static GasModel inverse_power_law(double eta) { return {Kind::ipl, eta, 0.5 + 2 / (eta - 1), 1}; }
  static GasModel hard_sphere() { return {}; }
  static GasModel vhs(double omega) { return {Kind::vhs, 0, omega, 1}; }
  static GasModel vss(double omega, double alpha) { return {Kind::vss, 0, omega, alpha}; }
};

// "ipl", "hard_sphere", "vhs" or "vss".
std::string model_name(const GasModel& model);

// For people: "inverse power law, eta = 10".
std::string describe(const GasModel& model);

// Whether one table serves both. VSS with alpha = 1 is VHS; VHS with omega = 1/2 is hard spheres.
bool same_collisions(const GasModel& a, const GasModel& b);

// A parameter outside its model's range, for a message in the caller's own terms.
struct ParameterFault {
  std::string name;         // "eta", "omega" or "alpha"
  std::string requirement;  // "must be greater than 3, not 2.5"
};
std::optional<ParameterFault> check_parameters(const GasModel& model);

// The command that makes a table of the model: "coefgen generate --eta 10 --M0 24".
std::string generate_command(const GasModel& model, int degree);

}  // namespace burnett::table
