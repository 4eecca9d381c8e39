// profile.csv and surface.csv.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/csv_writer.hpp"
#include "io/text.hpp"
#include "plane_output/files.hpp"

namespace burnett::plane_output {

base::StagedFile stage_profile(const std::filesystem::path& target,
                               const std::vector<ProfileRow>& profile,
                               const physics::Mixture& gas) {
  std::vector<std::string> names = plane_io::judged_columns_of(gas);
  names.erase(names.begin() + gas_columns, names.begin() + plane_io::judged_columns.size());
  for (std::string& name : names) name = io::csv_field(name);
  io::CsvWriter csv(target, fmt::format("x,y,{}", fmt::join(names, ",")));
  for (const ProfileRow& row : profile) {
    csv.field(row.place.x);
    csv.field(row.place.y);
    csv.row(columns_of(row.gas));
  }
  return csv.finish();
}

base::StagedFile stage_surface(const std::filesystem::path& target,
                               const std::vector<SurfaceRow>& surface,
                               const std::vector<plane_io::Boundary>& boundaries) {
  const bool with_temperature = std::ranges::any_of(boundaries, is_adiabatic);
  io::CsvWriter csv(target, std::string("boundary,x,y,length,pressure,shear,heat_flux,mass_flux") +
                                (with_temperature ? ",temperature" : ""));
  for (const auto& [point, load] : surface) {
    csv.field(io::csv_field(boundaries[point.boundary].name));
    const std::array values = {point.place.x, point.place.y,  point.length,   load.pressure,
                               load.shear,    load.heat_flux, load.mass_flux, load.temperature};
    csv.row(std::span(values).first(values.size() - (with_temperature ? 0 : 1)));
  }
  return csv.finish();
}

}  // namespace burnett::plane_output
