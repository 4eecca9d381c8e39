// The sections of a Gmsh file, as chapter "Gmsh file formats" of its manual lays them out.
#include "plane_io/gmsh_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.hpp"
#include "plane_io/gmsh_input.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_io {
namespace {

constexpr std::size_t most_nodes = 5 * most_cells, most_elements = 2 * most_cells;
constexpr std::size_t most_groups = 1000;  // of one entity

struct ElementKind {
  int type, corners, nodes;
};
constexpr ElementKind element_kinds[] = {{2, 3, 3},  {3, 4, 4}, {9, 3, 6}, {10, 4, 9},
                                         {16, 4, 8}, {1, 2, 2}, {8, 2, 3}, {15, 1, 1}};
constexpr int solid_types[] = {4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93};

class GmshParser {
 public:
  explicit GmshParser(std::string_view bytes) : in_(bytes) {}

  GmshFile parse() {
    read_format();
    for (auto name = in_.open_section(); !name.empty(); name = in_.open_section()) {
      if (name == "PhysicalNames") {
        read_names();
      } else if (!old_ && (name == "Entities" || name == "PartitionedEntities")) {
        read_curves(name != "Entities");
        in_.skip_section();
        continue;
      } else if (name == "Nodes" || name == "ParametricNodes") {
        if (!tags_.empty()) in_.fail("a second section of nodes; save the mesh as one");
        old_ ? read_old_nodes(name != "Nodes") : read_nodes();
        sort_tags();
      } else if (name == "Elements") {
        old_ ? read_old_elements() : read_elements();
      } else {
        in_.skip_section();
        continue;
      }
      in_.close_section();
    }
    return std::move(file_);
  }

 private:
  void read_format() {
    auto name = in_.open_section();
    while (!name.empty() && name != "MeshFormat" && name != "NOD") name = in_.open_section();
    if (name.empty()) {
      throw InputError(
          "this is not a Gmsh mesh, since it has no $MeshFormat. From a .geo file, "
          "`gmsh -2` makes one");
    }
    std::string_view words = name == "NOD" ? "1" : in_.line();
    const std::string_view version = io::take_word(words), binary = io::take_word(words),
                           size_bytes = io::take_word(words);
    const double number = io::parse_number(version).value_or(0);
    old_ = number >= 2 && number <= 2.2;
    if (!old_ && number != 4.1) {
      in_.fail(
          fmt::format("the format's version is \"{}\"; save the mesh as 4.1 or 2.2, with "
                      "`-format msh41`",
                      io::excerpt(version)));
    }
    if (binary == "1" && (size_bytes == "8" || (size_bytes == "4" && !old_))) {
      in_.start_binary(size_bytes == "8" ? 8 : 4);
    } else if (binary != "0") {
      in_.fail(R"(the version must be followed by "0 8" for ASCII or "1 8" for binary)");
    }
    in_.close_section();
  }

  void read_names() {
    for (auto left = in_.count_line("names", most_elements); left > 0; --left) {
      std::string_view words = in_.line();
      const std::string_view dimension = io::take_word(words);
      const auto tag = io::parse_number(io::take_word(words));
      if (!tag || std::abs(*tag) > INT32_MAX) in_.fail("expected a dimension, a tag and a name");
      std::string_view name = io::trimmed(words);
      if (name.size() >= 2 && name.front() == '"' && name.back() == '"') {
        name = io::trimmed(name.substr(1, name.size() - 2));
      }
      if (dimension != "1" || name.empty()) continue;
      if (name.size() > most_name_bytes) in_.fail("the name is too long");
      std::string text = io::as_utf8(name);
      std::ranges::replace_if(
          text, [](unsigned char byte) { return byte < 0x20; }, ' ');
      file_.curve_names[static_cast<std::int64_t>(std::abs(*tag))] = text;
    }
  }

  std::vector<std::int64_t> read_tags(std::size_t most) {
    std::vector<std::int64_t> tags;
    for (auto left = in_.count("tags", most); left > 0; --left) {
      tags.push_back(std::abs(in_.integer()));
    }
    return tags;
  }

  // The points come first, and the surfaces are of no interest.
  void read_curves(bool partitioned) {
    if (partitioned) {
      in_.size();
      for (auto left = 2 * in_.count("ghosts", most_elements); left > 0; --left) in_.integer();
    }
    std::array<std::size_t, 4> counts{};
    for (std::size_t& count : counts) count = in_.count("entities", most_elements);
    for (std::size_t entity = 0; entity < counts[0] + counts[1]; ++entity) {
      const bool is_curve = entity >= counts[0];
      const std::int64_t tag = in_.integer();
      const bool of_curve = !partitioned || in_.integer() == 1;  // and not a seam in a surface
      if (partitioned) {
        in_.integer();
        read_tags(most_elements);
      }
      for (int k = 0; k < (is_curve ? 6 : 3); ++k) in_.real();
      const std::vector<std::int64_t> groups = read_tags(most_groups);
      if (is_curve) read_tags(most_elements);
      if (is_curve && of_curve) groups_of_curve_[tag] = groups;
    }
  }

  void read_position() {
    std::array<double, 3> position{};
    for (double& value : position) {
      value = in_.real();
      if (!io::limits::position.contains(value)) in_.fail(fmt::format("a coordinate is {}", value));
    }
    file_.nodes.push_back({position[0], position[1]});
    file_.z.push_back(position[2]);
  }

  std::uint64_t read_tag() { return old_ && in_.is_binary() ? in_.integer() : in_.size(); }

