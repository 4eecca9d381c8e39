// The gas of a case: one species or a mixture, by their own keys or from SPARTA's files.
#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "case/unlike_pairs.hpp"
#include "io/case_sections.hpp"
#include "io/gas_law.hpp"
#include "io/sparta_files.hpp"
#include "io/text.hpp"

namespace burnett::io {
namespace {

using physics::Gas;

struct SpartaFile {
  SpartaFile(const CaseNode& node, std::string_view key, const std::filesystem::path& folder) {
    const CaseNode name = node.at(key, "the path of SPARTA's file");
    const auto file = locate(folder, name.text());
    bytes = located(name.path(), [&] { return base::read_file(file, limits::gas_file_bytes); });
    place = name.path() + ": " + file.string();
  }

  template <class Parse, class... Arguments>
  auto parse(Parse parser, const Arguments&... arguments) const {
    return located(place, [&] { return parser(bytes, arguments...); });
  }

  std::string bytes, place;
};

class SpartaGases {
 public:
  SpartaGases(const CaseNode& node, const std::filesystem::path& folder)
      : species_(node, "species_file", folder), vss_(node, "vss_file", folder) {}

  Gas species(const CaseNode& id_node, base::Diagnostics& warnings) const {
    const std::string id(trimmed(id_node.text()));
    const SpeciesRecord record = species_.parse(parse_species_record, id);
    if (record.charge != 0) {
      base::warn(warnings, "charged_gas", id_node.path(),
                 fmt::format("{} has a charge of {}, but is solved as a neutral gas, with no field "
                             "and no Coulomb collisions",
                             excerpt(id), record.charge));
    }
    return law_of(vss_.parse(parse_vss_record, id), record.mass);
  }

  Gas pair(std::string_view id, std::string_view other_id, const Gas& usual) const {
    const VssRecord means{usual.model, usual.size, usual.reference_temperature};
    return law_of(vss_.parse(parse_vss_pair, id, other_id, means).value_or(means), 0);
  }

 private:
  static Gas law_of(const VssRecord& record, double mass) {
    return {record.model, mass, record.reference_temperature, Gas::Measure::diameter,
            record.diameter};
  }

  SpartaFile species_, vss_;
};

// A mixture while it is being read.
class Recipe {
 public:
  void add_id(const CaseNode& node) {
    const std::string id(trimmed(node.text()));
    if (id.empty() || id.size() > limits::id_bytes)
      node.fail(fmt::format("must have 1 to {} bytes", limits::id_bytes));
    if (same_name(id, "normal") || same_name(id, "tangential"))
      node.fail("this word is a key of a wall's accommodation; choose another id");
    if (std::ranges::any_of(ids_, [&](auto& other) { return same_name(id, other); })) {
      node.fail(
          fmt::format("two species have the id \"{}\"; letter case does not count", excerpt(id)));
    }
    ids_.push_back(id);
    laws_.resize(physics::pair_count(size()));
  }

  int size() const { return static_cast<int>(ids_.size()); }
  const std::string& id(int a) const { return ids_[a]; }
  std::optional<Gas>& law(int a, int b) { return laws_[physics::pair_index(a, b)]; }

  void read_pairs(const CaseNode& list, const std::filesystem::path& folder,
                  base::Diagnostics& warnings) {
    const Names names(ids_.begin(), ids_.end());
    std::vector<bool> seen(laws_.size());
    for (const CaseNode& item : list.items(0, physics::pair_count(limits::species))) {
      item.allow(with_law_keys({"ids"}));
      const CaseNode ids = item.at("ids", "the ids of two species, as a list");
      const std::vector<CaseNode> both = ids.items(2, 2);
      const int a = static_cast<int>(both[0].choice(names)),
                b = static_cast<int>(both[1].choice(names));
      if (a == b) ids.fail("must be two different species; one alone has the law of its own entry");
      if (seen[physics::pair_index(a, b)]) ids.fail("this pair is given twice");
      seen[physics::pair_index(a, b)] = true;
      const std::optional<Gas> usual = law(a, b) ? law(a, b) : usual_law(a, b);
      law(a, b) = read_pair_law(item, usual, {law(a, a)->name, law(b, b)->name}, folder, warnings);
    }
  }

