#include "table/table.hpp"

#include <fmt/format.h>

#include <mutex>
#include <stdexcept>
#include <utility>

#include "base/files.hpp"
#include "base/mapped_file.hpp"
#include "burnett/error.hpp"
#include "table/cache.hpp"
#include "table/compressed.hpp"
#include "table/encoding.hpp"
#include "table/potential_tensor.hpp"
#include "table/receipts.hpp"
#include "table/temperature_curves.hpp"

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

// Opens either form, which may have been `checked` before. With no place for warnings about the
// cache, the cache is not used.
HeldImage unpack(const base::SharedBytes& file, bool mapped, bool checked,
                 base::Diagnostics* cache_warnings) {
  if (!is_compressed(file.view))
    return checked ? HeldImage{file, view_image(file.view), mapped} : hold(file, mapped);
  const CompressedTable compressed(file.view);
  if (!checked) compressed.check_frame();  // a good entry in the cache must not hide a damaged file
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

Pairing pairing_of(const GasModel& model) {
  return model.is_pair() ? Pairing::unlike : Pairing::like;
}

// The part of one side, of numbers that hold every side's.
std::span<const double> side_of(std::span<const double> all, int side, int sides) {
  if (all.empty())
    throw std::logic_error("the table of a potential needs a temperature: call at()");
  if (side < 0 || side >= sides)
    throw std::out_of_range(fmt::format("no side {} in this table", side));
  const std::size_t count = all.size() / sides;
  return all.subspan(side * count, count);
}

}  // namespace

struct CollisionTable::Formed : FormedTensor {
  Formed(FormedTensor formed, TableMetadata described)
      : FormedTensor(std::move(formed)), metadata(std::move(described)) {}

  TableMetadata metadata;
};

struct CollisionTable::Contents : HeldImage {
  Contents(HeldImage held, fs::path file)
      : HeldImage(std::move(held)),
        path(std::move(file)),
        layout(image.metadata.degree, pairing_of(image.metadata.model)) {
    if (image.metadata.model.is_potential())
      functions.emplace(image.metadata.temperatures, image.sections.curves);
  }

  const TemperatureCurves& curves() const {
    if (!functions) throw std::logic_error("this table is not that of a potential");
    return *functions;
  }

  fs::path path;
  TensorLayout layout;
  std::optional<TemperatureCurves> functions;

  // The largest tensor that was formed at the latest temperature.
  mutable std::mutex mutex;
  mutable std::shared_ptr<const Formed> latest;
};

CollisionTable CollisionTable::read(const fs::path& file, base::Diagnostics* cache_warnings) {
  const base::InputFile input(file);
  HeldImage held = naming_the_file(file, [&] {
    read_front(input);
    const bool cached = cache_warnings != nullptr, checked = cached && has_receipt(input);
    const base::SharedBytes pages =
        input.map(checked ? base::Reading::in_part : base::Reading::whole);
    const bool mapped = !pages.view.empty();
    HeldImage sound = unpack(mapped ? pages : aligned_copy(input.read(input.size())), mapped,
                             checked, cache_warnings);
    if (cached && !checked) issue_receipt(input);
    return sound;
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
  table.contents_ = std::make_shared<const Contents>(
      unpack(aligned_copy(bytes), false, false, nullptr), fs::path());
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
  return formed_ ? formed_->metadata : contents_->image.metadata;
}

const GasModel& CollisionTable::model() const {
  return metadata().model;
}

int CollisionTable::degree() const {
  return metadata().degree;
}

double CollisionTable::spectral_radius(int M0, int side) const {
  if (M0 < min_table_degree || M0 > degree()) {
    throw std::out_of_range(fmt::format("no spectral radius for M0 = {} in this table", M0));
  }
  return side_of(formed_ ? formed_->spectral_radii : sections().spectral_radii, side,
                 sides())[M0 - min_table_degree];
}

double CollisionTable::true_viscosity_ratio() const {
  if (model().is_potential() && !formed_)
    throw std::logic_error("the viscosity ratio of a potential needs a temperature");
  return metadata().true_viscosity_ratio;
}

CollisionTable CollisionTable::at(double temperature, int M0) const {
  if (!model().is_potential()) return *this;
  const Image& image = contents_->image;
  if (M0 < min_table_degree || M0 > image.metadata.degree) {
    throw std::out_of_range(fmt::format("no tensor of M0 = {} in this table", M0));
  }
  if (const TemperatureRange range = temperature_range(); !range.contains(temperature)) {
    throw InputError(fmt::format("the table of {} covers temperatures of {:g} to {:g} {}, not {:g}",
                                 describe(model()), range.low, range.high,
                                 temperature_unit(model()), temperature));
  }
  const std::lock_guard lock(contents_->mutex);
  std::shared_ptr<const Formed>& latest = contents_->latest;
  TableMetadata metadata = image.metadata;
  metadata.degree = M0;
  metadata.true_viscosity_ratio = viscosity_ratio(temperature);
  if (!latest || latest->temperature != temperature || latest->layout.degree() < M0) {
    latest = std::make_shared<const Formed>(
        naming_the_file(path(), [&] { return form_tensor(image, temperature, M0); }), metadata);
  }
  CollisionTable result = *this;
  result.formed_ = latest->layout.degree() == M0
                       ? latest
                       : std::make_shared<const Formed>(latest->cut(M0), metadata);
  return result;
}

TemperatureRange CollisionTable::temperature_range() const {
  return metadata().temperatures;
}

double CollisionTable::omega11(double temperature) const {
  return contents_->curves().omega11(temperature);
}

double CollisionTable::omega22(double temperature) const {
  return contents_->curves().omega22(temperature);
}

double CollisionTable::viscosity_ratio(double temperature) const {
  return contents_->curves().viscosity_ratio(temperature);
}

const TableSections& CollisionTable::sections() const {
  return contents_->image.sections;
}

double CollisionTable::a2() const {
  return metadata().a2;
}

const TensorLayout& CollisionTable::layout() const {
  return formed_ ? formed_->layout : contents_->layout;
}

std::span<const double> CollisionTable::tensor(int side) const {
  return side_of(formed_ ? formed_->tensor : sections().tensor, side, sides());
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
