// The cave generator of Cook, Gow and Colton's paper on Danesh, section III.A.

#include <utility>

#include "generate/kinds.hpp"

namespace levelwright {
namespace {

struct CaveOptions {
  double initial_chance;
  int iterations;
  int birth_limit;
  int death_limit;
  bool solid_edge;
  int width;
  int height;
};

/// 1 for rock. It has a rim of one cell, which stands for the edge and never changes.
Grid<std::uint8_t> grow_cave(const CaveOptions& options, Random& random) {
  Grid<std::uint8_t> rock(options.width + 2, options.height + 2, options.solid_edge ? 1 : 0);
  for_each_cell(rock.area().grown(-1),
                [&](Cell cell) { rock[cell] = random.fraction() < options.initial_chance ? 1 : 0; });
  Grid<std::uint8_t> next = rock;
  const int width = options.width;
  // The fewest rocks among the nine that make rock, for an empty cell and for one of rock.
  const std::array fewest{options.birth_limit + 1, options.death_limit + 1};
  for (int iteration = 0; iteration < options.iterations; ++iteration) {
    for (int row = 1; row <= options.height; ++row) {
      const std::uint8_t* above = &rock[{0, row - 1}];
      const std::uint8_t* own = &rock[{0, row}];
      const std::uint8_t* below = &rock[{0, row + 1}];
      std::uint8_t* result = &next[{0, row}];
      const auto stack = [&](int column) { return above[column] + own[column] + below[column]; };
      for (int column = 1, left = stack(0), middle = stack(1); column <= width; ++column) {
        const int right = stack(column + 1);
        result[column] = left + middle + right >= fewest[own[column]] ? 1 : 0;
        left = std::exchange(middle, right);
      }
    }
    std::swap(rock, next);
  }
  return rock;
}

/// On the first and the last floor, from the left. Whether a way joins them is left to chance, or to a
/// repair.
void place_ends(Symbol rock, const Game& game, Level& level) {
  const Area area = level.tiles.area();
  for (const bool is_start : {true, false}) {
    std::optional<Cell> place;
    for (int step = 0; !place && step < area.width(); ++step) {
      for (Cell cell{is_start ? step : area.last.column - step, 0}; !place && cell.row < area.last.row;
           ++cell.row) {
        if (level.tiles[cell] != rock && level.tiles[cell + Offset{0, 1}] == rock &&
            level.find_entity(cell) == nullptr)
          place = cell;
      }
    }
    // Its tiles stay as they are even if there is no floor, so that the metrics are the automaton's.
    const Cell corner = is_start ? Cell{0, area.last.row} : area.last;
    level.entities.push_back({game.legend.things()[is_start ? game.start.entity : game.exit.entity].symbol,
                              place.value_or(corner)});
  }
}

}  // namespace

void set_up_automaton(const Yaml& file, Generator& generator) {
  using Type = Parameter::Type;
  file.allow_only({"version", "kind", "title", "metrics", "game", "things"});
  file.at("things").allow_only({"rock"});
  const Symbol rock =
      generator.game->legend.things()[generator.game->legend.find_tile(file.at("things").at("rock"))].symbol;
  generator.parameters = {
      {"initial_chance", "that a tile starts as rock", Type::number, 0, 1, 0.4},
      {"iterations", "steps of the automaton", Type::integer, 0, 10, 4},
      {"birth_limit", "an empty tile with more neighbours of rock than this becomes rock", Type::integer, 0,
       8, 4},
      {"death_limit", "rock with fewer than this becomes empty", Type::integer, 0, 8, 3},
      Parameter::boolean("solid_edge", "whether what lies beyond the map counts as rock", true),
      Parameter::size("width", "columns", 10, 100, 40),
      Parameter::size("height", "rows", 10, 100, 40)};
  generator.make = [rock, game = generator.game](const Values& values, std::uint64_t seed) {
    const auto whole = [&](std::size_t index) { return static_cast<int>(values[index]); };
    const CaveOptions options{values[0], whole(1), whole(2), whole(3), whole(4) != 0, whole(5), whole(6)};
    Random random(seed);
    const Grid<std::uint8_t> cave = grow_cave(options, random);
    const std::array symbols{game->legend.blank(), rock};
    Level level = Level::plain(options.width, options.height, rock);
    for_each_cell(level.tiles.area(), [&](Cell cell) {
      level.tiles[cell] = symbols[cave[cell + Offset{1, 1}]];
    });
    place_ends(rock, *game, level);
    return level;
  };
}

}  // namespace levelwright
