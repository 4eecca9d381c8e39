// The processes of a run. Every function from sum_over_ranks() on is collective: all ranks call it,
// in the same order.
#pragma once

#include <functional>
#include <span>
#include <string>

namespace burnett::plane {

class Cluster;

// Makes this process one of the cluster's ranks, or with none the only one, as it is at first.
void join(Cluster* cluster);
Cluster* cluster();

// Whether mpirun or the like started this process, and whether the user has options for PETSc.
bool is_launched();
bool has_petsc_options();

int rank();
int ranks();
// Those on this machine, which share its cores and its memory.
int ranks_here();

void sum_over_ranks(std::span<double> values);
double sum_over_ranks(double value);
bool on_any_rank(bool condition);

// The first rank does `work`. All get its result, or throw its exception.
std::string from_first_rank(const std::function<std::string()>& work);
void on_first_rank(const std::function<void()>& work);

}  // namespace burnett::plane
