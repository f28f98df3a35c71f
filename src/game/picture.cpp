#include "game/picture.hpp"

#include <fmt/format.h>

#include "game/game.hpp"
#include "game/yaml.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kLargestSide = 48;  // cells; squared, it is within PatternTree::kDeepest
constexpr std::size_t kMostVariants = 512;

using Rows = std::vector<std::string>;

struct Repeat {
  bool of_rows = true;
  IntegerRange lines;                 // from 0
  std::optional<IntegerRange> times;  // none: any number
  const Yaml* source = nullptr;
};

bool is_anchor(char letter) {
  return letter == 'A' || letter == 'B';
}

Rows read_rows(const Yaml& picture, const PictureKey& key) {
  Rows rows;
  const std::vector<std::string_view> lines = split(trim_end(picture.text()), '\n');
  for (std::size_t line = 0; line < lines.size(); ++line) {
    std::string& row = rows.emplace_back();
    for (std::size_t column = 0; column < lines[line].size(); ++column) {
      const char letter = lines[line][column];
      if (letter == ' ') continue;
      if (letter != '?' && !is_anchor(letter) && !key.contains(letter)) {
        throw InputError(
            picture.place_within(line, column),
            fmt::format("\"{0}\" has no meaning in this pattern; add it under \"key\", as in \"{0}\": solid",
                        printable({&letter, 1})));
      }
      row += letter;
    }
    if (row.size() != rows[0].size()) {
      throw InputError(picture.place_within(line, 0),
                       fmt::format("this row has {} and the first has {}; fill it out with ? (anything)",
                                   counted(row.size(), "cell"), rows[0].size()));
    }
  }
  return rows;
}

std::vector<Cell> cells_drawn_as(const Rows& rows, char letter) {
  std::vector<Cell> cells;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      if (rows[row][column] == letter) cells.push_back({static_cast<int>(column), static_cast<int>(row)});
    }
  }
  return cells;
}

Repeat read_repeat(const Yaml& source, const Rows& rows) {
  source.allow_only({"row", "column", "times"});
  const bool of_rows = source.find("row") != nullptr;
  if (of_rows == (source.find("column") != nullptr))
    source.fail("say which \"row\" or which \"column\" repeats, counted from 1");
  const IntegerRange lines = source.at(of_rows ? "row" : "column")
                                 .range(1, static_cast<int>(of_rows ? rows.size() : rows[0].size()));
  Repeat repeat{of_rows, {lines.least - 1, lines.most - 1}, std::nullopt, &source};
  if (source.at("times").text() != "any") repeat.times = source.at("times").range(0, kLargestSide);
  for (const char anchor : {'A', 'B'}) {
    for (const Cell cell : cells_drawn_as(rows, anchor)) {
      const int line = of_rows ? cell.row : cell.column;
      if (line >= repeat.lines.least && line <= repeat.lines.most) {
        source.fail(fmt::format(
            "the part that repeats holds {}, which can stand only once; repeat another part", anchor));
      }
    }
  }
  return repeat;
}

template <typename Sequence>
Sequence repeated(const Sequence& whole, IntegerRange part, int times) {
  Sequence result(whole.begin(), whole.begin() + part.least);
  for (int copy = 0; copy < times; ++copy)
    result.insert(result.end(), whole.begin() + part.least, whole.begin() + part.most + 1);
  result.insert(result.end(), whole.begin() + part.most + 1, whole.end());
  return result;
}

std::vector<Rows> expand(const std::vector<Rows>& pictures, const Repeat& repeat, IntegerRange times) {
  std::vector<Rows> expanded;
  for (const Rows& rows : pictures) {
    for (int count = times.least; count <= times.most; ++count) {
      Rows& variant = expanded.emplace_back(repeat.of_rows ? repeated(rows, repeat.lines, count) : rows);
      if (repeat.of_rows) continue;
      for (std::string& row : variant) row = repeated(row, repeat.lines, count);
    }
  }
  if (expanded.size() > kMostVariants) {
    repeat.source->fail(fmt::format("the repeats make more than {} patterns; narrow them", kMostVariants));
  }
  return expanded;
}

