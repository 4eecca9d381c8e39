// The collision tables of a gas: one for each pair of its species.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "physics/gas.hpp"
#include "table/table.hpp"

namespace burnett::physics {

class GasTables {
 public:
  // Implicit: those of a single gas.
  GasTables(const table::CollisionTable& table) : tables_{table} {}
  // By pair_index().
  explicit GasTables(std::vector<table::CollisionTable> tables) : tables_(std::move(tables)) {}

  const table::CollisionTable& pair(int a, int b) const { return tables_[pair_index(a, b)]; }
  const std::vector<table::CollisionTable>& all() const { return tables_; }

  // The highest M0 that they all serve.
  int degree() const {
    return std::ranges::min(tables_, {}, &table::CollisionTable::degree).degree();
  }
  // Their hashes, joined by "+".
  std::string hash() const {
    std::string joined;
    for (const table::CollisionTable& table : tables_)
      joined += (joined.empty() ? "" : "+") + table.hash();
    return joined;
  }
  void check_unchanged() const {
    for (const table::CollisionTable& table : tables_) table.check_unchanged();
  }

 private:
  std::vector<table::CollisionTable> tables_;
};

}  // namespace burnett::physics
