#include "run/table_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "burnett/error.hpp"
#include "case/unlike_pairs.hpp"
#include "run/table_maker.hpp"
#include "table/lookup.hpp"

namespace burnett::run {
namespace {

// What one pair asks for.
struct Need {
  table::GasModel model;
  policy::TableRequest request;
  std::optional<table::TemperatureRange> cover;

  std::string command() const {
    return table::generate_command(model, std::max(request.least, request.wanted), cover);
  }
  bool operator==(const Need& other) const {
    const auto ends = [](const std::optional<table::TemperatureRange>& range) {
      return range ? std::pair(range->low, range->high) : std::pair(0.0, 0.0);
    };
    return table::same_collisions(model, other.model) && request == other.request &&
           ends(cover) == ends(other.cover);
  }
};

Need need_of(const physics::Gas& law, policy::TableRequest request,
             const std::optional<table::TemperatureRange>& temperatures) {
  if (!law.model.is_potential() || !temperatures) return {law.model, request, {}};
  const double unit = law.model.kind == table::GasModel::Kind::lennard_jones ? law.well_depth : 1;
  const table::TemperatureRange widest = table::widest_temperatures(law.model);
  const auto fit = [&](double kelvin) {
    return std::clamp(kelvin / unit, widest.low, widest.high);
  };
  return {law.model, request, {{fit(temperatures->low), fit(temperatures->high)}}};
}

struct Entry {
  table::CollisionTable table;
  base::Diagnostics warnings;
};

// Throws InputError.
Entry search(const Need& need) {
  base::Diagnostics warnings;
  const table::CollisionTable table =
      table::find_table(need.model, need.request.least, need.request.wanted, warnings, need.cover);
  return {table, warnings};
}

std::optional<Entry> look_up(const Need& need) {
  try {
    return search(need);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void check_fits(const table::CollisionTable& table, const physics::Mixture& gas,
                policy::TableRequest request) {
  const auto fits = [&](const physics::Gas& law) {
    return table::same_collisions(table.model(), law.model);
  };
  if (std::ranges::any_of(gas.pairs(), fits)) return;
  const std::string start = fmt::format("gas: the table {} is for {}, but", table.path().string(),
                                        table::describe(table.model()));
  if (gas.size() > 1) throw InputError(start + " no species or pair of this mixture is");
  const table::GasModel& model = gas.species(0).model;
  throw InputError(fmt::format("{} the gas is {}. Make its table with\n  {}", start,
                               table::describe(model), Need{model, request, {}}.command()));
}

// The faults of all the pairs, for one message.
class MissingTables {
 public:
  // `fault` is the message of the search, which ends with a command of its own.
  void add(std::string_view pair, std::string_view fault, const std::string& command) {
    if (std::ranges::count(commands_, command) > 0) return;
    faults_.push_back(fmt::format("{}{}", pair, fault.substr(0, fault.rfind("\nMake one with"))));
    commands_.push_back(command);
  }

  void refuse_any() const {
    if (commands_.empty()) return;
    const bool one = commands_.size() == 1;
    throw InputError(
        fmt::format("{}{}\nAdd --make-tables, or make {} with:\n  {}",
                    one ? "" : fmt::format("{} tables are missing:\n", commands_.size()),
                    fmt::join(faults_, "\n"), one ? "one" : "them", fmt::join(commands_, "\n  ")));
  }

 private:
  std::vector<std::string> faults_, commands_;
};

}  // namespace

struct TableSource::State {
  Missing missing = Missing::refuse;
  int threads = 0;
  std::vector<table::CollisionTable> given;
  base::Diagnostics given_warnings;
  std::vector<std::pair<Need, Entry>> found;
  std::mutex mutex;

  // A table that misses some temperatures may still hold the expansion's, so the plan judges it.
  Entry find(const Need& need) {
    const std::lock_guard lock(mutex);
    for (const auto& [earlier, entry] : found) {
      if (earlier == need) return entry;
    }
    std::optional<Entry> entry = look_up(need);
    if (!entry && missing == Missing::make) {
      make_table(need.model, need.request.wanted, need.cover, threads,
                 [&] { return !look_up(need); });
      entry = look_up(need);
    }
    if (!entry) entry = search({need.model, need.request, {}});
    // An open table holds a descriptor, and a sweep may ask for thousands of ranges.
    for (const auto& [earlier, other] : found) {
      if (other.table.hash() == entry->table.hash()) entry->table = other.table;
    }
    return found.emplace_back(need, *entry).second;
  }

  std::optional<table::CollisionTable> given_for(const Need& need, int least) const {
    std::optional<table::CollisionTable> best;
    for (const table::CollisionTable& table : given) {
      const bool larger = !best || table.degree() > best->degree();
      if (larger && table::same_collisions(table.model(), need.model)) best = table;
    }
    if (!best || best->degree() >= least) return best;
    throw InputError(fmt::format(
        "collision.M0: the table {} goes to M0 = {}, but the case needs {}. Lower collision.M0, or "
        "make a larger table with\n  {}",
        best->path().string(), best->degree(), least, need.command()));
  }

  physics::GasTables gather(const physics::Mixture& gas, policy::TableRequest request,
                            int least_of_given,
                            const std::optional<table::TemperatureRange>& temperatures,
                            base::Diagnostics& warnings) {
    std::vector<table::CollisionTable> tables;
    MissingTables absent;
    for (int b = 0; b < gas.size(); ++b) {
      for (int a = 0; a <= b; ++a) {
        const Need need = need_of(gas.pair(a, b), request, temperatures);
        if (const auto table = given_for(need, least_of_given)) {
          tables.push_back(*table);
          continue;
        }
        try {
          const Entry entry = find(need);
          tables.push_back(entry.table);
          for (const base::Diagnostic& warning : entry.warnings) {
            if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
          }
        } catch (const InputError& error) {
          absent.add(gas.ids().empty() ? "" : cases::pair_name(gas, a, b) + ": ", error.what(),
                     need.command());
        }
      }
    }
    absent.refuse_any();
    return physics::GasTables(std::move(tables));
  }
};

TableSource::TableSource(Missing missing, int threads) : state_(std::make_shared<State>()) {
  state_->missing = missing;
  state_->threads = threads;
}

TableSource::TableSource(const physics::GasTables& given, base::Diagnostics warnings,
                         Missing missing, int threads)
    : TableSource(missing, threads) {
  state_->given = given.all();
  state_->given_warnings = std::move(warnings);
}

TableSource TableSource::covering(table::TemperatureRange temperatures) const {
  TableSource source = *this;
  source.temperatures_ = temperatures;
  return source;
}

physics::GasTables TableSource::tables_for(const physics::Mixture& gas,
                                           policy::TableRequest request,
                                           base::Diagnostics& warnings) const {
  for (const table::CollisionTable& table : state_->given) check_fits(table, gas, request);
  base::append(warnings, state_->given_warnings);
  return state_->gather(gas, request, request.least, temperatures_, warnings);
}

policy::TableSupply TableSource::supply(const physics::Mixture& gas) const {
  return [state = state_, temperatures = temperatures_, gas](int wanted) {
    const int least = state->missing == Missing::make ? wanted : table::min_table_degree;
    base::Diagnostics told_before;
    return state->gather(gas, {least, wanted}, table::min_table_degree, temperatures, told_before);
  };
}

}  // namespace burnett::run
