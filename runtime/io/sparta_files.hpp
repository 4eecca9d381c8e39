// The species and VSS files of the DSMC code SPARTA: one record a line, fields between blanks, SI
// units and # comments. An ID that differs only in letter case serves if it is the only such one.
// Each failure is an InputError, with the line where there is one.
#pragma once

#include <optional>
#include <string_view>

#include "table/gas_model.hpp"

namespace burnett::io {

struct SpeciesRecord {
  double mass, charge;  // in kg and in elementary charges
};

// From the first record of `id`. Refuses a species with internal degrees of freedom.
SpeciesRecord parse_species_record(std::string_view bytes, std::string_view id);

struct VssRecord {
  table::GasModel model;
  double diameter, reference_temperature;
};

// From the last record of `id`, or of the pair `id id`.
VssRecord parse_vss_record(std::string_view bytes, std::string_view id);
// From the last record of two unlike species, in either order, if they have one. As in SPARTA,
// a negative number there stands for that of `means`.
std::optional<VssRecord> parse_vss_pair(std::string_view bytes, std::string_view id,
                                        std::string_view other_id, const VssRecord& means);

}  // namespace burnett::io
