// The lines and numbers of a Gmsh file, in ASCII or binary. Each failure is an InputError that
// says where it is.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace burnett::plane_io {

class GmshInput {
 public:
  explicit GmshInput(std::string_view bytes) : all_(bytes), rest_(bytes) {}

  [[noreturn]] void fail(std::string_view message) const;

  // The next line that is not blank, trimmed. Empty at the end of the file.
  std::string_view line();

  // Moves into the next section and gives its name, without the $. Empty if there is none.
  std::string_view open_section();
  // Its end must come next,
  void close_section();
  // or else after anything at all.
  void skip_section();

  // From here on numbers are binary, with sizes of this many bytes. Reads the mark of their order.
  void start_binary(int size_bytes);
  bool is_binary() const { return binary_; }

  // C's int, size_t and double.
  std::int64_t integer();
  std::uint64_t size();
  double real();

  // A number of things that follow: one of size(), or one on a line of text even in a binary file.
  std::size_t count(std::string_view things, std::size_t most);
  std::size_t count_line(std::string_view things, std::size_t most);

 private:
  std::size_t checked(std::uint64_t count, std::string_view things, std::size_t most) const;
  [[noreturn]] void cut_short() const;
  template <class Number>
  Number from_text(std::string_view kind);
  template <class Number>
  Number from_bytes();

  std::string_view all_, rest_, section_;
  bool binary_ = false, swapped_ = false;
  int size_bytes_ = 8;
};

}  // namespace burnett::plane_io
