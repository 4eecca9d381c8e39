// The domain of a planar case: a box with its bodies, or a mesh file.
#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "geometry/pieces.hpp"
#include "io/text.hpp"
#include "plane_io/case_sections.hpp"
#include "plane_io/gmsh_file.hpp"
#include "plane_io/sparta_surface.hpp"

namespace burnett::plane_io {
namespace {

namespace fs = std::filesystem;

constexpr io::Range length_range{1e-15, 1e15, "m"};

// Calls `parse` with the bytes of the file that the node names, and sets `file` to its full path.
template <class Parse>
auto parse_named_file(const io::CaseNode& node, const fs::path& folder, std::size_t most_bytes,
                      fs::path& file, Parse parse) {
  const fs::path given = io::locate(folder, node.text());
  try {
    const std::string bytes = base::read_file(given, most_bytes);
    file = fs::canonical(given);
    return io::located(given.string(), [&] { return parse(bytes); });
  } catch (const InputError& error) {
    node.fail(error.what());
  }
}

geometry::Box read_box(const io::CaseNode& node) {
  const std::array keys = {node.at("x", "the box's ends, as [a, b] in m"),
                           node.at("y", "the box's ends, as [a, b] in m")};
  const std::array ends = {keys[0].increasing(io::limits::position, 2, 2),
                           keys[1].increasing(io::limits::position, 2, 2)};
  const geometry::Box box{{ends[0][0], ends[1][0]}, {ends[0][1], ends[1][1]}};
  for (const int axis : {0, 1}) {
    const double low = ends[axis][0], high = ends[axis][1];
    if (!length_range.contains(high - low)) {
      keys[axis].fail("its length " + io::range_requirement(length_range, high - low));
    }
    if (high - low < 1e-6 * std::max({extent(box), -low, high})) {
      keys[axis].fail(
          "its length must be at least a millionth of the box's other side, and of "
          "its distance from the origin");
    }
  }
  return box;
}

void warn_if_inside_out(const geometry::Body& body, std::size_t index,
                        base::Diagnostics& warnings) {
  for (const geometry::Path& path : std::get<std::vector<geometry::Path>>(body.shape)) {
    if (!path.closed || geometry::signed_area(path.points) <= 0) continue;
    return base::warn(warnings, "inside_out", fmt::format("domain.bodies[{}].sparta", index),
                      fmt::format("the loop through {} runs anticlockwise, so SPARTA would put the "
                                  "gas inside it. Here it is a solid, with the gas outside",
                                  shown(path.points.front())));
  }
}

void add_body(const io::CaseNode& node, const fs::path& folder, CutBox& domain,
              base::Diagnostics& warnings) {
  node.allow({"name", "circle", "polygon", "sparta"});
  geometry::Body& body = domain.bodies.emplace_back();
  fs::path& file = domain.files.emplace_back();
  body.name = node.at("name", "the name of its entry in boundaries").text();
  const std::string_view kind = node.one_of({"circle", "polygon", "sparta"});
  const io::CaseNode shape = node.at(kind, "");
  if (kind == "circle") {
    shape.allow({"centre", "radius"});
    body.shape = geometry::Circle{read_point(shape.at("centre", "[x, y] in m")),
                                  shape.number_at("radius", length_range)};
  } else if (kind == "polygon") {
    geometry::Path path;
    for (const io::CaseNode& point : shape.items(3, most_body_points)) {
      path.points.push_back(read_point(point));
    }
    body.shape = std::vector{std::move(path)};
  } else {
    body.shape = parse_named_file(shape, folder, io::limits::text_bytes, file, parse_surface);
    warn_if_inside_out(body, domain.bodies.size() - 1, warnings);
  }
}

BoundaryNames read_cut_box(const io::CaseNode& node, const fs::path& folder, Case& result) {
  if (const auto scale = node.find("scale")) {
    scale->fail("has no effect without domain.mesh; a box and its bodies are in metres");
  }
  CutBox domain;
  domain.box = read_box(node);
  std::vector<std::string> names(geometry::box_sides.begin(), geometry::box_sides.end());
  if (const auto bodies = node.find("bodies")) {
    for (const io::CaseNode& item : bodies->items(0, most_boundaries - names.size())) {
      add_body(item, folder, domain, result.warnings);
      const std::string& name = domain.bodies.back().name;
      const io::CaseNode key = item.at("name", "");
      if (name.size() > most_name_bytes) {
        key.fail(fmt::format("may have at most {} bytes", most_name_bytes));
      }
      if (std::ranges::any_of(names, [&](const auto& used) { return io::same_name(used, name); })) {
        key.fail(
            fmt::format("\"{}\" is already the name of a side or another body; letter case "
                        "does not count",
                        name));
      }
      names.push_back(name);
    }
  }
  domain.outline =
      io::located("domain.bodies", [&] { return outline_of(domain.box, domain.bodies); });
  result.problem.domain = std::move(domain);
  return {names, {}};
}

BoundaryNames read_mesh_file(const io::CaseNode& node, const fs::path& folder, Case& result) {
  node.forbid({"x", "y", "bodies"}, "domain.mesh, which gives the whole shape");
  MeshFile domain;
  domain.scale = node.find_number("scale", length_range).value_or(1);
  const io::CaseNode key = node.at("mesh", "");
  NamedMesh named =
      parse_named_file(key, folder, most_mesh_bytes, domain.file,
                       [&](std::string_view bytes) { return read_gmsh(bytes, domain.scale); });
  if (named.names.size() > most_boundaries) {
    key.fail(
        fmt::format("its boundary has {} names, and the limit is {}; put curves of one kind in "
                    "one Physical Curve",
                    named.names.size(), most_boundaries));
  }
  domain.mesh = std::make_shared<const geometry::Mesh>(std::move(named.mesh));
  result.problem.domain = std::move(domain);
  return {std::move(named.names), std::move(named.inside)};
}

}  // namespace

BoundaryNames read_domain(const io::CaseNode& node, const fs::path& folder, Case& result) {
  node.allow({"x", "y", "bodies", "mesh", "scale", "refinement", "degree"});
  return node.find("mesh") ? read_mesh_file(node, folder, result)
                           : read_cut_box(node, folder, result);
}

}  // namespace burnett::plane_io
