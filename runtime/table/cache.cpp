#include "table/cache.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "burnett/error.hpp"
#include "table/folders.hpp"
#include "table/receipts.hpp"

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

fs::path entry_path(const fs::path& folder, const std::string& hash) {
  return folder / (hash + ".btab");
}

bool is_taken(const fs::path& entry) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(entry, ignored));
}

std::optional<HeldImage> map_entry(const fs::path& entry, const std::string& hash) {
  try {
    const base::InputFile file(entry);
    const bool checked = has_receipt(file);
    const base::SharedBytes bytes =
        file.map(checked ? base::Reading::in_part : base::Reading::whole);
    Image image = checked ? view_image(bytes.view) : read_image(bytes.view);
    if (!checked) issue_receipt(file);
    if (image.hash == hash) return HeldImage{bytes, std::move(image), true};
  } catch (const InputError&) {
    // Whatever is wrong with the entry, the cure is the same.
  }
  return std::nullopt;
}

// Those of an entry that we may not even read are no use to the next user either.
std::optional<base::FileAccess> permissions_to_keep(const fs::path& entry) {
  std::error_code ignored;
  if (fs::is_symlink(entry, ignored) || ::access(entry.c_str(), R_OK) != 0) return std::nullopt;
  return base::FileAccess::of(entry);
}

}  // namespace

std::optional<HeldImage> find_in_cache(const std::string& hash) {
  const auto folder = cache_folder();
  if (!folder || !is_taken(entry_path(*folder, hash))) return std::nullopt;
  return map_entry(entry_path(*folder, hash), hash);
}

HeldImage add_to_cache(const HeldImage& expanded) {
  const auto folder = cache_folder();
  if (!folder) throw SystemError("there is no home folder to keep a cache in");
  base::make_folder(*folder);
  const std::string& hash = expanded.image.hash;
  const fs::path entry = entry_path(*folder, hash);
  const std::optional<base::FileAccess> access = permissions_to_keep(entry);
  // A rival that met the same damaged entry may remove ours in its stead. Entries are not synced:
  // one that a power cut spoils fails its hash and is rebuilt.
  constexpr int attempts = 3;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    if (is_taken(entry)) {
      if (auto held = map_entry(entry, hash)) return std::move(*held);
      std::error_code ignored;
      fs::remove(entry, ignored);
    }
    base::StagedFile fresh(entry, expanded.bytes.view);
    fresh.default_to(access);
    fresh.publish_if_absent();
    if (auto held = map_entry(entry, hash)) return std::move(*held);
  }
  throw SystemError(fmt::format("cannot map or replace {}", entry.string()));
}

}  // namespace burnett::table
