// The collision law: all that a table depends on. Mass and diameter only scale it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace burnett::table {

class TabulatedPotential;

struct GasModel {
  enum class Kind { ipl, hard_sphere, vhs, vss, lennard_jones, potential, ab_initio };

  Kind kind = Kind::hard_sphere;
  double eta = 0;      // exponent of the force; inverse power law only
  double omega = 0.5;  // viscosity is proportional to T^omega; meaningless for a potential
  double alpha = 1;    // scattering exponent; 1 unless VSS
  // 0 for one gas. For an unlike pair, the mass of its first species over that of its second. The
  // first is the heavier, so this is at least 1.
  double mass_ratio = 0;
  // Ab initio: "argon", or "helium-argon" with the lighter first. Tabulated: the hash of the rows.
  std::string name{};
  // Tabulated only. Null in what CollisionTable::peek() returns.
  std::shared_ptr<const TabulatedPotential> potential{};

  static GasModel inverse_power_law(double eta) { return {Kind::ipl, eta, 0.5 + 2 / (eta - 1), 1}; }
  static GasModel hard_sphere() { return {}; }
  static GasModel vhs(double omega) { return {Kind::vhs, 0, omega, 1}; }
  static GasModel vss(double omega, double alpha) { return {Kind::vss, 0, omega, alpha}; }
  // In units of the well's depth and of sigma, so that one table serves every such gas.
  static GasModel lennard_jones() { return {Kind::lennard_jones}; }
  // table/potential.hpp reads the rows, and table/ab_initio.hpp gives the models of that kind.
  static GasModel tabulated(TabulatedPotential rows);

  // Whether its tensor depends on the temperature.
  bool is_potential() const { return kind >= Kind::lennard_jones; }
  bool is_pair() const { return mass_ratio != 0; }

  // The same law between two species, whose masses may come in either order.
  GasModel between(double mass, double other_mass) const;
  // The same law in one gas.
  GasModel alone() const;
};

inline constexpr double max_mass_ratio = 1e5;

// In K; for Lennard-Jones, in well depths.
struct TemperatureRange {
  double low = 0, high = 0;

  bool contains(double temperature) const { return temperature >= low && temperature <= high; }
  bool contains(const TemperatureRange& other) const {
    return contains(other.low) && contains(other.high);
  }
};

// What the table of a potential covers unless more is asked for, and the most that it can.
TemperatureRange default_temperatures(const GasModel& model);
TemperatureRange widest_temperatures(const GasModel& model);

// "ipl", "hard_sphere", "vhs", "vss", "lennard_jones", "potential" or "ab_initio".
std::string model_name(const GasModel& model);

// For people: "inverse power law, eta = 10".
std::string describe(const GasModel& model);

// Whether one table serves both. VSS with alpha = 1 is VHS; VHS with omega = 1/2 is hard spheres.
// Mass ratios must agree to 1e-9.
bool same_collisions(const GasModel& a, const GasModel& b);

// A parameter outside its model's range, for a message in the caller's own terms.
struct ParameterFault {
  std::string name;         // "eta", "omega", "alpha" or "mass_ratio"
  std::string requirement;  // "must be greater than 3, not 2.5"
};
std::optional<ParameterFault> check_parameters(const GasModel& model);

// The words of the command that makes a table of the model, from "coefgen" on. That of a potential
// covers the default temperatures and `cover`. A tabulated potential is named by its file().
std::vector<std::string> generate_arguments(const GasModel& model, int degree,
                                            const std::optional<TemperatureRange>& cover = {});
// The same, quoted for a shell: "coefgen generate --eta 10 --M0 24".
std::string generate_command(const GasModel& model, int degree,
                             const std::optional<TemperatureRange>& cover = {});

}  // namespace burnett::table
