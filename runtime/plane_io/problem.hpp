// A planar flow as the user gave it, in SI units. What is empty gets a default from plane_policy/.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "case/problem.hpp"
#include "geometry/mesh.hpp"
#include "geometry/region.hpp"

namespace burnett::plane_io {

// Linear between strictly increasing positions along an axis, and constant beyond them. A uniform
// temperature has one value.
struct WallTemperature {
  int axis = 0;  // 0 for x, 1 for y
  std::vector<double> positions{0}, values{0};

  double at(geometry::Point place) const;
};

struct Wall {
  WallTemperature temperature;  // 0 if it is adiabatic, or a mirror that has none
  physics::Vector3 velocity{};  // along the wall, to within a part in a thousand
  double spin = 0;              // rad/s, anticlockwise about `axle`
  geometry::Point axle;         // the centre of its circle
  physics::Surface surface{};

  physics::Vector3 velocity_at(geometry::Point place) const;
  // Whether any species evaporates from it, or condenses on it.
  bool exchanges_gas() const;
};

// An inlet or outlet that holds the pressure of this gas, which is at rest.
struct Opening {
  physics::GasState reservoir;
  double pressure;  // as the case gave it
};

struct Boundary {
  std::string name;
  // An inflow always has its state. Only the sides of a box are periodic, in opposite pairs.
  std::variant<Wall, cases::Inflow, walls::Periodic, cases::Vacuum, cases::Mirror, Opening> rule;

  template <class Rule>
  bool is() const {
    return std::holds_alternative<Rule>(rule);
  }
};

struct CutBox {
  geometry::Box box;
  std::vector<geometry::Body> bodies;
  std::vector<std::filesystem::path> files;  // of each body, absolute; empty unless it is SPARTA's
  geometry::Outline outline;
};

struct MeshFile {
  std::filesystem::path file;  // absolute
  double scale = 1;
  std::shared_ptr<const geometry::Mesh> mesh;  // in metres
};

// What solve.accuracy may name: the columns of profile.csv and of surface.csv, and the totals.
inline constexpr std::array<std::string_view, 18> judged_columns = {
    "rho",      "ux",        "uy",        "uz",    "T",    "p",
    "sigma_xx", "sigma_xy",  "sigma_yy",  "qx",    "qy",   "pressure",
    "shear",    "heat_flux", "mass_flux", "force", "heat", "mass_flow"};
// Those of profile.csv for each species of a mixture, which come after them.
inline constexpr std::array<std::string_view, 5> species_columns = {"rho", "ux", "uy", "uz", "T"};
std::vector<std::string> judged_columns_of(const physics::Mixture& gas);

inline constexpr int most_speeds = 128, most_angles = 1024, most_refinement = 10;
inline constexpr std::size_t most_cells = 16'000'000;
inline constexpr std::size_t most_probes = 500'000, most_body_points = 500'000;
inline constexpr std::size_t most_boundaries = 64, most_name_bytes = 256;

// All that is not the flow itself.
struct Settings {
  cases::CollisionSettings collision;  // M0 is at least 3
  std::optional<int> speeds, angles;   // velocity.*, like the next two
  std::optional<physics::Vector3> centre;
  std::optional<double> temperature;
  std::optional<int> degree;      // domain.degree: 1 or 2
  std::optional<int> refinement;  // domain.refinement
  std::optional<double> tolerance;
  std::optional<std::int64_t> max_steps;
  std::map<std::string, double> accuracy;  // by judged column; a plain number sets them all
  std::optional<bool> self_check;
  std::vector<geometry::Point> at;  // output.at
  std::optional<double> checkpoint_seconds;
};

struct Problem {
  physics::Mixture gas;
  std::variant<CutBox, MeshFile> domain;
  // In the numbering of the outline or the mesh. A side of a box that bodies cover is still here.
  std::vector<Boundary> boundaries;
  physics::GasState initial;
  physics::Vector3 acceleration{};
  Settings settings;
};

}  // namespace burnett::plane_io
