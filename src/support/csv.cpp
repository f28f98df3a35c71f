#include "support/csv.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Also trims the no-break spaces that come with pasted text.
std::string trimmed(std::string_view cell) {
  constexpr std::string_view kNoBreak = "\u00A0";
  for (cell = trim(cell); cell.starts_with(kNoBreak) || cell.ends_with(kNoBreak);)
    cell = trim(cell.substr(cell.starts_with(kNoBreak) ? kNoBreak.size() : 0, cell.size() - kNoBreak.size()));
  return std::string(cell);
}

/// `open_quote` is set to the line of a quote that never closes.
std::vector<CsvRow> split_rows(std::string_view text, char separator, int& open_quote) {
  std::vector<CsvRow> rows{{1, {}}};
  std::string cell;
  int line = 1;
  open_quote = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : '\n';
    line += letter == '\n' ? 1 : 0;
    if (open_quote != 0 && text.substr(at).starts_with("\"\"")) {
      cell += text[at++];
    } else if (letter == '"' && (open_quote != 0 || trim(cell).empty())) {
      open_quote = open_quote != 0 ? 0 : line;
    } else if (open_quote != 0 || (letter != separator && letter != '\n')) {
      cell += letter;
    } else {
      rows.back().cells.push_back(trimmed(cell));
      cell.clear();
      if (letter == '\n') rows.push_back({line, {}});
    }
  }
  std::erase_if(rows, [](const CsvRow& row) {
    return std::all_of(row.cells.begin(), row.cells.end(),
                       [](const std::string& own) { return own.empty(); });
  });
  return rows;
}

}  // namespace

std::vector<CsvRow> read_table(std::string_view bytes, const std::string& file,
                               const std::function<bool(const CsvRow&)>& is_heading) {
  constexpr std::ptrdiff_t kMostCells = 8'000'000;
  require_small_text(bytes, std::size_t{64} << 20U, file);
  if (std::count_if(bytes.begin(), bytes.end(), [](char letter) {
        return letter == ',' || letter == ';' || letter == '\t' || letter == '|';
      }) > kMostCells)
    throw InputError({file}, "the table has more than 8 million cells; add up the rows of each level");
  const std::string text = decode_legacy(bytes, file).content;
  for (const char separator : {'\t', ';', ',', '|'}) {
    int open_quote = 0;
    std::vector<CsvRow> rows = split_rows(text, separator, open_quote);
    rows.erase(rows.begin(), std::find_if(rows.begin(), rows.end(), is_heading));
    if (rows.empty()) continue;
    if (open_quote != 0)
      throw InputError({file, open_quote}, "a quote opens here and never closes; close it, or remove it");
    return rows;
  }
  return {};
}

std::string csv_cell(std::string_view text) {
  const bool is_formula =
      !text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos;
  if (!is_formula && text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return std::string(text);
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + '"';
}

}  // namespace levelwright
