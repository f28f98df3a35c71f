#include "formats/text_mistakes.hpp"

#include <fmt/format.h>

#include <set>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// The cells of all rows; none unless each row has the same number, and more than two.
std::vector<std::string_view> table_cells(const TextRows& rows, char separator) {
  std::vector<std::string_view> cells;
  std::set<std::size_t> widths;
  for (std::string_view row : rows) {
    row = trim(row);
    if (row.ends_with(separator) && row.find_first_not_of(separator) != std::string_view::npos)
      row.remove_suffix(1);
    const std::vector<std::string_view> own = split(row, separator);
    if (own.size() < 3) return {};
    widths.insert(own.size());
    for (const std::string_view cell : own) cells.push_back(trim(cell));
  }
  // A row whose last cell is empty ends in a separator too.
  return *widths.rbegin() - *widths.begin() <= 1 ? cells : std::vector<std::string_view>{};
}

bool is_words(std::string_view row, std::size_t width, const Legend& legend) {
  const std::string_view text = trim(row);
  std::string letters(text);
  std::erase_if(letters, [](unsigned char letter) { return std::isalpha(letter) == 0; });
  const bool is_odd =
      trim_end(row).size() != width ||
      std::any_of(text.begin(), text.end(), [&](char letter) { return !legend.knows(symbol_of(letter)); });
  return is_odd && letters.size() * 2 > text.size() && std::set(letters.begin(), letters.end()).size() >= 4;
}

}  // namespace

void refuse_tables(const TextRows& rows, const Place& first, const Legend& legend) {
  for (const char separator : {',', ';', '\t'}) {
    if (legend.knows(symbol_of(separator)) && !has_extension(first.file, ".csv")) continue;
    const std::vector<std::string_view> cells = table_cells(rows, separator);
    const auto all = [&](auto is) { return !cells.empty() && std::all_of(cells.begin(), cells.end(), is); };
    if (all([](std::string_view cell) { return parse_number(cell).has_value(); })) {
      throw InputError(
          first,
          "this is a table of tile numbers, and nothing says what they mean; give the Tiled or LDtk "
          "map that it was exported from, with a game file from \"rules init\"");
    }
    if (all([](std::string_view cell) { return cell.size() <= 1 || (cell.size() == 3 && cell[0] == '"'); })) {
      throw InputError(first,
                       fmt::format("this is a table, with {} between its cells; take those out, so that "
                                   "each character is one tile",
                                   separator == ','   ? "commas"
                                   : separator == ';' ? "semicolons"
                                                      : "tabs"));
    }
  }
}

void refuse_titles(const TextRows& rows, const Place& first, const Legend& legend) {
  const std::size_t width = trim_end(rows[rows.size() / 2]).size();
  if (is_words(rows[rows.size() / 2], width, legend)) return;  // it is all prose
  for (const std::size_t row : {std::size_t{0}, rows.size() - 1}) {
    if (!is_words(rows[row], width, legend)) continue;
    throw InputError(
        {first.file, first.line + static_cast<int>(row), 1},
        "this line looks like a title, not a row of tiles; delete it, or in a sketch start it with //");
  }
}

std::string take_indent(TextRows& rows, const Legend& legend) {
  std::string indent(rows.back().substr(0, rows.back().find_first_not_of(" \t")));
  const auto is_indented_alike = [&](std::string_view row) {
    return row.starts_with(indent) && row.size() > indent.size() && row[indent.size()] != ' ' &&
           (trim(row).find(' ') == std::string_view::npos || !legend.knows(' '));
  };
  if (!std::all_of(rows.begin(), rows.end(), is_indented_alike)) return "";
  for (std::string_view& row : rows) row.remove_prefix(indent.size());
  return indent;
}

}  // namespace levelwright
