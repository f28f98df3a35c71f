#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace levelwright {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  // without the blanks around them
};

/// Reads a table as spreadsheets save it: split by commas, semicolons or tabs, perhaps under a title. The
/// result starts with the first row for which `is_heading` is true, and has no empty rows. It is empty if
/// there is none.
std::vector<CsvRow> read_table(std::string_view bytes, const std::string& file,
                               const std::function<bool(const CsvRow&)>& is_heading);

/// Text as one cell. What a spreadsheet would take for a formula gets an apostrophe in front.
std::string csv_cell(std::string_view text);

}  // namespace levelwright
