#include "io/checkpoint.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "io/sealed_bytes.hpp"

namespace burnett::io {
namespace {

constexpr std::string_view magic = "BURNCKPT";
constexpr std::uint64_t format_version = 1;
constexpr std::size_t row_bytes = sizeof(double) * slab::column::count;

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
  bool finite = all_finite(snapshot.state) && all_finite(snapshot.mean_state) &&
                all_finite(snapshot.ledger[0].initial) && all_finite(snapshot.ledger[0].gained);
  double earlier = -1;
  for (const slab::Frame& frame : snapshot.history) {
    if (!(frame.time > earlier)) senseless("its history is out of order");
    earlier = frame.time;
    finite = finite && std::ranges::all_of(frame.profile, all_finite);
  }
  if (!finite) senseless("it holds values that are not finite");
}

}  // namespace

std::string encode_checkpoint(std::string_view origin, const slab::Snapshot& snapshot) {
  std::size_t size = 2 * sizeof(slab::Snapshot) + origin.size() +
                     sizeof(double) * (snapshot.state.size() + snapshot.mean_state.size());
  for (const slab::Frame& frame : snapshot.history) {
    size += sizeof(slab::Frame) + frame.profile.size() * row_bytes;
  }
  ByteWriter writer(magic, size);
  writer.put(format_version);
  for_each_field(snapshot, [&](const auto& field) { writer.put(field); });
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
  ByteReader reader = open_checkpoint(bytes, magic, format_version);
  Checkpoint result;
  slab::Snapshot& snapshot = result.snapshot;
  for_each_field(snapshot, [&](auto& field) { reader.get(field); });
  reader.get_list(snapshot.state);
  reader.get_list(snapshot.mean_state);
  snapshot.history.resize(reader.get_length(sizeof(double) + sizeof(std::uint64_t)));
  for (slab::Frame& frame : snapshot.history) {
    reader.get(frame.time);
    frame.profile.resize(reader.get_length(row_bytes), slab::ProfileRow(slab::column::count));
    for (slab::ProfileRow& row : frame.profile) {
      for (double& value : row) reader.get(value);
    }
  }
  reader.get_list(result.origin);
  if (!reader.at_end()) senseless("there are bytes after its end");
  check_values(snapshot);
  return result;
}

}  // namespace burnett::io
