// Writes rows of indices that end in one number, with digits enough to read it back exactly. The
// file appears only when it is complete.
#pragma once

#include <array>
#include <charconv>
#include <filesystem>
#include <initializer_list>
#include <string>

#include "base/files.hpp"

namespace burnett::coefgen {

class CsvWriter {
 public:
  CsvWriter(const std::filesystem::path& file, const std::string& header)
      : file_(file, header + '\n') {}

  // Starts the next rows with one more index.
  void lead_with(int index) { lead_ = std::to_string(index) + ','; }

  // Zeros are left out.
  void row(std::initializer_list<int> indices, double value) {
    if (value == 0) return;
    pending_ += lead_;
    for (const int index : indices) field(index, ',');
    field(value, '\n');
    if (pending_.size() > 1 << 20) flush();
  }

  void publish() {
    flush();
    file_.publish();
  }

 private:
  template <typename Number>
  void field(Number number, char end) {
    std::array<char, 32> text;
    pending_.append(text.data(), std::to_chars(text.begin(), text.end(), number).ptr - text.data());
    pending_ += end;
  }

  void flush() {
    file_.append(pending_);
    pending_.clear();
  }

  base::StagedFile file_;
  std::string lead_, pending_;
};

}  // namespace burnett::coefgen
