// coefgen's four commands. Their arguments are the text that the user typed.
#pragma once

#include <optional>
#include <string>

namespace burnett::coefgen {

struct Arguments {
  std::string table;
  std::optional<std::string> eta, omega, alpha, degree, threads, output, dump;
  std::optional<std::string> ab_initio, potential, mass_ratio, masses, temperatures, temperature;
  std::string route = "circular";
  bool hard_sphere = false, lennard_jones = false, uncompressed = false, json = false,
       all_m = false;
};

void run_generate(const Arguments& arguments);
void run_info(const Arguments& arguments);
void run_verify(const Arguments& arguments);
void run_export(const Arguments& arguments);

}  // namespace burnett::coefgen
