// Opening and finding tables for the library's callers, whose arguments nothing has checked yet.
#include "burnett/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/table_access.hpp"
#include "io/named_gases.hpp"
#include "io/text.hpp"
#include "table/lookup.hpp"

namespace burnett {
inline namespace v1 {
namespace {

void check_degree(int M0, int highest, const char* whose) {
  if (M0 >= table::min_table_degree && M0 <= highest) return;
  throw InputError(fmt::format("M0 must be from {} to {}{}, not {}", table::min_table_degree,
                               highest, whose, M0));
}

Table find_model(const table::GasModel& model, int M0) {
  if (const auto fault = table::check_parameters(model)) {
    throw InputError(fault->name + " " + fault->requirement);
  }
  check_degree(M0, table::max_table_degree, "");
  base::Diagnostics warnings;
  const table::CollisionTable table = table::find_table(model, M0, M0, warnings);
  return TableAccess::wrap(table, warnings);
}

}  // namespace

struct Table::Contents {
  table::CollisionTable table;
  base::Diagnostics diagnostics;
  std::vector<std::string> warnings;
};

Table TableAccess::wrap(const table::CollisionTable& table, const base::Diagnostics& warnings) {
  return Table(
      std::make_shared<Table::Contents>(Table::Contents{table, warnings, base::texts(warnings)}));
}

const table::CollisionTable& TableAccess::unwrap(const Table& table, int M0) {
  check_degree(M0, table.degree(), ", the table's degree");
  table.contents_->table.check_unchanged();
  return table.contents_->table;
}

const base::Diagnostics& TableAccess::diagnostics(const Table& table) {
  return table.contents_->diagnostics;
}

Table::Table(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

Table Table::open(const std::filesystem::path& file) {
  base::Diagnostics warnings;
  const table::CollisionTable table = table::CollisionTable::open(file, warnings);
  return TableAccess::wrap(table, warnings);
}

Table Table::find(const std::string& gas, int M0) {
  std::vector<std::string_view> names;
  for (const io::NamedGas& named : io::named_gases()) {
    if (io::same_name(named.name, gas)) return find_vss(named.omega, named.alpha, M0);
    names.push_back(named.name);
  }
  throw InputError(
      fmt::format("the gas must be one of {}, not '{}'", fmt::join(names, ", "), io::excerpt(gas)));
}

Table Table::find_ipl(double eta, int M0) {
  return find_model(table::GasModel::inverse_power_law(eta), M0);
}

Table Table::find_vss(double omega, double alpha, int M0) {
  return find_model(table::GasModel::vss(omega, alpha), M0);
}

int Table::degree() const {
  return contents_->table.degree();
}

double Table::omega() const {
  return contents_->table.model().omega;
}

double Table::viscosity_ratio() const {
  return contents_->table.true_viscosity_ratio();
}

double Table::spectral_radius(int M0) const {
  return TableAccess::unwrap(*this, M0).spectral_radius(M0);
}

const std::vector<std::string>& Table::warnings() const {
  return contents_->warnings;
}

}  // namespace v1
}  // namespace burnett
