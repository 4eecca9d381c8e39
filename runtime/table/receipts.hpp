// Hashing a large table takes longer than a short run. So a file that has passed its checks gets a
// receipt, which serves for an hour, and only while the file is as it was.
#pragma once

#include "base/files.hpp"

namespace burnett::table {

bool has_receipt(const base::InputFile& file);

// For a file that has passed every check since it was opened. If it cannot be kept, the
// file is simply checked again.
void issue_receipt(const base::InputFile& file);

}  // namespace burnett::table