/// Sorts the marks into those on the anchor's side of an endless repeat, those in it, and those beyond.
Stretch split_at(const Repeat& repeat, Cell anchor, std::vector<Mark>& marks) {
  const auto line_of = [&](Cell cell) { return repeat.of_rows ? cell.row : cell.column; };
  const int away = line_of(anchor) < repeat.lines.least ? 1 : -1;
  const int length = away * (repeat.lines.most - repeat.lines.least + 1);
  const Offset step = repeat.of_rows ? Offset{0, length} : Offset{length, 0};
  for (Mark& mark : marks) {
    const int line = line_of(anchor + mark.offset);
    if (line >= repeat.lines.least && line <= repeat.lines.most) {
      mark.part = Mark::Part::body;
    } else if ((line > repeat.lines.most) == (away > 0)) {
      mark.part = Mark::Part::tail;
      mark.offset = mark.offset + step * -1;
    }
  }
  return {step, {}, {}};
}

std::vector<CellTest>& tests_for(Mark::Part part, Pattern& pattern) {
  if (part == Mark::Part::head) return pattern.tests;
  return part == Mark::Part::body ? pattern.stretch.value().body : pattern.stretch.value().tail;
}

/// Makes a copy of each pattern for each of the tests of which one must hold.
void branch(std::vector<Pattern>& patterns, const Mark& mark, const std::vector<CellTest>& choices,
            const Yaml& picture) {
  if (mark.part == Mark::Part::body && choices.size() > 1)
    picture.fail("a part that repeats without end cannot use \"touches\", \"foot\" or \"on\"; use a stance");
  if (patterns.size() * choices.size() > kMostVariants)
    picture.fail(fmt::format("the key makes more than {} patterns of this; use a stance", kMostVariants));
  std::vector<Pattern> copies;
  for (const Pattern& pattern : patterns) {
    for (const CellTest& test : choices)
      tests_for(mark.part, copies.emplace_back(pattern)).push_back({mark.offset + test.offset, test.wanted});
  }
  patterns = std::move(copies);
}

/// The pattern's marks, and no tests yet.
Pattern lay_out(const Rows& rows, const Repeat* endless) {
  Pattern pattern;
  const Cell anchor = cells_drawn_as(rows, 'A').front();
  for_each_cell(
      {{0, 0}, {static_cast<int>(rows[0].size()) - 1, static_cast<int>(rows.size()) - 1}}, [&](Cell cell) {
        const char letter = rows[static_cast<std::size_t>(cell.row)][static_cast<std::size_t>(cell.column)];
        if (letter != '?') pattern.marks.push_back({letter, cell - anchor});
      });
  if (endless != nullptr) pattern.stretch = split_at(*endless, anchor, pattern.marks);
  return pattern;
}

std::vector<Pattern> with_tests(Pattern pattern, const PictureKey& key, int body_columns,
                                const Yaml& picture) {
  if (pattern.mirrored && pattern.stretch) pattern.stretch->step.dx = -pattern.stretch->step.dx;
  for (Mark& mark : pattern.marks) {
    const auto meaning = key.find(mark.letter);
    const bool is_position = meaning != key.end() && meaning->second.is_position;
    Offset tested = mark.offset;
    if (pattern.mirrored) {
      tested.dx = (is_position ? 0 : body_columns - 1) - mark.offset.dx;
      mark.offset.dx = is_anchor(mark.letter) ? -mark.offset.dx : tested.dx;
    }
    if (meaning == key.end()) continue;
    std::vector<CellTest>& tests = tests_for(mark.part, pattern);
    for (const CellTest& test : meaning->second.all) {
      // Bodies that are drawn side by side overlap.
      const CellTest placed{tested + test.offset, test.wanted};
      if (!is_position || std::find(tests.begin(), tests.end(), placed) == tests.end())
        tests.push_back(placed);
    }
  }
  // Near cells first: they fail soonest, and patterns then share their beginnings.
  std::stable_sort(pattern.tests.begin(), pattern.tests.end(),
                   [](const CellTest& first, const CellTest& second) {
                     return distance({}, Cell{} + first.offset) < distance({}, Cell{} + second.offset);
                   });
  if (pattern.tests.size() >= PatternTree::kDeepest - kMostVariants)
    picture.fail("the pattern tests too many cells; make it smaller");
  std::vector<Pattern> patterns{pattern};
  for (const Mark& mark : pattern.marks) {
    if (!key.contains(mark.letter)) continue;
    for (const std::vector<CellTest>& choices : key.at(mark.letter).one_of)
      branch(patterns, mark, choices, picture);
  }
  return patterns;
}

