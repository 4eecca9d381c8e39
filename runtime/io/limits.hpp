// What a case may ask for. The physical ranges are wide of any real gas flow, and serve to catch a
// value in the wrong unit. docs/cases.md and data/case.schema.json repeat these figures.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

#include "base/csv_records.hpp"
#include "base/range.hpp"
#include "case/resolution.hpp"
#include "slab/scheme.hpp"

namespace burnett::io {

using base::Range;

struct CountRange {
  std::int64_t low, high;
};

namespace limits {

inline constexpr std::size_t text_bytes = std::size_t{64} << 20;  // a case or a profile
inline constexpr std::size_t gas_file_bytes = std::size_t{16} << 20;
inline constexpr std::size_t nesting = 16;
inline constexpr std::size_t keys_in_object = 256;
inline constexpr std::size_t json_values = 3'000'000;
inline constexpr std::size_t csv_columns = base::max_csv_columns;
inline constexpr std::size_t header_bytes = 1 << 16;
inline constexpr std::size_t lines_above_header = 1000;

inline constexpr std::size_t species = 32;
inline constexpr std::size_t id_bytes = 64;
inline constexpr std::size_t positions = 1'000'000;  // of the output, or of a profile
inline constexpr std::size_t times = 100'000;        // of the output, or of a wall's ramp
inline constexpr std::size_t distributions = 10'000;
inline constexpr std::size_t states = 10'000;
inline constexpr std::size_t sweep_points = 10'000;

inline constexpr CountRange M{2, cases::most_M};
inline constexpr CountRange nodes{3, cases::most_nodes};
inline constexpr CountRange cells{1, cases::most_cells};
inline constexpr CountRange degree{0, slab::max_dg_degree};
inline constexpr CountRange points{1, positions};
inline constexpr CountRange steps{1, 1'000'000'000'000'000};

inline constexpr Range any{std::numeric_limits<double>::lowest(),
                           std::numeric_limits<double>::max()};
inline constexpr Range mass{1e-28, 2e-24, "kg"};
inline constexpr Range diameter{1e-11, 5e-9, "m"};
inline constexpr Range viscosity{1e-7, 5e-3, "Pa s"};
inline constexpr Range well_depth{0.1, 1e6, "K"};
inline constexpr Range temperature{0.01, 1e8, "K"};
inline constexpr Range density{1e-25, 1e3, "kg/m^3"};
inline constexpr Range number_density{1e3, 1e29, "1/m^3"};
inline constexpr Range pressure{1e-20, 1e9, "Pa"};
inline constexpr Range velocity{-1e6, 1e6, "m/s"};
inline constexpr Range position{-1e30, 1e30, "m"};
inline constexpr Range time{0, 1e30, "s"};
inline constexpr Range duration{0, time.high, "s", true};
inline constexpr Range frequency{0, 1e30, "Hz", true};
inline constexpr Range mach{1, 100, "", true};
inline constexpr Range knudsen{1e-8, 1e12};
inline constexpr Range accommodation{0, 1};
inline constexpr Range tangential_accommodation{0, 2};
inline constexpr Range fraction{0, 1};
inline constexpr double fractions_slack = 1.001e-3;  // of their sum; three thirds of 0.333 pass
inline constexpr Range acceleration{-1e20, 1e20, "m/s^2"};
inline constexpr Range pressure_gradient{-1e20, 1e20, "Pa/m"};
inline constexpr Range temperature_gradient{-1e20, 1e20, "K/m"};
inline constexpr Range tolerance{0, 0.5, "", true};
inline constexpr Range accuracy{1e-6, 0.5};
inline constexpr Range cfl{0, 100, "", true};

}  // namespace limits
}  // namespace burnett::io
