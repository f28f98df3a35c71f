#include "formats/sketch_fixtures.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Game files have "_" where sketches have "-", and either will do.
std::string option_at(const Statement& statement, std::size_t word) {
  std::string text = word < statement.words.size() ? lower_case(statement.words[word]) : "";
  std::replace(text.begin(), text.end(), '-', '_');
  return text;
}

void read_mover_option(const Statement& statement, std::size_t& word, Mover& mover) {
  const std::string option = option_at(statement, word);
  const std::string_view value = word + 1 < statement.words.size() ? statement.words[word + 1] : "";
  if (const auto course = std::find(kCourseNames.begin(), kCourseNames.end(), option);
      course != kCourseNames.end()) {
    mover.course = static_cast<Mover::Course>(course - kCourseNames.begin());
  } else if (option == "width") {
    mover.width = parse_integer(value).value_or(0);
    if (mover.width < 1 || mover.width > kWidestMover)
      statement.fail(fmt::format("write \"width\" and a whole number of cells, from 1 to {}", kWidestMover));
    ++word;
  } else if (option == "seconds") {
    mover.seconds = parse_number(value).value_or(-1);
    if (!(mover.seconds >= 0 && mover.seconds <= kLongestRide))
      statement.fail(fmt::format("write \"seconds\" and a number from 0 to {}", kLongestRide));
    ++word;
  } else {
    statement.fail(
        fmt::format("\"{}\" is no cell and no option of a mover; write COLUMN,ROW, width N, seconds N, "
                    "round or once",
                    statement.words[word]));
  }
}

Mover read_mover_statement(const Statement& statement, const Level& level) {
  Mover mover;
  for (std::size_t word = 1; word < statement.words.size(); ++word) {
    if (!parse_cell(statement.words[word])) {
      read_mover_option(statement, word, mover);
    } else if (const Cell corner = statement.cell(word, level);
               mover.path.empty() || mover.path.back() != corner) {
      mover.path.push_back(corner);
    }
  }
  if (mover.path.size() < 2)
    statement.fail("this mover goes nowhere; write \"mover FROM TO\" with two different cells, or more");
  for (const Cell corner : mover.path) {
    if (corner.column + mover.width > level.tiles.width())
      statement.fail(fmt::format("at {} the mover sticks out of the map; its cells are those of its left end",
                                 coordinates(corner)));
  }
  return mover;
}

void read_teleporter_statement(const Statement& statement, Level& level) {
  const std::optional<Area> entrance = parse_area(statement.words[1]);
  if (!entrance)
    statement.fail(fmt::format("\"{}\" is no area; write COLUMN,ROW, or two corners such as 4,1:4,2",
                               statement.words[1]));
  if (!level.tiles.contains(entrance->last))
    statement.fail(fmt::format("{} is outside the map, which is {} by {}", statement.words[1],
                               level.tiles.width(), level.tiles.height()));
  Teleporter teleporter{*entrance, statement.cell(2, level, "teleporter ENTRANCE ARRIVAL")};
  if (entrance->contains(teleporter.arrival))
    statement.fail("this teleporter leads to itself; give another cell to arrive at");
  bool both_ways = false;
  for (std::size_t word = 3; word < statement.words.size(); ++word) {
    const std::string option = option_at(statement, word);
    if (option != "by_choice" && option != "both_ways")
      statement.fail(fmt::format("\"{}\" is no option of a teleporter; write by-choice or both-ways",
                                 statement.words[word]));
    (option == "by_choice" ? teleporter.by_choice : both_ways) = true;
  }
  level.fixtures.teleporters.push_back(teleporter);
  if (both_ways)
    level.fixtures.teleporters.push_back({{teleporter.arrival, teleporter.arrival},
                                          {entrance->first.column, entrance->last.row},
                                          teleporter.by_choice});
}

void read_slope_statement(const Statement& statement, const Game& game, Level& level) {
  const std::size_t last = statement.words.size() - 1;
  const std::string side = option_at(statement, last);
  if (last < 2 || (side != "left" && side != "right"))
    statement.fail("write \"slope COLUMN,ROW right\", or left, for the side that it rises to");
  for (std::size_t word = 1; word < last; ++word) {
    const Cell cell = statement.cell(word, level);
    if (!game.has_tile(game.floor, level, cell))
      statement.fail(fmt::format("a slope is a floor, and {} holds {}; give the cell that is walked on",
                                 statement.words[word], game.legend.thing(level.tiles[cell]).name));
    level.fixtures.slopes[cell] = side == "left" ? -1 : 1;
  }
}

VouchedWay read_vouch_statement(const Statement& statement, const Level& level) {
  const VouchedWay way{statement.cell(1, level, "vouch FROM TO"), statement.cell(2, level, "vouch FROM TO")};
  if (statement.words.size() > 3 || way.from == way.to)
    statement.fail("write \"vouch FROM TO\" with two different cells, and one line for each way");
  return way;
}

}  // namespace

void read_fixture_statements(const std::vector<Statement>& statements, const Game& game, Level& level) {
  long long travel = 0;
  for (const Statement& statement : statements) {
    const std::string keyword = lower_case(statement.words[0]);
    if (keyword == "teleporter") read_teleporter_statement(statement, level);
    if (keyword == "slope") read_slope_statement(statement, game, level);
    if (keyword == "vouch") level.fixtures.vouched.push_back(read_vouch_statement(statement, level));
    if (keyword != "mover") continue;
    travel += cells_swept_by(level.fixtures.movers.emplace_back(read_mover_statement(statement, level)));
    if (travel > kMostSweptCells)
      statement.fail(
          fmt::format("the movers pass more than {} cells in all; shorten their paths", kMostSweptCells));
  }
}

std::string fixture_statements(const Level& level, const Game& game) {
  const Fixtures own = level.fixtures.without_lent();
  std::string text;
  for (const Mover& mover : own.movers) {
    text += "mover";
    for (const Cell corner : mover.path) text += " " + coordinates(corner);
    if (mover.width != 1) text += fmt::format(" width {}", mover.width);
    if (mover.course != Mover::Course::to_and_fro)
      text += " " + kCourseNames.at(static_cast<std::size_t>(mover.course));
    text += mover.seconds > 0 ? fmt::format(" seconds {}\n", mover.seconds) : "\n";
  }
  for (const Teleporter& teleporter : own.teleporters)
    text += fmt::format("teleporter {} {}{}\n", coordinates(teleporter.entrance),
                        coordinates(teleporter.arrival), teleporter.by_choice ? " by-choice" : "");
  for (const auto& [cell, rise] : own.slopes) {
    // An edit may have taken the floor away.
    if (game.has_tile(game.floor, level, cell))
      text += fmt::format("slope {} {}\n", coordinates(cell), rise < 0 ? "left" : "right");
  }
  for (const VouchedWay& way : own.vouched)
    text += fmt::format("vouch {} {}\n", coordinates(way.from), coordinates(way.to));
  return text;
}

}  // namespace levelwright
