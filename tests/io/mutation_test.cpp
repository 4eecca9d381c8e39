// A quick, seeded share of what tests/fuzz does: the readers meet randomly damaged samples.
#include "fuzz/mutations.hpp"
#include "fuzz/targets.hpp"
#include "io/checkpoint.hpp"
#include "io/helpers.hpp"

namespace burnett::test {
namespace {

TEST_CASE("damaged cases") {
  for (const auto& file : case_files()) check_mutations(fuzz::case_file, contents(file), 300);
  check_mutations(fuzz::case_file, contents(mixture_sample), 1000);
}

TEST_CASE("damaged profiles") {
  check_mutations(fuzz::profile, contents(samples / "bump.csv"), 3000);
  check_mutations(fuzz::profile, contents(samples / "gases/layers.csv"), 1500);
}

TEST_CASE("damaged gas files") {
  for (const char* name : {"gases.species", "gases.vss"}) {
    check_mutations(fuzz::gas_file, contents(samples / name), 1500);
  }
}

TEST_CASE("damaged checkpoints") {
  slab::Snapshot snapshot;
  snapshot.state = {1, 2, 3};
  snapshot.history = {{0, {slab::ProfileRow(13)}}};
  check_mutations(fuzz::checkpoint, io::encode_checkpoint("{}", snapshot), 3000);
  snapshot.ledger.resize(2);
  snapshot.history = {{0, {slab::ProfileRow(23)}}};
  check_mutations(fuzz::checkpoint, io::encode_checkpoint("{}", snapshot), 3000);
}

}  // namespace
}  // namespace burnett::test
