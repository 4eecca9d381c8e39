// Checks the callers' vectors, and permutes them between the public order and the kernels'.
#include "burnett/collisions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "api/table_access.hpp"
#include "collision/coefficient_operator.hpp"

namespace burnett {
inline namespace v1 {
namespace {

physics::Symmetry symmetry_of(Harmonics harmonics) {
  switch (harmonics) {
    case Harmonics::axial:
      return physics::Symmetry::axial;
    case Harmonics::mirror:
      return physics::Symmetry::mirror;
    case Harmonics::all:
      return physics::Symmetry::none;
  }
  throw InputError(fmt::format("harmonics is {}, but must be 0 (axial), 1 (mirror) or 2 (all)",
                               static_cast<int>(harmonics)));
}

void check_vectors(std::span<const double> f, std::size_t q_size, std::size_t size) {
  if (f.size() % size != 0 || q_size != f.size()) {
    throw InputError(fmt::format(
        "f has {} values and q has {}, but both must have the same multiple of the {} modes",
        f.size(), q_size, size));
  }
  for (std::size_t i = 0; i < f.size(); ++i) {
    const bool density = i % size == 0;
    if (!std::isfinite(f[i]) || (density && f[i] <= 0)) {
      throw InputError(fmt::format("value {} of vector {} (counting from 0) is {}, but must be {}",
                                   i % size, i / size, f[i],
                                   density ? "a positive density" : "finite"));
    }
  }
}

}  // namespace

struct Collisions::Contents {
  Contents(const table::CollisionTable& table, int M0, physics::Symmetry symmetry)
      : kernel(table, M0, symmetry), slots(kernel.modes().size()) {
    const auto index = [&](int slot) {
      const velocity::Mode& mode = kernel.modes()[slot];
      return ModeIndex{mode.l, mode.sine ? -mode.m : mode.m, mode.n};
    };
    std::iota(slots.begin(), slots.end(), 0);
    std::ranges::sort(slots, {}, [&](int slot) {
      const auto [l, m, n] = index(slot);
      return std::tuple(l + 2 * n, l, m);
    });
    for (const int slot : slots) modes.push_back(index(slot));
    if (M0 == table.degree()) read_in_place = table;
  }

  collision::CoefficientOperator kernel;
  std::vector<int> slots;  // where the kernel keeps each public mode
  std::vector<ModeIndex> modes;
  std::optional<table::CollisionTable> read_in_place;  // a lower degree has its own copy
};

Collisions::Collisions(const Table& table, int M0, Harmonics harmonics)
    : contents_(
          std::make_shared<Contents>(TableAccess::unwrap(table, M0), M0, symmetry_of(harmonics))) {}

std::span<const ModeIndex> Collisions::modes() const {
  return contents_->modes;
}

void Collisions::apply(std::span<const double> f, std::span<double> q) const {
  const std::vector<int>& slots = contents_->slots;
  const std::size_t size = slots.size();
  check_vectors(f, q.size(), size);
  if (contents_->read_in_place) contents_->read_in_place->check_unchanged();

  // A part at a time, so that the copies stay in the cache however large the batch is.
  const std::size_t part = std::min(f.size(), 256 * size);
  std::vector<double> in(part), out(part);
  for (std::size_t start = 0; start < f.size(); start += part) {
    const std::size_t count = std::min(part, f.size() - start);
    for (std::size_t at = 0; at < count; at += size) {
      for (std::size_t a = 0; a < size; ++a) in[at + slots[a]] = f[start + at + a];
    }
    contents_->kernel.apply(count / size, in.data(), out.data());
    for (std::size_t at = 0; at < count; at += size) {
      for (std::size_t a = 0; a < size; ++a) q[start + at + a] = out[at + slots[a]];
    }
  }
}

}  // namespace v1
}  // namespace burnett