  void read_old_nodes(bool parametric) {
    for (auto left = in_.count_line("nodes", most_nodes); left > 0; --left) {
      tags_.emplace_back(read_tag(), tags_.size());
      read_position();
      if (!parametric) continue;
      const std::int64_t dimension = in_.integer();
      in_.integer();
      for (int k = 0; k < dimension % 3; ++k) in_.real();
    }
  }

  // The head of $Nodes or $Elements: the number of blocks, and that of all their items.
  std::pair<std::size_t, std::size_t> read_head(std::string_view things, std::size_t most) {
    const std::size_t blocks = in_.count("blocks", most), total = in_.count(things, most);
    in_.size();
    in_.size();
    return {blocks, total};
  }

  void read_nodes() {
    for (auto [blocks, left] = read_head("nodes", most_nodes); blocks > 0; --blocks) {
      const std::int64_t dimension = in_.integer();
      in_.integer();
      const std::int64_t parameters = in_.integer() != 0 ? dimension : 0;
      const std::size_t count = in_.count("nodes in a block", left);
      left -= count;
      for (std::size_t n = 0; n < count; ++n) tags_.emplace_back(read_tag(), tags_.size());
      for (std::size_t n = 0; n < count; ++n) {
        read_position();
        for (int k = 0; k < parameters; ++k) in_.real();
      }
    }
  }

  void sort_tags() {
    if (!std::ranges::is_sorted(tags_)) std::ranges::sort(tags_);
    const auto twice = std::ranges::adjacent_find(tags_, {}, &Tagged::first);
    if (twice != tags_.end()) in_.fail(fmt::format("two nodes have the tag {}", twice->first));
  }

  int read_node() {
    const std::uint64_t tag = read_tag();
    const std::uint64_t guess = tags_.empty() ? 0 : tag - tags_.front().first;
    if (guess < tags_.size() && tags_[guess].first == tag) return tags_[guess].second;
    const auto found = std::ranges::lower_bound(tags_, tag, {}, &Tagged::first);
    if (found == tags_.end() || found->first != tag) {
      in_.fail(fmt::format("an element has the node {}, which $Nodes has not given", tag));
    }
    return found->second;
  }

  ElementKind kind_of(std::int64_t type) const {
    const auto* kind = std::ranges::find(element_kinds, type, &ElementKind::type);
    if (kind != std::end(element_kinds)) return *kind;
    if (std::ranges::count(solid_types, type) > 0) {
      throw InputError(
          "this is a 3D mesh; a planar case needs triangles or quadrilaterals in the "
          "x-y plane, from `gmsh -2`");
    }
    in_.fail(
        fmt::format("elements of type {} are of an order over 2, or unknown; mesh with "
                    "`-order 1` or `-order 2`",
                    type));
  }

  void read_element(const ElementKind& kind, std::span<const std::int64_t> groups) {
    std::array<int, 9> nodes = {-1, -1, -1};
    for (int k = 0; k < kind.nodes; ++k) nodes[k] = read_node();
    if (kind.corners > 2) {
      file_.cells.push_back({{nodes[0], nodes[1], nodes[2], kind.corners == 4 ? nodes[3] : -1}});
    } else if (kind.corners == 2) {
      for (const auto group : groups) file_.lines.push_back({nodes[0], nodes[1], nodes[2], group});
    }
    if (std::max(file_.cells.size(), file_.lines.size()) > most_cells) {
      in_.fail(fmt::format("there are too many cells or lines; the limit is {}", most_cells));
    }
  }

  // In ASCII each element has its own type and number of tags; in binary a run of them shares them.
  void read_old_elements() {
    std::optional<std::int64_t> surface;
    for (auto left = std::int64_t(in_.count_line("elements", most_elements)); left > 0;) {
      if (!in_.is_binary()) read_tag();
      const ElementKind kind = kind_of(in_.integer());
      const std::int64_t run = in_.is_binary() ? in_.integer() : 1, tags = in_.integer();
      if (run < 0 || run > left) in_.fail("the section holds more than its count says");
      left -= run;
      for (std::int64_t e = 0; e < run; ++e) {
        if (in_.is_binary()) read_tag();
        const std::int64_t group = tags > 0 ? std::abs(in_.integer()) : 0;
        for (std::int64_t k = 1; k < tags; ++k) in_.integer();
        read_element(kind, {&group, group != 0 ? 1U : 0U});
        if (kind.corners < 3) continue;
        file_.may_repeat_cells |= surface && surface != group;
        surface = group;
      }
    }
  }

  void read_elements() {
    for (auto [blocks, left] = read_head("elements", most_elements); blocks > 0; --blocks) {
      in_.integer();
      const std::vector<std::int64_t>& groups = groups_of_curve_[in_.integer()];
      const ElementKind kind = kind_of(in_.integer());
      const std::size_t count = in_.count("elements in a block", std::min(left, most_cells));
      left -= count;
      for (std::size_t e = 0; e < count; ++e) {
        read_tag();
        read_element(kind, groups);
      }
    }
  }

  using Tagged = std::pair<std::uint64_t, int>;

  GmshInput in_;
  bool old_ = false;  // version 2
  std::vector<Tagged> tags_;
  std::map<std::int64_t, std::vector<std::int64_t>> groups_of_curve_;
  GmshFile file_;
};

}  // namespace

GmshFile parse_gmsh(std::string_view bytes) {
  const bool utf16 = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
                     bytes.substr(0, 2).find('\0') != std::string_view::npos;
  if (utf16) return GmshParser(io::decode_text(bytes)).parse();
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return GmshParser(bytes).parse();
}

}  // namespace burnett::plane_io
