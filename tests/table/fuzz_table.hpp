// One trial of the table reader on arbitrary bytes, for libFuzzer and for the seeded test.
#pragma once

#include <string>
#include <string_view>

namespace burnett {

// Makes the hashes in either form of a table valid again, as far as they can be found.
std::string resealed(std::string bytes);

// Opens the bytes as they are, resealed, and compressed, and reads all that opens. Returns how many
// opened. Anything but an InputError escapes.
int try_table(std::string_view bytes);

// Reads the bytes as the file of a potential, and returns whether they are one.
bool try_potential(std::string_view bytes);

inline void fuzz_table(std::string_view bytes) {
  try_potential(bytes);
  try_table(bytes);
}

}  // namespace burnett
