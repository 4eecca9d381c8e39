#include "plane/world.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "burnett/error.hpp"
#include "plane/cluster.hpp"

namespace burnett::plane {
namespace {

Cluster* own_cluster = nullptr;

}  // namespace

void join(Cluster* cluster) {
  own_cluster = cluster;
}

Cluster* cluster() {
  return own_cluster;
}

bool is_launched() {
  constexpr std::array names = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_PORT"};
  return std::ranges::any_of(names, [](const char* name) { return std::getenv(name) != nullptr; });
}

bool has_petsc_options() {
  const char* options = std::getenv("PETSC_OPTIONS");
  return options != nullptr && std::string_view(options).find("-coarse_") != std::string_view::npos;
}

int rank() {
  return own_cluster != nullptr ? own_cluster->rank() : 0;
}

int ranks() {
  return own_cluster != nullptr ? own_cluster->ranks() : 1;
}

int ranks_here() {
  return own_cluster != nullptr ? own_cluster->ranks_here() : 1;
}

void sum_over_ranks(std::span<double> values) {
  if (ranks() > 1) own_cluster->sum(values);
}

double sum_over_ranks(double value) {
  sum_over_ranks({&value, 1});
  return value;
}

bool on_any_rank(bool condition) {
  return sum_over_ranks(condition ? 1.0 : 0.0) > 0;
}

std::string from_first_rank(const std::function<std::string()>& work) {
  if (ranks() == 1) return work();
  constexpr char done = 'd', bad_input = 'i', failed = 'f';
  std::string bytes;
  try {
    if (rank() == 0) (bytes = work()) += done;
  } catch (const InputError& error) {
    (bytes = error.what()) += bad_input;
  } catch (const Error& error) {
    (bytes = error.what()) += failed;
  }
  own_cluster->broadcast(bytes);
  const char outcome = bytes.back();
  bytes.pop_back();
  if (outcome == bad_input) throw InputError(bytes);
  if (outcome == failed) throw SystemError(bytes);
  return bytes;
}

void on_first_rank(const std::function<void()>& work) {
  from_first_rank([&] {
    work();
    return std::string();
  });
}

}  // namespace burnett::plane
