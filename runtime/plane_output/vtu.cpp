// field.vtu: VTK's XML format for unstructured grids, with its arrays in base 64.
#include <fmt/format.h>

#include <bit>
#include <functional>

#include "plane_output/files.hpp"

namespace burnett::plane_output {
namespace {

static_assert(std::endian::native == std::endian::little);

void append_base64(base::StagedFile& file, std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  constexpr std::size_t piece = 3 << 16;
  for (std::string text; !bytes.empty(); bytes.remove_prefix(std::min(piece, bytes.size()))) {
    text.clear();
    for (std::size_t at = 0; at < std::min(piece, bytes.size()); at += 3) {
      const std::size_t count = std::min<std::size_t>(bytes.size() - at, 3);
      unsigned bits = 0;
      for (std::size_t i = 0; i < count; ++i)
        bits |= static_cast<unsigned char>(bytes[at + i]) << (16 - 8 * i);
      for (std::size_t i = 0; i < 4; ++i)
        text += i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=';
    }
    file.append(text);
  }
}

// XML has no place for a control character, nor for U+FFFE and U+FFFF.
std::string as_attribute(std::string_view text) {
  std::string escaped;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char c = text.front();
    if (text.starts_with("\xef\xbf\xbe") || text.starts_with("\xef\xbf\xbf")) {
      escaped += '?';
      text.remove_prefix(2);
    } else if (std::string_view("&<>\"'\t").find(c) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += static_cast<unsigned char>(c) < ' ' ? '?' : c;
    }
  }
  return escaped;
}

// Its length in bytes, then its values.
template <class Value>
void append_array(base::StagedFile& file, std::string_view type, std::string_view name,
                  int components, const std::vector<Value>& values) {
  const std::uint64_t size = values.size() * sizeof(Value);
  std::string bytes(reinterpret_cast<const char*>(&size), sizeof size);
  bytes.append(reinterpret_cast<const char*>(values.data()), size);
  file.append(
      fmt::format(R"(<DataArray type="{}" Name="{}" {}format="binary">)", type, as_attribute(name),
                  components > 1 ? fmt::format(R"(NumberOfComponents="{}" )", components) : ""));
  append_base64(file, bytes);
  file.append("</DataArray>\n");
}

void append_cells(base::StagedFile& file, const std::vector<geometry::Cell>& cells) {
  constexpr std::uint8_t triangle = 5, quadrilateral = 9;
  std::vector<std::int64_t> corners, ends;
  std::vector<std::uint8_t> types;
  for (const geometry::Cell& cell : cells) {
    corners.insert(corners.end(), cell.corners.begin(), cell.corners.begin() + cell.size());
    ends.push_back(std::ssize(corners));
    types.push_back(cell.size() == 3 ? triangle : quadrilateral);
  }
  append_array(file, "Int64", "connectivity", 1, corners);
  append_array(file, "Int64", "offsets", 1, ends);
  append_array(file, "UInt8", "types", 1, types);
}

}  // namespace

base::StagedFile stage_field(const std::filesystem::path& target, const plane::Field& field,
                             const physics::Mixture& gas) {
  base::StagedFile file(target, fmt::format(R"(<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<UnstructuredGrid>
<Piece NumberOfPoints="{}" NumberOfCells="{}">
<PointData Scalars="rho" Vectors="velocity" Tensors="stress">
)",
                                            field.places.size(), field.cells.size()));
  const auto append = [&](std::string_view name, auto value_of) {
    using Member = std::remove_cvref_t<std::invoke_result_t<decltype(value_of), plane::Gas&>>;
    std::vector<Member> values;
    values.reserve(field.gas.size());
    for (const plane::Gas& here : field.gas) values.push_back(std::invoke(value_of, here));
    constexpr std::size_t number = sizeof(double);
    append_array(file, "Float64", name, sizeof(Member) / number, values);
  };
  append("rho", &plane::Gas::rho);
  append("T", &plane::Gas::T);
  append("p", &plane::Gas::p);
  append("velocity", &plane::Gas::velocity);
  append("heat_flux", &plane::Gas::heat_flux);
  append("stress", &plane::Gas::stress);
  for (std::size_t a = 0; a < gas.ids().size(); ++a) {
    const std::string& id = gas.ids()[a];
    append("rho_" + id, [a](const plane::Gas& here) { return here.species[a].rho; });
    append("T_" + id, [a](const plane::Gas& here) { return here.species[a].T; });
    append("velocity_" + id, [a](const plane::Gas& here) { return here.species[a].velocity; });
  }

  file.append("</PointData>\n<Points>\n");
  std::vector<physics::Vector3> places;
  places.reserve(field.places.size());
  for (const Point place : field.places) places.push_back({place.x, place.y, 0});
  append_array(file, "Float64", "Points", 3, places);
  file.append("</Points>\n<Cells>\n");
  append_cells(file, field.cells);
  file.append("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  return file;
}

}  // namespace burnett::plane_output
