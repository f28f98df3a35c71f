#include "formats/text_grid.hpp"

#include <fmt/format.h>

#include <map>

#include "formats/room_cutter.hpp"
#include "formats/text_mistakes.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

class GridReader {
 public:
  GridReader(const Source& source, int first_line, const Game& game, Warnings& warnings)
      : file_(source.file),
        first_line_(first_line),
        game_(game),
        warnings_(warnings),
        text_(decode_grid(source)),
        rows_(split(text_.content, '\n')) {}

  Level read() {
    drop_blank_ends();
    refuse_tables(rows_, place(0, 0), game_.legend);
    refuse_titles(rows_, place(0, 0), game_.legend);
    const std::string indent = take_indent(rows_, game_.legend);
    indent_ = indent.size();
    if (indent_ > 0)
      warnings_.push_back(located({file_, place(0, 0).line, 1}, "the rows are indented; that is left out"));
    require_ascii();
    const std::size_t width = settle_width();
    require_workable_size(static_cast<long long>(width), static_cast<long long>(rows_.size()), file_);
    Level level = level_from_rows(rows_, width, game_.legend);
    report_unknown_symbols(width);
    level.origin.indent = indent;
    level.origin.line_end = text_.line_end;
    level.origin.ends_with_line_end = text_.content.ends_with('\n');
    return level;
  }

 private:
  Place place(std::size_t row, std::size_t column) const {
    return {file_, static_cast<int>(skipped_lines_ + row) + first_line_,
            static_cast<int>(indent_ + column) + 1};
  }

  void drop_blank_ends() {
    while (!rows_.empty() && trim_end(rows_.back()).empty()) rows_.pop_back();
    if (rows_.empty())
      throw InputError({file_, 1, 1}, "the file is empty; a level has one line of tiles for each row");
    // A row of spaces as wide as the level is sky, in a level that is drawn with spaces.
    const std::size_t width = trim_end(rows_.back()).size();
    while (trim_end(rows_[skipped_lines_]).empty() && rows_[skipped_lines_].size() < width) ++skipped_lines_;
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(skipped_lines_));
    if (skipped_lines_ > 0)
      warnings_.push_back(located({file_, 1}, "blank lines before the first row are left out"));
    if (rows_.size() == 1 && game_.floor_at.dy > 0) {
      throw InputError(place(0, 0),
                       "there is only one row; a level needs a row to stand in and a floor below it");
    }
  }

  void require_ascii() {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::string_view drawn = trim_end(rows_[row]);
      for (std::size_t column = 0; column < drawn.size(); ++column) {
        if (drawn[column] == '\t')
          throw InputError(place(row, column), "a tab has no set width; write one character for each tile");
        if (drawn[column] >= ' ' && drawn[column] <= '~') continue;
        throw InputError(place(row, column),
                         "this character is not plain ASCII, so it is no tile; if an editor has put in "
                         "long dashes or the like, type the plain ones again");
      }
      rows_[row] = rows_[row].substr(0, rows_[row].find('\t'));
    }
  }

  /// The width is that of the longest row. A shorter one is padded only if nothing can be missing but air.
  std::size_t settle_width() {
    std::map<std::size_t, std::size_t> rows_of_width;
    for (const std::string_view row : rows_) ++rows_of_width[trim_end(row).size()];
    const std::size_t width = rows_of_width.rbegin()->first;
    const auto usual =
        *std::max_element(rows_of_width.rbegin(), rows_of_width.rend(),
                          [](const auto& first, const auto& second) { return first.second < second.second; });
    const bool others_agree = rows_of_width.size() == 2 && rows_of_width[width] == 1 && usual.second > 1;

    std::vector<std::size_t> padded;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::string_view drawn = trim_end(rows_[row]);
      if (rows_[row].size() >= width) continue;
      if (drawn.empty() && rows_[row].empty()) {
        throw InputError(
            place(row, 0),
            fmt::format("a blank line in the middle of the level; remove it, or fill it with \"{}\"",
                        letter_of(game_.legend.blank())));
      }
      const bool ends_in_air =
          game_.classes.members(game_.falling)[game_.legend.content(symbol_of(rows_[row].back()))];
      if (ends_in_air && !others_agree) {
        padded.push_back(row);
      } else if (drawn.size() == usual.first && usual.second * 2 > rows_.size()) {
        fail_on_long_row(usual.first);
      } else {
        throw InputError(
            place(row, drawn.size()),
            fmt::format("this row has {} where the level has {}, and it stops in something solid, so what is "
                        "missing is not plain; fill it out",
                        counted(drawn.size(), "tile"), width));
      }
    }
    if (!padded.empty()) {
      const std::size_t first = padded[0];
      warnings_.push_back(
          located(place(first, rows_[first].size()),
                  fmt::format("this row is short, {} tiles of {}; it is padded with \"{}\"{}",
                              rows_[first].size(), width, letter_of(game_.legend.blank()),
                              padded.size() > 1 ? fmt::format(", as are {} more", padded.size() - 1) : "")));
    }
    return width;
  }

  [[noreturn]] void fail_on_long_row(std::size_t usual) const {
    std::size_t row = 0;
    while (trim_end(rows_[row]).size() <= usual) ++row;
    throw InputError(place(row, usual),
                     fmt::format("this row has {} tiles where most have {}; make all rows the same length",
                                 trim_end(rows_[row]).size(), usual));
  }

  void report_unknown_symbols(std::size_t width) const {
    std::optional<Place> first;
    std::string unknown;
    std::size_t unknown_cells = 0;
    std::size_t drawn_cells = 0;
    std::size_t spaces = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t column = 0; column < std::min(width, rows_[row].size()); ++column) {
        const char symbol = rows_[row][column];
        drawn_cells += symbol != ' ' ? 1U : 0U;
        if (game_.legend.knows(symbol_of(symbol))) continue;
        ++unknown_cells;
        spaces += symbol == ' ' ? 1U : 0U;
        if (!first) first = place(row, column);
        if (unknown.find(symbol) == std::string::npos) unknown += symbol;
      }
    }
    if (!first) return;
    // Spaces are the usual way to draw air. Much of anything else is prose, or another game.
    constexpr std::size_t kFewSymbols = 3;
    if (unknown.size() > kFewSymbols ? unknown_cells * 3 > drawn_cells
                                     : (unknown_cells - spaces) * 2 > drawn_cells) {
      throw InputError(
          *first,
          fmt::format(
              "this does not look like a level of {}: \"{}\" {} none of its symbols, in {}% of the cells; "
              "check the file, or choose a game with --game",
              game_.name, unknown, unknown.size() == 1 ? "is" : "are",
              unknown_cells * 100 / (drawn_cells + spaces)));
    }
    warnings_.push_back(located(
        *first,
        fmt::format(
            "the legend of {} has no \"{}\", so {} taken as {} and kept; for another game, use --game",
            game_.name, unknown, counted(unknown_cells, "cell") + (unknown_cells == 1 ? " is" : " are"),
            game_.legend.things()[0].name)));
  }

  const std::string& file_;
  int first_line_;
  const Game& game_;
  Warnings& warnings_;
  Text text_;
  std::vector<std::string_view> rows_;
  std::size_t skipped_lines_ = 0;
  std::size_t indent_ = 0;
};

}  // namespace

