#include "plane_io/sparta_surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "geometry/pieces.hpp"
#include "io/text.hpp"
#include "plane_io/problem.hpp"

namespace burnett::plane_io {
namespace {

using geometry::Point;
using Segment = std::array<Point, 2>;

class SurfaceParser {
 public:
  explicit SurfaceParser(std::string_view text) : rest_(text) { io::take_line(rest_); }

  std::vector<Segment> parse() {
    while (next_line()) {
      const std::string keyword = io::lowercase(words_.back());
      if (keyword == "triangles") {
        if (words_.size() == 2 && words_[0] == "0") continue;
        fail("triangles make a 3D surface; a planar case needs a 2D file, of lines");
      }
      if ((keyword != "points" && keyword != "lines") || words_.size() > 2) {
        fail("expected `N points`, `N lines`, `Points` or `Lines`; or is a count too low?");
      }
      Table& table = keyword == "points" ? points_ : lines_;
      if (words_.size() == 2) {
        table.count = whole(number(0), 0, most_body_points, "the count");
      } else {
        read_rows(table, keyword);
      }
    }
    if (lines_.rows.empty()) throw InputError("there is no section `Lines`; is this a 2D surface?");
    std::vector<Point> points;
    for (const Row& row : points_.rows) {
      line_ = row.line;
      if (row.size != 3 && (row.size != 4 || row.values[3] != 0)) {
        fail("a point of a 2D surface is `index x y`");
      }
      points.push_back({row.values[1], row.values[2]});
    }
    std::vector<Segment> segments;
    for (const Row& row : lines_.rows) segments.push_back(segment_of(row, points));
    return segments;
  }

 private:
  struct Row {
    std::size_t line, size;
    std::array<double, 6> values;
  };
  struct Table {
    std::optional<std::size_t> count;
    std::vector<Row> rows;
  };

  [[noreturn]] void fail(std::string_view message) const {
    throw InputError(fmt::format("line {}: {}", line_, message));
  }

  // To the next that has words. Of a long line it takes just enough to refuse it.
  bool next_line() {
    words_.clear();
    while (words_.empty() && !rest_.empty()) {
      ++line_;
      std::string_view text = io::take_line(rest_);
      text = io::trimmed(text.substr(0, text.find('#')));
      while (!text.empty() && words_.size() < 7) words_.push_back(io::take_word(text));
    }
    return !words_.empty();
  }

  double number(std::size_t word) const {
    const auto value = io::parse_number(words_[word]);
    if (!value) fail(fmt::format("expected a number, not \"{}\"", io::excerpt(words_[word])));
    if (!io::limits::position.contains(*value)) fail(fmt::format("{} is too large", *value));
    return *value;
  }

  std::size_t whole(double value, std::size_t low, std::size_t high, std::string_view what) const {
    if (value != std::floor(value) || value < static_cast<double>(low) ||
        value > static_cast<double>(high)) {
      fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, low, high, value));
    }
    return static_cast<std::size_t>(value);
  }

  void read_rows(Table& table, std::string_view things) {
    if (!table.rows.empty()) fail(fmt::format("a second section of {}", things));
    if (!table.count) {
      fail(fmt::format("the header lacks `N {}`; the file's first line is always a comment",
                       things));
    }
    while (table.rows.size() < *table.count) {
      if (!next_line() || io::same_name(words_[0], "points") || io::same_name(words_[0], "lines")) {
        fail(fmt::format("the section is cut short: it has {} of its {} {}", table.rows.size(),
                         *table.count, things));
      }
      Row row{line_, words_.size(), {}};
      for (std::size_t k = 0; k < std::min(row.size, row.values.size()); ++k) {
        row.values[k] = number(k);
      }
      table.rows.push_back(row);
    }
  }

  // After the index, a type may come first.
  Segment segment_of(const Row& row, const std::vector<Point>& points) {
    line_ = row.line;
    const std::size_t needed = points.empty() ? 4 : 2;
    if (row.size != needed + 1 && row.size != needed + 2) {
      fail(points.empty() ? "without a section `Points`, a line is `index [type] x1 y1 x2 y2`"
                          : "with a section `Points`, a line is `index [type] p1 p2`");
    }
    const double* value = &row.values[row.size - needed];
    if (points.empty()) return {{{value[0], value[1]}, {value[2], value[3]}}};
    return {points[whole(value[0], 1, points.size(), "a point's index") - 1],
            points[whole(value[1], 1, points.size(), "a point's index") - 1]};
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  std::vector<std::string_view> words_;
  Table points_, lines_;
};

// The segment that has its start (0) or its end (1) at each place.
using SegmentAt = std::map<std::pair<double, double>, std::size_t>;

SegmentAt segments_by(int end, const std::vector<Segment>& segments) {
  SegmentAt result;
  for (std::size_t s = 0; s < segments.size(); ++s) {
    const Point place = segments[s][end];
    if (result.try_emplace({place.x, place.y}, s).second) continue;
    throw InputError(
        fmt::format("two lines {} at {}; each must start where the last one ends, and "
                    "the surface must not branch",
                    end == 0 ? "start" : "end", shown(place)));
  }
  return result;
}

}  // namespace

std::vector<geometry::Path> parse_surface(std::string_view bytes) {
  std::vector<Segment> segments = SurfaceParser(io::plain_signs(io::decode_text(bytes))).parse();
  std::erase_if(segments, [](const Segment& segment) { return segment[0] == segment[1]; });
  if (segments.empty()) throw InputError("all its lines have zero length");
  const SegmentAt starting = segments_by(0, segments), ending = segments_by(1, segments);

  std::vector<geometry::Path> paths;
  std::vector<bool> used(segments.size());
  for (const bool loops : {false, true}) {
    for (std::size_t first = 0; first < segments.size(); ++first) {
      const Point start = segments[first][0];
      if (used[first] || (!loops && ending.contains({start.x, start.y}))) continue;
      std::vector<Point> points{start};
      for (std::size_t s = first; !used[s];) {
        used[s] = true;
        points.push_back(segments[s][1]);
        const auto next = starting.find({points.back().x, points.back().y});
        if (next != starting.end()) s = next->second;
      }
      // A loop whose last point was computed anew may miss its first by rounding.
      const bool closed = length(points.back() - start) <= 1e-6 * length(points[1] - start);
      if (closed) points.pop_back();
      paths.push_back({std::move(points), closed});
    }
  }
  return paths;
}

}  // namespace burnett::plane_io
