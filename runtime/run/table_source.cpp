#include "run/table_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "burnett/error.hpp"
#include "run/table_maker.hpp"
#include "table/lookup.hpp"

namespace burnett::run {
namespace {

void check_serves(const table::CollisionTable& table, const table::GasModel& model,
                  policy::TableRequest request) {
  const std::string remedy =
      table::generate_command(model, std::max(request.least, request.wanted));
  if (!table::same_collisions(table.model(), model)) {
    throw InputError(fmt::format(
        "gas: the table {} is for {}, but the gas is {}. Make its table with\n  {}",
        table.path().string(), table::describe(table.model()), table::describe(model), remedy));
  }
  if (table.degree() < request.least) {
    throw InputError(fmt::format(
        "collision.M0: the table {} goes to M0 = {}, but the case needs {}. Lower collision.M0, or "
        "make a larger table with\n  {}",
        table.path().string(), table.degree(), request.least, remedy));
  }
}

struct Entry {
  table::CollisionTable table;
  base::Diagnostics warnings;
  policy::TableRequest request;
};

std::optional<Entry> look_up(const table::GasModel& model, policy::TableRequest request) {
  try {
    base::Diagnostics warnings;
    const table::CollisionTable table =
        table::find_table(model, request.least, request.wanted, warnings);
    return Entry{table, warnings, request};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

struct TableSource::State {
  Missing missing = Missing::refuse;
  int threads = 0;
  std::vector<Entry> given;
  std::vector<Entry> found;
  std::mutex mutex;

  Entry find(const table::GasModel& model, policy::TableRequest request) {
    if (!given.empty()) {
      const auto fits = std::ranges::find_if(given, [&](const Entry& entry) {
        return table::same_collisions(entry.table.model(), model);
      });
      const Entry& entry = fits != given.end() ? *fits : given.front();
      check_serves(entry.table, model, request);
      return entry;
    }
    const std::lock_guard lock(mutex);
    for (const Entry& entry : found) {
      if (table::same_collisions(entry.table.model(), model) && entry.request == request)
        return entry;
    }
    if (missing == Missing::make) {
      if (const auto entry = look_up(model, request)) return found.emplace_back(*entry);
      make_table(model, request.wanted, threads, [&] { return !look_up(model, request); });
    }
    base::Diagnostics warnings;
    const table::CollisionTable table =
        table::find_table(model, request.least, request.wanted, warnings);
    return found.emplace_back(Entry{table, warnings, request});
  }
};

TableSource::TableSource(Missing missing, int threads) : state_(std::make_shared<State>()) {
  state_->missing = missing;
  state_->threads = threads;
}

TableSource::TableSource(const physics::GasTables& tables, base::Diagnostics warnings)
    : TableSource() {
  for (const table::CollisionTable& table : tables.all()) state_->given.push_back({table, {}, {}});
  state_->given.front().warnings = std::move(warnings);
}

physics::GasTables TableSource::tables_for(const physics::Mixture& gas,
                                           policy::TableRequest request,
                                           base::Diagnostics& warnings) const {
  std::vector<table::CollisionTable> tables;
  for (const physics::Gas& pair : gas.pairs()) {
    const Entry entry = state_->find(pair.model, request);
    base::append(warnings, entry.warnings);
    tables.push_back(entry.table);
  }
  return physics::GasTables(std::move(tables));
}

policy::TableSupply TableSource::supply(const physics::Mixture& gas) const {
  return [source = *this, gas](int wanted) {
    const int least = source.state_->missing == Missing::make ? wanted : table::min_table_degree;
    base::Diagnostics told_before;
    return source.tables_for(gas, {least, wanted}, told_before);
  };
}

}  // namespace burnett::run