Text decode_grid(const Source& source) {
  require_small_text(source.bytes, std::size_t{20} << 20U, source.file);
  return decode_text(source.bytes, source.file);
}

Level level_from_rows(const std::vector<std::string_view>& rows, std::size_t width, const Legend& legend) {
  Level level = Level::plain(static_cast<int>(width), static_cast<int>(rows.size()), legend.blank());
  for_each_cell(level.tiles.area(), [&](Cell cell) {
    const std::string_view row = rows[static_cast<std::size_t>(cell.row)];
    if (static_cast<std::size_t>(cell.column) >= row.size()) return;
    const Symbol symbol = symbol_of(row[static_cast<std::size_t>(cell.column)]);
    if (legend.thing(symbol).is_entity) {
      level.entities.push_back({symbol, cell});
      level.tiles[cell] = legend.thing(symbol).stands_on;
    } else {
      level.tiles[cell] = symbol;
    }
  });
  return level;
}

Level read_text_grid(const Source& source, const Game& game, Warnings& warnings) {
  return read_rows(source, 1, game, warnings);
}

Level read_rows(const Source& source, int first_line, const Game& game, Warnings& warnings) {
  return GridReader(source, first_line, game, warnings).read();
}

std::string to_lines(const Grid<Symbol>& symbols, const Origin& origin) {
  std::string text;
  for (int row = 0; row < symbols.height(); ++row) {
    text += origin.indent;
    for (int column = 0; column < symbols.width(); ++column) text += spelling_of(symbols[{column, row}]);
    if (row + 1 < symbols.height() || origin.ends_with_line_end) text += origin.line_end;
  }
  return text;
}

std::string write_text_grid(const Level& level, const Game& game, Warnings& warnings) {
  for (const auto& [symbol, cell, facing] : level.entities) {
    if (&game.legend.thing(level.tiles[cell]) == &game.legend.thing(game.legend.thing(symbol).stands_on))
      continue;
    warnings.push_back(fmt::format(
        "text has one character a cell, so the {} at {} takes the place of the {} behind it",
        game.legend.thing(symbol).name, cell_name(cell), game.legend.thing(level.tiles[cell]).name));
  }
  require_a_flat_map(level, game);
  if (level.origin.format != "text" && game.name != format_named("text").usual_game)
    warnings.emplace_back(
        "bare text does not name its game, so reading it back needs --game; a .sketch file does");
  if (!level.wires.empty())
    warnings.push_back(
        fmt::format("bare text cannot hold which switch works which gate ({}); a .sketch file can",
                    counted(level.wires.size(), "wire")));
  return to_lines(level.flattened(), level.origin);
}

}  // namespace levelwright
