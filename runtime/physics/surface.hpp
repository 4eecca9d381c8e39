// What a wall does to the molecules that strike it, wherever it is and however it moves.
#pragma once

#include <optional>
#include <vector>

namespace burnett::physics {

struct Scattering {
  enum class Law { maxwell, cercignani_lampis };

  Law law = Law::maxwell;
  // The accommodation of the normal energy and of the tangential momentum. Maxwell's wall has one
  // number for both: the share that leaves diffusely.
  double normal = 1, tangential = 1;

  static Scattering maxwell(double share) { return {Law::maxwell, share, share}; }
  // The accommodation of a molecule's whole energy.
  double thermal() const {
    return law == Law::maxwell ? normal : (normal + tangential * (2 - tangential)) / 2;
  }
  bool operator==(const Scattering&) const = default;
};

// The wall absorbs a share of what arrives, and emits that share of a half Maxwellian.
struct Vapour {
  double pressure = 0;                  // in Pa
  std::vector<double> coefficients{1};  // the share: one for all species, or one for each
  std::vector<double> fractions{};      // of the pressure; empty for a single gas
};

struct Surface {
  // One for all species, or one for each.
  std::vector<Scattering> scattering = std::vector<Scattering>(1);
  std::optional<Vapour> vapour{};
  // No heat enters it. The wall's temperature is then only a first guess, or 0 if there is none.
  bool adiabatic = false;

  static Surface maxwell(double share) { return {{Scattering::maxwell(share)}}; }

  // That of one species, as if it were a single gas.
  Surface of_species(int a) const;
  // Roughly, the share of the molecules that forget how they arrived; 0 only for a mirror.
  double accommodation() const;
  // The same for their momentum along the wall, and for their energy, which an adiabatic wall
  // returns.
  double momentum_accommodation() const;
  double energy_accommodation() const;
  // The share that it takes of the molecules of one species.
  double absorbed(int a) const;
  // Maxwell's wall at a given temperature, with no vapour.
  bool is_plain() const;
};

}  // namespace burnett::physics
