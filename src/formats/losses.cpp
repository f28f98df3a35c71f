#include "formats/losses.hpp"

#include <fmt/format.h>

#include "formats/editors/map_file.hpp"
#include "formats/editors/meaning.hpp"
#include "graph/terrain.hpp"

namespace levelwright {
namespace {

void note_locks(const Level& level, const Game& game, Losses& losses) {
  const Grid<Content> contents = contents_of(level, game.legend);
  constexpr std::string_view kLocks =
      "keys, doors, switches and gates, so it may be finished where the level cannot";
  for_each_cell(contents.area(), [&](Cell cell) {
    if (game.is_barrier(contents[cell]) || game.is_opener(contents[cell])) losses.note(kLocks, cell);
  });
  if (level.flags.contains(kSealed)) losses.note("that the exit is shut");
}

void note_extras(const Level& level, const Format& format, Losses& losses) {
  const std::string& own = level.origin.record_format;
  const bool keeps_record =
      format.open_map != nullptr || (!own.empty() && format_named(own).alphabet == format.alphabet);
  for (const Extra& extra : keeps_record ? std::vector<Extra>{} : level.origin.extras)
    losses.note(extra.what, extra.cell);
}

void note_what_cells_hold(const Level& level, const Format& format, const Game& game, Losses& losses) {
  for (const auto& [cell, item] : level.items)
    losses.note(fmt::format("a {} that shares its cell with terrain", game.legend.thing(item).name), cell);
  const Grid<Symbol> symbols = level.flattened();
  // The formats without wires have stand-ins for what they lack, and name those themselves.
  for_each_cell(symbols.area(), [&](Cell cell) {
    const Thing& thing = game.legend.thing(symbols[cell]);
    if (format.holds_wires && thing.symbols.find_first_of(format.alphabet) == std::string::npos)
      losses.note(fmt::format("a {}", thing.name), cell);
  });
}

void note_fixtures(const Fixtures& fixtures, Losses& losses) {
  for (const Mover& mover : fixtures.movers) losses.note("a moving platform", mover.path.at(0));
  for (const Teleporter& teleporter : fixtures.teleporters)
    losses.note("a teleporter", teleporter.entrance.first);
  for (const auto& slope : fixtures.slopes) losses.note("that a floor slopes", slope.first);
  for (const VouchedWay& way : fixtures.vouched) losses.note("a way that is vouched for", way.from);
}

void note_what_is_said(const Level& level, const Format& format, Losses& losses) {
  for (const Marking& marking : level.markings)
    losses.note("marks such as lock and no-enemies", marking.area.first);
  if (format.holds_wires) return;
  for (const std::string& flag : level.flags) losses.note("the flag " + flag);
  for (const Entity& entity : level.entities) {
    if (entity.facing != 0) losses.note("which way someone faces", entity.cell);
  }
}

}  // namespace

void Losses::note(std::string_view what, std::optional<Cell> cell) {
  const auto known =
      std::find_if(losses_.begin(), losses_.end(), [&](const Loss& loss) { return loss.what == what; });
  if (known == losses_.end()) {
    losses_.push_back({std::string(what), cell, 1});
  } else {
    ++known->count;
  }
}

void Losses::report(std::string_view format, Warnings& warnings) const {
  for (const auto& [what, first, count] : losses_) {
    const std::string more = count > 1 ? fmt::format(" and {} more", count - 1) : "";
    warnings.push_back(fmt::format("{} cannot hold {}{}", format, what,
                                   first ? fmt::format(" ({}{})", cell_name(*first), more) : ""));
  }
}

void require_letters(const Level& level, const Game& game, std::string_view holder) {
  const Grid<Symbol> symbols = level.flattened();
  for_each_cell(symbols.area(), [&](Cell cell) {
    for (const Symbol symbol : {symbols[cell], level.tiles[cell]}) {
      if (is_letter(symbol)) continue;
      throw InputError({level.origin.file},
                       fmt::format("{} needs a symbol for each thing, and the {} at {} has none; give it "
                                   "\"symbols\" in the game file, or use a sketch or a map",
                                   holder, game.legend.thing(symbol).name, cell_name(cell)));
    }
  });
}

void warn_of_losses(const Level& level, const Format& format, const Game& game, Warnings& warnings) {
  Losses losses;
  const bool converts = format.name != level.origin.format;
  if (format.write_graph != nullptr) {
    note_locks(level, game, losses);
  } else if (!format.holds_all_things()) {
    note_what_cells_hold(level, format, game, losses);
    note_fixtures(level.fixtures.without_lent(), losses);
    if (converts) note_what_is_said(level, format, losses);
  }
  const bool leaves_its_file = converts && format.write_graph == nullptr;
  if (leaves_its_file) note_extras(level, format, losses);
  losses.report(format.name, warnings);
  if (leaves_its_file && level.origin.map &&
      (format.open_map != nullptr || !is_exported(*level.origin.map->drawing))) {
    warnings.push_back(
        fmt::format("the new {} {} has the level's cells alone{}; to keep the art, the properties and the "
                    "other layers, write {}",
                    format.name, format.open_map != nullptr ? "map" : "file",
                    format.open_map != nullptr ? ", in Levelwright's own tiles" : "", level.origin.format));
  }
}

}  // namespace levelwright
