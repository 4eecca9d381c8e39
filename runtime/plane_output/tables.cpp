// profile.csv and surface.csv.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/csv_writer.hpp"
#include "io/text.hpp"
#include "plane_output/files.hpp"

namespace burnett::plane_output {

base::StagedFile stage_profile(const std::filesystem::path& target,
                               const std::vector<ProfileRow>& profile) {
  const std::span names(plane_io::judged_columns.data(), gas_columns);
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
  io::CsvWriter csv(target, "boundary,x,y,length,pressure,shear,heat_flux,mass_flux");
  for (const auto& [point, load] : surface) {
    csv.field(io::csv_field(boundaries[point.boundary].name));
    csv.row(std::array{point.place.x, point.place.y, point.length, load.pressure, load.shear,
                       load.heat_flux, load.mass_flux});
  }
  return csv.finish();
}

}  // namespace burnett::plane_output