void count_cells(const Pattern& pattern, const Yaml& picture, Game& game) {
  constexpr std::size_t kMostCellsOfAGame = 2'000'000;
  constexpr std::size_t kUpkeep = 16;  // of a pattern, in cells
  game.pattern_cells += kUpkeep + std::max(pattern.tests.size(), pattern.marks.size());
  if (game.pattern_cells > kMostCellsOfAGame)
    picture.fail(fmt::format("the game's patterns expand to more than {} cells; narrow their repeats",
                             kMostCellsOfAGame));
}

}  // namespace

std::vector<Pattern> read_picture(const Yaml& rule, const PictureKey& key, PictureOptions options,
                                  Game& game) {
  const Yaml& picture = rule.at("pattern");
  const Rows drawn = read_rows(picture, key);
  if (cells_drawn_as(drawn, 'A').size() != 1)
    picture.fail("the pattern needs exactly one A, the cell where it applies");
  if (options.needs_target && cells_drawn_as(drawn, 'B').size() != 1) {
    picture.fail("the pattern needs exactly one B, the cell that it leads to");
  }

  std::vector<Repeat> repeats;
  for (const Yaml* source : rule.items("repeat")) {
    const Repeat repeat = read_repeat(*source, drawn);
    for (const Repeat& earlier : repeats) {
      if (earlier.of_rows == repeat.of_rows)
        source->fail("a pattern has at most one repeat of rows and one of columns");
      if (!earlier.times && !repeat.times)
        source->fail("only one repeat can be \"any\"; give the other a range");
    }
    repeats.push_back(repeat);
  }

  std::vector<Rows> pictures{drawn};
  const Repeat* endless = nullptr;
  for (const Repeat& repeat : repeats) {
    if (repeat.times) {
      pictures = expand(pictures, repeat, *repeat.times);
    } else {
      endless = &repeat;
    }
  }

  std::vector<Pattern> patterns;
  for (const Rows& rows : pictures) {
    if (static_cast<int>(std::max(rows.size(), rows[0].size())) > kLargestSide) {
      picture.fail(fmt::format("a pattern is at most {} cells a side, repeats included; use \"times: any\"",
                               kLargestSide));
    }
    for (const bool mirrored : {false, true}) {
      if (mirrored && !rule.flag("mirror", options.mirror)) continue;
      Pattern pattern = lay_out(rows, endless);
      pattern.mirrored = mirrored;
      const std::vector<Pattern> found = with_tests(std::move(pattern), key, options.body_columns, picture);
      for (const Pattern& variant : found) count_cells(variant, picture, game);
      patterns.insert(patterns.end(), found.begin(), found.end());
    }
  }
  return patterns;
}

std::vector<Pattern> read_site(const Yaml& rule, const PictureKey& key, Game& game) {
  const Yaml* at = rule.find("at");
  if ((at == nullptr) == (rule.find("pattern") == nullptr))
    rule.fail("give this rule either \"at\" or \"pattern\"");
  if (at == nullptr) return read_picture(rule, key, {}, game);
  return {Pattern{.tests = {{{}, read_class(*at, game)}}, .marks = {{'A', {}}}}};
}

Offset target_of(const Pattern& pattern, int repeats) {
  Offset target;
  pattern.for_each_mark(repeats, [&](char letter, Offset offset) {
    if (letter == 'B') target = offset;
  });
  return target;
}

}  // namespace levelwright
