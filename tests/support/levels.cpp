#include "support/levels.hpp"

#include <cstdlib>

#include "formats/text_grid.hpp"
#include "support/files.hpp"

namespace levelwright::test {

const Game& mario() {
  static const Game game = load_game("mario");
  return game;
}

const Game& prince_game() {
  static const Game game = load_game("prince");
  return game;
}

const Game& rick_game() {
  static const Game game = load_game("rick");
  return game;
}

const Game& platformer() {
  static const Game game = load_game("platformer");
  return game;
}

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(LEVELWRIGHT_SOURCE_DIR) / relative;
}

std::filesystem::path shared_path(const std::string& relative) {
  return source_path("../shared") / relative;
}

Level parse(const std::string& bytes, Warnings& warnings, const Game& game) {
  const Source source{"level.txt", bytes};
  return read_level(source, detect_format(source), game, warnings);
}

Level parse(const std::string& bytes, const Game& game) {
  Warnings warnings;
  return parse(bytes, warnings, game);
}

Level level_of(const Rows& rows, const Game& game) {
  std::string text;
  for (const std::string& row : rows) text += row + '\n';
  return parse(text, game);
}

Level under_sky(Rows rows) {
  rows.insert(rows.begin(), 7, std::string(rows[0].size(), '-'));
  return level_of(rows);
}

Level load_level(const std::filesystem::path& path, const Game& game) {
  return parse(read_file(path), game);
}

Level open_level(const std::string& path, const Game& game, const std::optional<std::string>& pick) {
  Source source = open_source(path);
  source.pick = pick;
  Warnings warnings;
  return read_level(source, detect_format(source), game, warnings);
}

bool are_alike(const Level& first, const Level& second) {
  return first.tiles == second.tiles && first.items == second.items &&
         std::is_permutation(first.entities.begin(), first.entities.end(), second.entities.begin(),
                             second.entities.end()) &&
         std::is_permutation(first.wires.begin(), first.wires.end(), second.wires.begin(),
                             second.wires.end());
}

std::string with(std::string text, const std::string& old, const std::string& replacement) {
  const std::size_t at = text.find(old);
  if (at == std::string::npos) throw std::logic_error("the text has no " + old);
  return text.replace(at, old.size(), replacement);
}

Game extension_of(const std::string& game, const std::string& more) {
  const Scratch scratch;
  return load_game(scratch.write("mine.yaml", "version: 1\nextends: " + game + "\n" + more));
}

std::string text_of(const Level& level, const Game& game) {
  Warnings warnings;
  return write_text_grid(level, game, warnings);
}

bool can_finish(const Level& level, Tier tier, const Game& game) {
  return judge(terrain_graph(level, game, tier)).completable;
}

Cost difficulty_of(const Level& level, const Game& game) {
  return must(easiest_route(survey_level(level, game, Tier::normal)).route).difficulty;
}

Role role_at(const Scene& scene, Cell cell) {
  return scene.analysis().classes.roles.at(index_of(scene.movement().vertex_of[cell]));
}

Level random_level(Random& random, int width) {
  constexpr int kHeight = 16;
  Level level = Level::plain(width, kHeight, '-');
  const auto fill = [&](Area area, Symbol symbol) {
    for_each_cell(area, [&](Cell cell) {
      if (level.tiles.contains(cell)) level.tiles[cell] = symbol;
    });
  };
  int top = 13;
  for (int column = 0; column < width;) {
    const int length = random.between(column == 0 ? 8 : 3, 16);
    const int middle = column + length / 2;
    fill({{column, top}, {column + length - 1, kHeight - 1}}, 'X');
    if (column == 0) level.set_entity({1, top - 1}, 'M');
    switch (column == 0 || middle > width - 8 ? 0 : random.between(0, 7)) {
      case 1:
        fill({{middle, top - random.between(2, 3)}, {middle + 1, top - 1}}, 't');
        break;
      case 2:
        fill({{middle - 2, top - 4}, {middle + 3, top - 4}}, 'S');
        break;
      case 3:
        fill({{middle - 2, top - 3}, {middle + 2, top - 3}}, '%');
        break;
      case 4:
        fill({{middle, top}, {middle, kHeight - 2}}, '-');
        break;  // may be too deep to climb out of
      case 5:
        level.set_entity({middle, top - 1}, "gkryGK"[random.below(6)]);
        break;
      case 6:
        level.tiles[{middle, top - 2}] = 'o';
        break;
      default:
        break;
    }
    column += length;
    if (column >= width - 8) {
      fill({{column, top}, {width - 1, kHeight - 1}}, 'X');
      break;
    }
    column += random.between(0, 1) * random.between(1, 4);
    top = std::clamp(top + random.between(-2, 2), 8, 14);
  }
  level.set_entity({width - 2, top - 1}, 'F');
  return parse(text_of(level));
}

Scratch::Scratch() {
  std::string name = std::filesystem::temp_directory_path() / "levelwright-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("no scratch folder");
  folder_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  write_file(path(name), bytes);
  return path(name);
}

std::string toy_game_text(const std::string& more) {
  return R"(version: 1
name: toy
tiles:
  air: {symbols: "."}
  rock: {symbols: "#"}
  ladder: {symbols: "H"}
  spikes: {symbols: "^"}
entities:
  hero: {symbols: "S"}
  door: {symbols: "E"}
  bat: {symbols: "b"}
classes:
  open: air or ladder
collision: {open: open, floor: rock, deadly: spikes}
outside: {left: rock, right: rock, top: air, bottom: spikes}
key: {".": open, "#": rock, "=": rock}
standing:
  - pattern: "A\n#"
    key: {A: open}
  - pattern: "A"
    key: {A: ladder}
start: {entity: hero}
exit: {entity: door}
costs: {walk: {}, fall: {base: 1}, jump: {base: 2}}
)" + more;
}

Game toy_game(const std::string& more) {
  const Scratch scratch;
  return load_game(scratch.write("toy.yaml", toy_game_text(more)));
}

}  // namespace levelwright::test
