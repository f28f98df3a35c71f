#include <fmt/format.h>

#include "api/access.hpp"
#include "formats/opening.hpp"

namespace levelwright::v1 {
namespace {

Level read(Source source, const Game& game, const ReadOptions& options) {
  source.pick = options.pick;
  source.may_lack_endpoints = options.may_lack_endpoints;
  const Format& format = detect_format(source);
  if (format.read_level == nullptr)
    throw InputError({source.file}, "this is a graph; give the level that it came from");
  Warnings warnings = Access::rules_of(game)->warnings;
  levelwright::Level level = read_checked_level(source, format, *Access::rules_of(game), warnings);
  return Access::level_of({Access::rules_of(game), std::move(level), &format, std::move(warnings)});
}

levelwright::Cell cell_within(Cell cell, const Level& level) {
  if (!Access::data_of(level).level.tiles.contains({cell.x, cell.y}))
    throw Error(fmt::format("{},{} is outside the level, which is {} by {}", cell.x, cell.y, level.width(),
                            level.height()));
  return {cell.x, cell.y};
}

Package package_of(const Level& level, const std::string& path, const std::string& name, Warnings& warnings) {
  const auto& data = Access::data_of(level);
  const Format& format =
      output_format(path, name.empty() ? nullptr : &format_named(name), *data.format, data.game.get());
  if (format.write_graph != nullptr)
    throw InputError(fmt::format("{} holds graphs, not levels; choose another format", format.name));
  return package_level(data.level, format, *data.game, path, warnings);
}

}  // namespace

std::string_view version() {
  return LEVELWRIGHT_VERSION;
}

Game Game::load(const std::string& name_or_path) {
  Game game;
  game.data_ =
      with_public_errors([&] { return std::make_shared<const Data>(Data{load_game(name_or_path)}); });
  return game;
}

const std::string& Game::name() const {
  return data_->game.name;
}

Level Level::parse(std::string_view bytes, const Game& game, const ReadOptions& options) {
  return with_public_errors([&] { return read({options.name, std::string(bytes)}, game, options); });
}

Level Level::open(const std::string& path, const Game& game, const ReadOptions& options) {
  return with_public_errors([&] { return read(open_source(path), game, options); });
}

int Level::width() const {
  return data_->level.tiles.width();
}

int Level::height() const {
  return data_->level.tiles.height();
}

char Level::at(Cell cell) const {
  const levelwright::Cell inner = cell_within(cell, *this);
  return letter_of(data_->level.entity_at(inner).value_or(data_->level.tiles[inner]));
}

void Level::set(Cell cell, char symbol) {
  const levelwright::Cell inner = cell_within(cell, *this);
  const Legend& legend = data_->game->legend;
  const Symbol own = symbol_of(symbol);
  if (!legend.knows(own))
    throw Error(fmt::format("{} has no symbol \"{}\"; see its game file", data_->game->name, symbol));
  if (data_->level.rooms.find(inner) == nullptr)
    throw Error(fmt::format("{},{} is in no room of the level", cell.x, cell.y));
  levelwright::Level& level = Access::own_data_of(*this).level;
  const Thing& thing = legend.thing(own);
  set_state(level, inner, thing.is_entity ? CellState{thing.stands_on, own} : CellState{own, std::nullopt});
  std::erase_if(level.wires, [&](const Wire& wire) { return wire.from == inner || wire.to == inner; });
}

void Level::lock(Cell first, Cell last) {
  const levelwright::Cell corner = cell_within(first, *this);
  const Area area = Area{corner, corner}.with(cell_within(last, *this));
  Access::own_data_of(*this).level.locked.push_back(area);
}

const std::vector<std::string>& Level::warnings() const {
  return data_->warnings;
}

std::string Level::bytes(const std::string& format) const {
  Warnings unheard;
  Package package = with_public_errors([&] { return package_of(*this, "-", format, unheard); });
  if (package.files.size() != 1) throw Error("this format takes several files; use save");
  return std::move(package.files[0].second);
}

std::vector<std::string> Level::save(const std::string& path, const std::string& format) const {
  Warnings warnings;
  with_public_errors([&] { write_files(files_of(package_of(*this, path, format, warnings))); });
  return warnings;
}

}  // namespace levelwright::v1
