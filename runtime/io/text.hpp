// The tools for text as people save it, which every reader of this folder starts from.
#pragma once

#include "base/csv_numbers.hpp"
#include "base/csv_records.hpp"
#include "base/text.hpp"
#include "io/limits.hpp"

namespace burnett::io {

using base::as_utf8;
using base::csv_field;
using base::CsvFields;
using base::CsvNumbers;
using base::decode_text;
using base::excerpt;
using base::locate;
using base::located;
using base::lowercase;
using base::parse_number;
using base::plain_signs;
using base::range_requirement;
using base::same_name;
using base::take_line;
using base::take_record;
using base::take_word;
using base::trimmed;

}  // namespace burnett::io