  physics::Mixture finish(const CaseNode& gas) {
    std::vector<Gas> pairs;
    for (int b = 0; b < size(); ++b) {
      for (int a = 0; a <= b; ++a) {
        const std::optional<Gas> found = law(a, b) ? law(a, b) : usual_law(a, b);
        if (!found) refuse_pair(gas, a, b);
        pairs.push_back(*found);
      }
    }
    return {ids_, std::move(pairs)};
  }

  std::optional<Gas> usual_law(int a, int b) {
    const std::optional<Gas> usual = cases::default_law(*law(a, a), *law(b, b));
    return usual && has_sane_size(*usual) ? usual : std::nullopt;
  }

 private:
  [[noreturn]] void refuse_pair(const CaseNode& gas, int a, int b) {
    throw InputError(fmt::format(
        R"({0}: no rule gives the collisions between {1} ({2}) and {3} ({4}); add their law to )"
        R"(this list, as {{"ids": ["{1}", "{3}"], "model": ...}} with that model's keys)",
        key_path(gas.path(), "pairs"), excerpt(ids_[a]), table::describe(law(a, a)->model),
        excerpt(ids_[b]), table::describe(law(b, b)->model)));
  }

  std::vector<std::string> ids_;
  std::vector<std::optional<Gas>> laws_;
};

CaseNode sparta_id(const CaseNode& sparta) {
  sparta.allow({"species_file", "vss_file", "id"});
  return sparta.at("id", "the species' ID, such as \"Ar\"");
}

// `node` may have `own_key` too.
Gas read_one_gas(const CaseNode& node, std::string_view own_key,
                 const std::filesystem::path& folder, base::Diagnostics& warnings) {
  const auto sparta = node.find("sparta");
  if (!sparta) return read_species(node, folder, warnings);
  node.one_of({"name", "sparta", "model"});
  node.restrict_to({"sparta", own_key}, sparta->path() + ", which sets every constant");
  const CaseNode id = sparta_id(*sparta);
  return SpartaGases(*sparta, folder).species(id, warnings);
}

Recipe listed_species(const CaseNode& list, const std::filesystem::path& folder,
                      base::Diagnostics& warnings) {
  Recipe recipe;
  for (const CaseNode& item : list.items(1, limits::species)) {
    item.allow(with_law_keys({"id", "sparta"}));
    const auto name = item.find("name");
    recipe.add_id(name && !item.find("id") ? *name : item.at("id", "a short name, such as \"Ar\""));
    recipe.law(recipe.size() - 1, recipe.size() - 1) = read_one_gas(item, "id", folder, warnings);
  }
  return recipe;
}

Recipe sparta_species(const CaseNode& sparta, const std::filesystem::path& folder,
                      base::Diagnostics& warnings) {
  const std::vector<CaseNode> ids = sparta_id(sparta).items(1, limits::species);
  const SpartaGases files(sparta, folder);
  Recipe recipe;
  for (const CaseNode& id : ids) {
    const int b = recipe.size();
    recipe.add_id(id);
    recipe.law(b, b) = files.species(id, warnings);
    for (int a = 0; a < b; ++a)
      recipe.law(a, b) = files.pair(recipe.id(a), recipe.id(b), recipe.usual_law(a, b).value());
  }
  return recipe;
}

}  // namespace

physics::Mixture read_gas(const CaseNode& node, const std::filesystem::path& folder,
                          base::Diagnostics& warnings) {
  node.allow(with_law_keys({"mixture", "pairs", "sparta"}));
  const auto list = node.find("mixture"), sparta = node.find("sparta"), pairs = node.find("pairs");
  if (!list && !(sparta && sparta_id(*sparta).is_list())) {
    if (pairs) pairs->fail("only a mixture has pairs; list its species in gas.mixture");
    if (!sparta && !node.find("name") && !node.find("model"))
      node.fail("needs one of name, sparta, model, mixture");
    return read_one_gas(node, "sparta", folder, warnings);
  }
  node.restrict_to({list ? "mixture" : "sparta", "pairs"},
                   (list ? list : sparta)->path() + ", which gives every species");
  Recipe recipe =
      list ? listed_species(*list, folder, warnings) : sparta_species(*sparta, folder, warnings);
  if (pairs) recipe.read_pairs(*pairs, folder, warnings);
  return recipe.finish(node);
}

}  // namespace burnett::io
