#include "fuzz/plane_checkpoint.hpp"

#include "fuzz/properties.hpp"
#include "io/sealed_bytes.hpp"
#include "plane_output/checkpoint.hpp"

namespace burnett::fuzz {

void planar_checkpoint(std::string_view bytes) {
  using plane_output::decode_checkpoint;
  using plane_output::encode_checkpoint;
  accepted([&] { decode_checkpoint(bytes); });
  if (bytes.size() < sizeof(std::uint64_t)) return;
  bytes.remove_suffix(sizeof(std::uint64_t));
  plane_output::Checkpoint read{};
  if (!accepted([&] { read = decode_checkpoint(io::ByteWriter(bytes, 0).seal()); })) return;
  const std::string written = encode_checkpoint(read);
  require(encode_checkpoint(decode_checkpoint(written)) == written, "it reads back the same");
  for (const geometry::Cell& cell : read.mesh->cells) {
    for (int k = 0; k < cell.size(); ++k) {
      require(cell.corners[k] >= 0 && cell.corners[k] < std::ssize(read.mesh->vertices),
              "corners are vertices");
    }
  }
}

}  // namespace burnett::fuzz
