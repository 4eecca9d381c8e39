// SPARTA's surface files.
#include "plane_io/samples.hpp"
#include "plane_io/sparta_surface.hpp"

namespace burnett::test {
namespace {

double area_around(const std::string& text) {
  return area_of(geometry::outline_of({{0, 0}, {4, 2}}, {{"body", plane_io::parse_surface(text)}}));
}

TEST_CASE("a surface may be written in several ways") {
  const std::string text = planar_sample("blocks.surf");
  CHECK(area_around(text) == 7.5);
  CHECK(area_around("\xEF\xBB\xBF" + replaced(text, "\n", " # remark\r\n")) == 7.5);
  CHECK(area_around("types, and any order\n3 lines\n3 points\nLines\n\n1 9 3 1\n2 9 1 2\n3 9 2 3\n"
                    "Points\n\n1 1 1\n2 1 1.5\n3 2 1") == 7.75);
  CHECK(area_around("\n3 lines\n\nLines\n\n1 1 1 1 1.5\n2 1 1.5 2 1\n3 2 1 1 1.0000000001") ==
        7.75);
  CHECK(area_around("\n1 lines\n\nLines\n\n1 7 0 0.5 4 0.5\n") == 6);
  CHECK(area_around("\n1 lines\n\nLines\n\n1 7 4 0.5 0 0.5\n") == 2);
}

TEST_CASE("faulty surfaces are named") {
  const std::string text = planar_sample("blocks.surf");
  const auto refused = [&](const char* from, const char* to,
                           const std::vector<std::string>& parts) {
    check_refused([&] { area_around(replaced(text, from, to)); }, parts);
  };
  refused("6 lines", "6 triangles", {"line 4", "3D"});
  refused("2 1.0 1.5", "2 1.0 1.5 1", {"line 9", "index x y"});
  refused("2 1.0 1.5", "2 1,0 1,5", {"line 9", "\"1,0\""});
  refused("7 points", "8 points", {"7 of its 8 points"});
  refused("7 points", "6 points", {"line 14", "count too low"});
  refused("7 points", "1e9 points", {"line 3", "to 500000"});
  refused("7 points", "", {"lacks `N points`"});
  refused("6 6 7\n", "", {"5 of its 6 lines"});
  refused("6 6 7", "6 6 8", {"line 23", "from 1 to 7, not 8"});
  refused("6 6 7", "6 6", {"line 23", "p1 p2"});
  refused("2 2 3", "2 3 2", {"two lines start at (1.5, 1.5)"});
  refused("7 3.0 0.0", "7 3.0 0.1", {"loose end at (3, 0.1)"});
  check_refused([] { area_around(""); }, {"no section `Lines`"});
}

TEST_CASE("damaged surfaces") {
  check_mutations(fuzz::surface_file, planar_sample("blocks.surf"), 3000);
}

}  // namespace
}  // namespace burnett::test
