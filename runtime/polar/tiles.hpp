// Numbers at many points, held eight points at a time: [tile][row][point of the tile]. A kernel
// then does for a tile what the formula does for a point.
#pragma once

#include <array>
#include <cstddef>

#include "simd/aligned.hpp"

namespace burnett::polar {

inline constexpr int tile = simd::row_padding;

// A number for each point of a tile.
using TileRow = std::array<double, tile>;

inline int tiles_for(int points) {
  return (points + tile - 1) / tile;
}

// The numbers of one point.
template <class Value>
class Lane {
 public:
  explicit Lane(Value* first) : first_(first) {}
  operator Lane<const Value>() const { return Lane<const Value>(first_); }

  Value& operator[](int row) const { return first_[row * tile]; }
  Lane from(int row) const { return Lane(first_ + row * tile); }

 private:
  Value* first_;
};

template <class Value>
struct TileView {
  Value* values;
  int rows;

  operator TileView<const Value>() const { return {values, rows}; }

  Value* operator[](int index) const { return values + std::ptrdiff_t{index} * rows * tile; }
  Lane<Value> at(int point) const { return Lane<Value>((*this)[point / tile] + point % tile); }
};

class Tiles {
 public:
  Tiles() = default;
  Tiles(int tiles, int rows) : rows_(rows), values_(std::size_t{tile} * tiles * rows) {}

  TileView<double> view() { return {values_.data(), rows_}; }
  TileView<const double> view() const { return {values_.data(), rows_}; }
  double* operator[](int index) { return view()[index]; }
  const double* operator[](int index) const { return view()[index]; }
  Lane<double> at(int point) { return view().at(point); }
  Lane<const double> at(int point) const { return view().at(point); }

  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }
  std::size_t size() const { return values_.size(); }

 private:
  int rows_ = 0;
  simd::AlignedVector values_;
};

}  // namespace burnett::polar
