#include "table/cache.hpp"

#include <fmt/format.h>

#include "burnett/error.hpp"
#include "table/folders.hpp"

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

fs::path entry_path(const fs::path& folder, const std::string& hash) {
  return folder / (hash + ".btab");
}

}  // namespace

std::optional<HeldImage> find_in_cache(const std::string& hash) {
  const auto folder = cache_folder();
  if (!folder) return std::nullopt;
  const fs::path entry = entry_path(*folder, hash);
  std::error_code ignored;
  if (!fs::exists(fs::symlink_status(entry, ignored))) return std::nullopt;
  try {
    const base::InputFile file(entry);
    const base::SharedBytes bytes = file.map();
    if (bytes.view.size() != file.size()) return std::nullopt;
    Image image = read_image(bytes.view);
    if (image.hash == hash) return HeldImage{bytes, std::move(image), true};
  } catch (const InputError&) {
    // Whatever is wrong with the entry, the cure is the same.
  }
  fs::remove(entry, ignored);
  return std::nullopt;
}

HeldImage add_to_cache(const HeldImage& expanded) {
  const auto folder = cache_folder();
  if (!folder) throw SystemError("there is no home folder to keep a cache in");
  base::make_folder(*folder);
  const fs::path entry = entry_path(*folder, expanded.image.hash);
  // A rival that met the same damaged entry may remove ours in its stead. Entries are not synced:
  // one that a power cut spoils fails its hash and is rebuilt.
  constexpr int attempts = 3;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    base::StagedFile(entry, expanded.bytes.view).publish_if_absent();
    if (auto held = find_in_cache(expanded.image.hash)) return std::move(*held);
  }
  throw SystemError(fmt::format("cannot map or replace {}", entry.string()));
}

}  // namespace burnett::table
