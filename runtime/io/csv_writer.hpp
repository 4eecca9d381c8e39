// Writing a CSV file.
#pragma once

#include <fmt/compile.h>
#include <fmt/format.h>

#include <span>

#include "base/files.hpp"

namespace burnett::io {

// Numbers in the shortest form that reads back exactly. A long file goes out in pieces.
class CsvWriter {
 public:
  CsvWriter(const std::filesystem::path& target, const std::string& header)
      : file_(target), pending_(header + '\n') {}

  void field(double value) {
    fmt::format_to(std::back_inserter(pending_), FMT_COMPILE("{},"), value);
  }

  // As csv_field() gives it.
  void field(std::string_view text) { pending_.append(text) += ','; }

  void row(std::span<const double> values) {
    for (const double value : values) field(value);
    pending_.back() = '\n';
    if (pending_.size() >= 1 << 16) flush();
  }

  base::StagedFile finish() {
    flush();
    return std::move(file_);
  }

 private:
  void flush() {
    file_.append(pending_);
    pending_.clear();
  }

  base::StagedFile file_;
  std::string pending_;
};

}  // namespace burnett::io
