#include "calibrate/playtests.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "level/level.hpp"
#include "support/csv.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

enum class Column : std::uint8_t { level, pick, attempts, deaths, death_rate, x, y };
/// The headings that each can have.
constexpr std::array<std::string_view, 7> kHeadings{
    "level file map", "pick", "attempts runs plays tries", "deaths died", "deathrate", "x column", "y row"};

std::optional<Column> column_called(const std::string& heading) {
  std::string name = lower_case(heading.substr(0, heading.find('(')));
  std::erase_if(name, [](unsigned char letter) { return letter >= 0x80 || std::isalnum(letter) == 0; });
  for (std::size_t column = 0; column < kHeadings.size(); ++column) {
    for (const std::string_view known : split(kHeadings.at(column), ' ')) {
      if (name == known) return static_cast<Column>(column);
    }
  }
  return std::nullopt;
}

bool is_heading(const CsvRow& row) {
  const auto has = [&](Column column) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [&](const std::string& cell) { return column_called(cell) == column; });
  };
  return has(Column::level) && has(Column::attempts) && (has(Column::deaths) || has(Column::death_rate));
}

class Reader {
 public:
  Reader(const CsvRow& heading, const std::string& file) : heading_(heading), file_(file) {
    for (std::size_t at = 0; at < heading.cells.size(); ++at) {
      const std::optional<Column> column = column_called(heading.cells[at]);
      if (column && !columns_.try_emplace(*column, at).second)
        throw InputError({file, heading.line},
                         fmt::format("the columns \"{}\" and \"{}\" mean the same; keep one",
                                     heading.cells[columns_[*column]], heading.cells[at]));
    }
  }

  void add(const CsvRow& row) {
    const std::string name = text(row, Column::level);
    if (is_heading(row) || name.starts_with('#') || lower_case(name) == "total" || lower_case(name) == "sum")
      return;
    if (std::any_of(row.cells.begin() +
                        static_cast<std::ptrdiff_t>(std::min(row.cells.size(), heading_.cells.size())),
                    row.cells.end(), [](const std::string& cell) { return !cell.empty(); }))
      fail(row, "this row has more cells than the heading; put quotes around a value with a comma in it");
    if (name.empty()) fail(row, "this row names no level; fill that in on every row");
    const auto [entry, is_new] = index_.try_emplace({name, text(row, Column::pick)}, tests_.size());
    if (is_new) tests_.push_back({{file_, row.line}, name, text(row, Column::pick), 0, 0, {}});
    Playtest& test = tests_[entry->second];
    const bool has_place = !text(row, Column::x).empty() || !text(row, Column::y).empty();
    // A row that only says where deaths were may leave the attempts to another.
    const double attempts =
        has_place && text(row, Column::attempts).empty() ? 0 : count(row, Column::attempts);
    const double deaths =
        columns_.contains(Column::deaths) ? count(row, Column::deaths) : attempts * share(row);
    test.attempts += attempts;
    test.deaths += deaths;
    if (has_place && deaths > 0)
      test.deaths_at[{coordinate(row, Column::x), coordinate(row, Column::y)}] += deaths;
  }

  std::vector<Playtest> finish() {
    for (const Playtest& test : tests_) {
      if (test.attempts > 0 && test.deaths <= test.attempts) continue;
      throw InputError(
          test.place,
          fmt::format("{} has {} deaths in {} attempts; an attempt ends at its first death, so count "
                      "each new life as one",
                      test.level, test.deaths, test.attempts));
    }
    return std::move(tests_);
  }

 private:
  [[noreturn]] void fail(const CsvRow& row, std::string_view message) const {
    throw InputError({file_, row.line}, message);
  }

  std::string text(const CsvRow& row, Column column) const {
    const auto at = columns_.find(column);
    return at != columns_.end() && at->second < row.cells.size() ? row.cells[at->second] : "";
  }

  [[noreturn]] void fail_on(const CsvRow& row, Column column, std::string_view wanted) const {
    fail(row, fmt::format("\"{}\" does not fit under \"{}\"; write {}", text(row, column),
                          columns_.contains(column)
                              ? heading_.cells[columns_.at(column)]
                              : std::string(split(kHeadings.at(static_cast<std::size_t>(column)), ' ')[0]),
                          wanted));
  }

  static std::optional<double> decimal(std::string text) {
    std::replace(text.begin(), text.end(), ',', '.');
    return parse_number(text);
  }

  double count(const CsvRow& row, Column column) const {
    const std::string written = text(row, column);
    // "1,000" may be a thousand, or one.
    const bool is_ambiguous =
        written.size() > 4 && (written[written.size() - 4] == ',' || written[written.size() - 4] == '.');
    const double value = decimal(written).value_or(-1);
    if (value < 0 || value > 1e9 || value != std::floor(value) || is_ambiguous)
      fail_on(row, column,
              written.empty() ? "a whole number, or 0 for none"
                              : "a whole number, with nothing between its thousands");
    return value;
  }

  double share(const CsvRow& row) const {
    const std::string written = text(row, Column::death_rate);
    const bool is_percent = written.ends_with('%') ||
                            heading_.cells[columns_.at(Column::death_rate)].find('%') != std::string::npos;
    const double value =
        decimal(written.substr(0, std::min(written.find('%'), written.find("\u00A0")))).value_or(-1) /
        (is_percent ? 100 : 1);
    if (value < 0 || value > 1)
      fail_on(row, Column::death_rate, "a share from 0 to 1, or a percentage with its %");
    return value;
  }

  /// A death can be past the edge of the level, as at the bottom of a pit.
  int coordinate(const CsvRow& row, Column column) const {
    const std::optional<double> value = decimal(text(row, column));
    if (!value || std::abs(*value) > kLongestSide)
      fail_on(row, column, "both the column and the row of a cell");
    return static_cast<int>(std::floor(*value));
  }

  const CsvRow& heading_;
  const std::string& file_;
  std::map<Column, std::size_t> columns_;
  std::map<std::pair<std::string, std::string>, std::size_t> index_;
  std::vector<Playtest> tests_;
};

}  // namespace

std::vector<Playtest> read_playtests(std::string_view bytes, const std::string& file) {
  const std::vector<CsvRow> rows = read_table(bytes, file, is_heading);
  if (rows.size() < 2) {
    throw InputError(
        {file},
        "expected a heading with the columns level, attempts and deaths (or death_rate), and a row for each "
        "level under it; x and y can say where the deaths were");
  }
  Reader reader(rows[0], file);
  for (std::size_t at = 1; at < rows.size(); ++at) reader.add(rows[at]);
  return reader.finish();
}

}  // namespace levelwright
