#include "python/table_stamp.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <iterator>
#include <string>

#include "table/folders.hpp"

namespace burnett::python {
namespace fs = std::filesystem;
namespace {

void describe_file(const fs::path& file, std::string& text) {
  struct stat status {};
  ::stat(file.c_str(), &status);
  fmt::format_to(std::back_inserter(text), "{} {} {} {} {}\n", file.native(), status.st_ino,
                 status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

void describe_folder(const fs::path& folder, std::string& text) {
  describe_file(folder, text);
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    describe_file(entry->path(), text);
  }
}

}  // namespace

std::size_t table_stamp() {
  std::string text;
  for (const fs::path& folder : table::table_path()) describe_folder(folder, text);
  if (const auto folder = table::user_table_folder()) describe_folder(*folder, text);
  // Nobody writes over a file in these, and their own times tell when one comes or goes.
  if (const auto folder = table::cache_folder()) describe_file(*folder, text);
  describe_file(table::installed_table_folder(), text);
  return std::hash<std::string>{}(text);
}

}  // namespace burnett::python
