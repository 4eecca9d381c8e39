// Tables are found by their contents.
#include "table/lookup.hpp"

#include <limits>

#include "sandbox.hpp"

namespace burnett::test {
namespace {

struct Shelf : Sandbox {
  fs::path add(const fs::path& name, int degree) const {
    return put(name, table::compress_image(mock_image(gas, degree)));
  }
  fs::path find(int least, int wanted) {
    return table::find_table(gas, least, wanted, warnings).path();
  }

  table::GasModel gas = table::GasModel::vss(0.9, 1.1);  // no shipped table has it
  base::Diagnostics warnings;
};

}  // namespace

TEST_CASE_FIXTURE(Shelf, "the smallest table that is large enough serves, whatever its name") {
  put("shared/a.btab", mock_image(table::GasModel::vss(0.9, 1.2), 7));
  const fs::path four = add("shared/eta10_M0_40.btab", 4);
  const fs::path seven = add("burnett/tables/no extension", 7);
  const fs::path nine = put("shared/plain.btab", mock_image(gas, 9));
  CHECK(find(2, 2) == four);
  CHECK(find(2, 5) == seven);
  CHECK(find(7, 7) == seven);
  CHECK(find(8, 8) == nine);
  CHECK(find(4, 20) == nine);
  CHECK(warnings.empty());
}

TEST_CASE_FIXTURE(Shelf, "among equals, the path comes first, in its order") {
  add("burnett/tables/a.btab", 4);
  add("shared/a.btab", 4);
  const fs::path first = add("group/z.btab", 4);
  ::setenv("BURNETT_TABLE_PATH", (":" + (root / "group").string() + "::" + shared.string()).c_str(),
           1);
  CHECK(find(4, 4) == first);
  ::setenv("BURNETT_TABLE_PATH", first.c_str(), 1);
  CHECK(find(4, 4) == first);
}

TEST_CASE_FIXTURE(Shelf, "a shared folder is never written to") {
  add("shared/a.btab", 4);
  const auto before = fs::last_write_time(shared);
  CHECK(table::find_table(gas, 4, 4, warnings).mapped());
  CHECK(fs::last_write_time(shared) == before);
  CHECK(count_files(shared) == 1);
}

TEST_CASE_FIXTURE(Shelf, "what cannot be read is skipped, with one warning each") {
  const fs::path good = add("shared/good.btab", 4);
  put("shared/README", "Tables of the group");
  fs::create_symlink(root / "gone", shared / "dangling.btab");
  put("shared/old/ignored", "in a subfolder");
  const std::string twice = shared.string() + ":" + (shared / ".").string();
  ::setenv("BURNETT_TABLE_PATH", (twice + ":" + (root / "typo").string()).c_str(), 1);
  CHECK(find(4, 4) == good);
  REQUIRE(warnings.size() == 3);
  CHECK_SAYS(warnings[0].text, "README: not a Burnett table");
  CHECK_SAYS(warnings[1].text, "dangling.btab");
  CHECK_SAYS(warnings[2].text, "typo");
}

TEST_CASE_FIXTURE(Shelf, "if the best table proves damaged, the next one serves") {
  std::string bytes = contents(add("shared/best.btab", 4));
  bytes.back() ^= 1;
  put("shared/best.btab", bytes);
  CHECK_SAYS(message_of([&] { find(4, 4); }), "best.btab: the table is damaged");

  const fs::path next = add("shared/next.btab", 6);
  CHECK(find(4, 4) == next);
  REQUIRE(warnings.size() == 1);
  CHECK_SAYS(warnings[0].text, "best.btab: the table is damaged");
}

TEST_CASE_FIXTURE(Shelf, "with no table, the message ends with the command that makes one") {
  add("shared/small.btab", 4);
  const std::string message = message_of([&] { find(6, 10); });
  CHECK_SAYS(message, "the largest has M0 = 4");
  CHECK(message.ends_with("\n  coefgen generate --omega 0.9 --alpha 1.1 --M0 10"));
  CHECK_SAYS(message_of([&] { find(41, 41); }), "the limit is 40");
  CHECK(table::generate_command(table::GasModel::inverse_power_law(22.0 / 3), 8) ==
        "coefgen generate --eta 7.333333333333333 --M0 8");
  CHECK(table::generate_command(table::GasModel::hard_sphere(), 8) ==
        "coefgen generate --hard-sphere --M0 8");
}

TEST_CASE("models match up to rounding, and across names for one law") {
  using M = table::GasModel;
  CHECK(table::same_collisions(M::vss(0.5, 1), M::hard_sphere()));
  CHECK(table::same_collisions(M::vhs(13.0 / 18), M::vss(0.7222222222222, 1)));
  CHECK(!table::same_collisions(M::vhs(13.0 / 18), M::vhs(0.7222222222)));
  CHECK(!table::same_collisions(M::vhs(13.0 / 18), M::inverse_power_law(10)));
  CHECK(!table::same_collisions(M::inverse_power_law(10), M::inverse_power_law(10 + 1e-9)));
  CHECK(!table::same_collisions(M::vss(0.81, 1.4), M::vhs(0.81)));
}

TEST_CASE("parameters out of range are named") {
  using Limits = std::numeric_limits<double>;
  for (const double bad : {Limits::quiet_NaN(), Limits::infinity(), 0.0, -1.0}) {
    CHECK(table::check_parameters(table::GasModel::inverse_power_law(bad)).value().name == "eta");
    CHECK(table::check_parameters(table::GasModel::vhs(bad)).value().name == "omega");
    CHECK(table::check_parameters(table::GasModel::vss(0.8, bad)).value().name == "alpha");
  }
  CHECK(table::check_parameters(table::GasModel::inverse_power_law(3)));
  CHECK(!table::check_parameters(table::GasModel::inverse_power_law(3.001)));
  CHECK(!table::check_parameters(table::GasModel::vss(1, 2.14)));
}

}  // namespace burnett::test
