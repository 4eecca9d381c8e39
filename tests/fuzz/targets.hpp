// What libFuzzer and the seeded property tests do with arbitrary bytes. A reader may refuse them
// with an InputError; what it accepts must be sane. Anything else throws, or trips a sanitizer.
#pragma once

#include <string_view>

namespace burnett::fuzz {

// A case, and after each byte 1 an override. It is resolved too, if its gas is that of the
// fixtures.
void case_file(std::string_view bytes);
void profile(std::string_view bytes);
// As a species file and as a VSS file.
void gas_file(std::string_view bytes);
// As it is, and with a hash that matches; then as the checkpoint of the fixture's case.
void checkpoint(std::string_view bytes);
void table(std::string_view bytes);

}  // namespace burnett::fuzz
