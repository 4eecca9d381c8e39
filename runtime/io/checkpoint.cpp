#include "io/checkpoint.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "io/limits.hpp"
#include "io/sealed_bytes.hpp"

namespace burnett::io {
namespace {

constexpr std::string_view magic = "BURNCKPT";
// Version 2 adds what a mixture needs, and is written only for one.
constexpr std::uint64_t newest_version = 2;

// Calls `visit` on each fixed field of a snapshot, in the order of the file.
template <class AnySnapshot, class Visit>
void for_each_field(AnySnapshot& snapshot, Visit visit) {
  visit(snapshot.clock.steps);
  visit(snapshot.clock.time);
  visit(snapshot.clock.time_step);
  visit(snapshot.clock.stiffness);
  visit(snapshot.clock.first_change);
  visit(snapshot.clock.residual);
  visit(snapshot.worst_spill);
  visit(snapshot.ledger[0].initial);
  visit(snapshot.ledger[0].gained);
  visit(snapshot.clock.marked_residual);
  visit(snapshot.clock.marked_step);
}

// A hash proves that a file is undamaged, not that it is sane.
void check_values(const slab::Snapshot& snapshot) {
  constexpr std::int64_t most_steps = std::int64_t{1} << 60;
  if (snapshot.clock.marked_step < 0 || snapshot.clock.marked_step > snapshot.clock.steps ||
      snapshot.clock.steps > most_steps) {
    senseless("its step count is impossible");
  }
  for (const double value : {snapshot.clock.time, snapshot.clock.time_step,
                             snapshot.clock.stiffness, snapshot.clock.first_change}) {
    if (!std::isfinite(value) || value < 0) senseless("a time or a rate is negative or not finite");
  }
  bool finite = all_finite(snapshot.state) && all_finite(snapshot.mean_state);
  for (const slab::Account& account : snapshot.ledger)
    finite = finite && all_finite(account.initial) && all_finite(account.gained);
  double earlier = -1;
  for (const slab::Frame& frame : snapshot.history) {
    if (!(frame.time > earlier)) senseless("its history is out of order");
    earlier = frame.time;
    finite = finite && std::ranges::all_of(frame.profile, all_finite);
  }
  if (!finite) senseless("it holds values that are not finite");
}

std::uint64_t history_width(const slab::Snapshot& snapshot) {
  const bool has_rows = !snapshot.history.empty() && !snapshot.history.front().profile.empty();
  return has_rows ? snapshot.history.front().profile.front().size()
                  : std::size_t{slab::column::count};
}

std::uint64_t version_for(const slab::Snapshot& snapshot) {
  return snapshot.ledger.size() > 1 || history_width(snapshot) > slab::column::count ? 2 : 1;
}

// Reads what version 2 adds, and returns the number of the history's columns.
std::uint64_t get_species(ByteReader& reader, slab::Ledger& ledger) {
  slab::Ledger others;
  reader.get_list(others);
  ledger.insert(ledger.end(), others.begin(), others.end());
  std::uint64_t columns = 0;
  reader.get(columns);
  if (ledger.size() > limits::species || columns < slab::column::count ||
      columns > slab::column::count + slab::column::per_species * limits::species) {
    senseless("its number of species is impossible");
  }
  return columns;
}

}  // namespace

std::string encode_checkpoint(std::string_view origin, const slab::Snapshot& snapshot) {
  const std::uint64_t columns = history_width(snapshot);
  const std::uint64_t version = version_for(snapshot);
  std::size_t size = 2 * sizeof(slab::Snapshot) + origin.size() +
                     std::span(snapshot.ledger).size_bytes() +
                     sizeof(double) * (snapshot.state.size() + snapshot.mean_state.size());
  for (const slab::Frame& frame : snapshot.history) {
    size += sizeof(slab::Frame) + frame.profile.size() * columns * sizeof(double);
  }
  ByteWriter writer(magic, size);
  writer.put(version);
  for_each_field(snapshot, [&](const auto& field) { writer.put(field); });
  if (version > 1) {
    writer.put_list(std::span(snapshot.ledger).subspan(1));
    writer.put(columns);
  }
  writer.put_list(snapshot.state);
  writer.put_list(snapshot.mean_state);
  writer.put(std::uint64_t{snapshot.history.size()});
  for (const slab::Frame& frame : snapshot.history) {
    writer.put(frame.time);
    writer.put(std::uint64_t{frame.profile.size()});
    for (const slab::ProfileRow& row : frame.profile) {
      for (const double value : row) writer.put(value);
    }
  }
  writer.put_list(origin);
  return writer.seal();
}

Checkpoint decode_checkpoint(std::string_view bytes) {
  ByteReader reader = open_checkpoint(bytes, magic, newest_version);
  Checkpoint result;
  slab::Snapshot& snapshot = result.snapshot;
  for_each_field(snapshot, [&](auto& field) { reader.get(field); });
  const std::uint64_t columns = reader.version() > 1 ? get_species(reader, snapshot.ledger)
                                                     : std::uint64_t{slab::column::count};
  reader.get_list(snapshot.state);
  reader.get_list(snapshot.mean_state);
  snapshot.history.resize(reader.get_length(sizeof(double) + sizeof(std::uint64_t)));
  for (slab::Frame& frame : snapshot.history) {
    reader.get(frame.time);
    frame.profile.resize(reader.get_length(columns * sizeof(double)), slab::ProfileRow(columns));
    for (slab::ProfileRow& row : frame.profile) {
      for (double& value : row) reader.get(value);
    }
  }
  reader.get_list(result.origin);
  if (!reader.at_end()) senseless("there are bytes after its end");
  if (reader.version() != version_for(snapshot) || columns != history_width(snapshot))
    senseless("its version does not fit its contents");
  check_values(snapshot);
  return result;
}

}  // namespace burnett::io
