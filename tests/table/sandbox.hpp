// Folders and tables for the tests of the table's life. They need no coefgen.
#pragma once

#include <doctest/doctest.h>
#include <stdlib.h>

#include <filesystem>
#include <iterator>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "burnett/error.hpp"
#include "table/compressed.hpp"
#include "table/table.hpp"

namespace burnett::test {

namespace fs = std::filesystem;

// A fresh folder, with the search path, the user's folder and the cache all inside it.
struct Sandbox {
  Sandbox() {
    std::string name = (fs::temp_directory_path() / "burnett-table-XXXXXX").string();
    REQUIRE(::mkdtemp(name.data()) != nullptr);
    root = name;
    shared = root / "shared";
    cache = root / "cache";
    base::make_folder(shared);
    ::setenv("BURNETT_TABLE_PATH", shared.c_str(), 1);
    ::setenv("BURNETT_CACHE", cache.c_str(), 1);
    ::setenv("XDG_DATA_HOME", root.c_str(), 1);
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    fs::remove_all(root, ignored);
  }

  fs::path put(const fs::path& name, std::string_view bytes) const {
    base::make_folder((root / name).parent_path());
    base::write_file(root / name, bytes);
    return root / name;
  }

  fs::path root, shared, cache;
};

inline std::ptrdiff_t count_files(const fs::path& folder) {
  return std::distance(fs::directory_iterator(folder), {});
}

inline std::string contents(const fs::path& file) {
  return base::read_file(file, 1 << 26);
}

inline std::string fixture(const char* name) {
  return contents(fs::path(BURNETT_SOURCE_DIR) / "tests/table/fixtures" / name);
}

// A well-formed image whose numbers mean nothing.
inline std::string mock_image(const table::GasModel& model, int degree, double entry = 0.25) {
  const std::vector<double> radii(degree - 1, 2);
  const std::vector<double> chains(table::chain_matrix_offset(degree + 1, 0), 0.5);
  const std::vector<double> tensor(table::TensorLayout(degree).entries(), entry);
  return table::write_image({model, degree, "mock", 1, 0.5}, {radii, chains, tensor});
}

// The message of the exception that `action` throws, or "no error".
template <typename Exception = InputError, typename Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace burnett::test

#define CHECK_SAYS(message, part)                     \
  do {                                                \
    const std::string says_text = (message);          \
    INFO(says_text);                                  \
    CHECK(says_text.find(part) != std::string::npos); \
  } while (false)
