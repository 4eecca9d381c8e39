#include "table/table.hpp"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "base/files.hpp"
#include "base/mapped_file.hpp"
#include "burnett/error.hpp"
#include "table/cache.hpp"
#include "table/compressed.hpp"
#include "table/encoding.hpp"

namespace burnett::table {
namespace fs = std::filesystem;
namespace {

template <typename Action>
auto naming_the_file(const fs::path& file, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
  }
}

// Checks the front of a file and its size, after which it is safe to read whole.
TableMetadata read_front(const base::InputFile& file) {
  const std::string front = file.read(max_summary_bytes);
  if (is_compressed(front)) {
    const CompressedTable compressed(front);
    check_length(file.size(), compressed.length());
    return compressed.metadata();
  }
  const ImageHead head = read_head(front);
  check_length(file.size(), head.image_length);
  return head.metadata;
}

HeldImage hold(const base::SharedBytes& bytes, bool mapped) {
  return {bytes, read_image(bytes.view), mapped};
}

// Opens either form. With no place for warnings about the cache, the cache is not used.
HeldImage unpack(const base::SharedBytes& file, bool mapped, base::Diagnostics* cache_warnings) {
  if (!is_compressed(file.view)) return hold(file, mapped);
  const CompressedTable compressed(file.view);
  compressed.check_frame();  // a good entry in the cache must not hide a damaged file
  if (cache_warnings == nullptr) return hold(compressed.expand(), false);
  if (auto cached = find_in_cache(compressed.hash())) return std::move(*cached);
  HeldImage expanded = hold(compressed.expand(), false);
  try {
    return add_to_cache(expanded);
  } catch (const SystemError& error) {
    base::warn(
        *cache_warnings, "cache_unusable", "",
        fmt::format("the table was expanded into memory, because the cache is not usable ({}); "
                    "set BURNETT_CACHE to a writable folder with free space",
                    error.what()));
    return expanded;
  }
}

}  // namespace

struct CollisionTable::Contents : HeldImage {
  Contents(HeldImage held, fs::path file)
      : HeldImage(std::move(held)), path(std::move(file)), layout(image.metadata.degree) {}

  fs::path path;
  TensorLayout layout;
};

CollisionTable CollisionTable::read(const fs::path& file, base::Diagnostics* cache_warnings) {
  const base::InputFile input(file);
  HeldImage held = naming_the_file(file, [&] {
    read_front(input);
    const base::SharedBytes pages = input.map();
    const bool mapped = !pages.view.empty();
    return unpack(mapped ? pages : aligned_copy(input.read(input.size())), mapped, cache_warnings);
  });
  CollisionTable table;
  table.contents_ = std::make_shared<const Contents>(std::move(held), file);
  return table;
}

CollisionTable CollisionTable::open(const fs::path& file, base::Diagnostics& warnings) {
  return read(file, &warnings);
}

CollisionTable CollisionTable::open_uncached(const fs::path& file) {
  return read(file, nullptr);
}

CollisionTable CollisionTable::from_bytes(std::string_view bytes) {
  CollisionTable table;
  table.contents_ =
      std::make_shared<const Contents>(unpack(aligned_copy(bytes), false, nullptr), fs::path());
  return table;
}

TableMetadata CollisionTable::peek(const fs::path& file) {
  const base::InputFile input(file);
  return naming_the_file(file, [&] { return read_front(input); });
}

const fs::path& CollisionTable::path() const {
  return contents_->path;
}

const std::string& CollisionTable::hash() const {
  return contents_->image.hash;
}

bool CollisionTable::mapped() const {
  return contents_->mapped;
}

void CollisionTable::check_unchanged() const {
  if (contents_->bytes.file == nullptr) return;
  contents_->bytes.file->check_unchanged([this] {
    try {
      return read_image(contents_->bytes.view).hash == hash();
    } catch (const InputError&) {
      return false;
    }
  });
}

const TableMetadata& CollisionTable::metadata() const {
  return contents_->image.metadata;
}

const GasModel& CollisionTable::model() const {
  return metadata().model;
}

int CollisionTable::degree() const {
  return metadata().degree;
}

double CollisionTable::spectral_radius(int M0, int /*side*/) const {
  if (M0 < min_table_degree || M0 > degree()) {
    throw std::out_of_range(fmt::format("no spectral radius for M0 = {} in this table", M0));
  }
  return contents_->image.sections.spectral_radii[M0 - min_table_degree];
}

double CollisionTable::true_viscosity_ratio() const {
  return metadata().true_viscosity_ratio;
}

CollisionTable CollisionTable::at(double /*temperature*/, int /*M0*/) const {
  return *this;
}

TemperatureRange CollisionTable::temperature_range() const {
  return metadata().temperatures;
}

double CollisionTable::omega11(double /*temperature*/) const {
  throw std::logic_error("this table is not that of a potential");
}

double CollisionTable::omega22(double /*temperature*/) const {
  throw std::logic_error("this table is not that of a potential");
}

double CollisionTable::viscosity_ratio(double /*temperature*/) const {
  throw std::logic_error("this table is not that of a potential");
}

const TableSections& CollisionTable::sections() const {
  return contents_->image.sections;
}

double CollisionTable::a2() const {
  return metadata().a2;
}

const TensorLayout& CollisionTable::layout() const {
  return contents_->layout;
}

std::span<const double> CollisionTable::tensor(int /*side*/) const {
  return contents_->image.sections.tensor;
}

double CollisionTable::entry(int side, int l, int n, int l1, int n1, int l2, int n2) const {
  const auto position = layout().position(l, n, l1, n1, l2, n2);
  return position ? tensor(side)[*position] : 0;
}

std::span<const double> CollisionTable::chain_matrix(int d, int m) const {
  if (m < 0 || m > d || d > degree()) {
    throw std::out_of_range(fmt::format("no chain matrix d = {}, m = {} in this table", d, m));
  }
  const int side = chain_matrix_size(d, m);
  return contents_->image.sections.chain_matrices.subspan(chain_matrix_offset(d, m), side * side);
}

}  // namespace burnett::table
