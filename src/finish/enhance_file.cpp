#include "finish/enhance_file.hpp"

#include <fmt/format.h>

#include "analysis/analysis.hpp"
#include "complete/complete.hpp"
#include "enhance/objective.hpp"
#include "finish/enhance_world.hpp"
#include "formats/editors/map_writing.hpp"
#include "formats/losses.hpp"
#include "support/text.hpp"

namespace levelwright {

namespace {

std::optional<Route> route_of(const Level& level, const Game& game, Tier tier) {
  return easiest_route(survey_level(level, game, tier)).route;
}

Palette palette_of(const Format& format, const Game& game) {
  if (format.holds_all_things() || !format.alphabet.empty()) return Palette::of_letters(format.alphabet);
  std::string letters;
  for (const Thing& thing : game.legend.things()) letters += thing.symbols;
  return Palette::of_letters(letters);
}

/// Names what the enhancer would have liked to add, and the game's maps do not have.
void warn_of_lacking_things(const Level& level, const Game& game, const EnhanceOptions& options,
                            Warnings& warnings) {
  std::set<std::string> lacking;
  for (const EditRule& rule : game.edit_rules) {
    const bool is_detour = rule.effect == Effect::add_switch || rule.effect == Effect::add_gate;
    const bool is_wanted = rule.effect == Effect::harder ||
                           (rule.effect == Effect::repair && options.repairs) ||
                           (is_detour && (options.detours.value_or(0) > 0 || options.length || options.coop));
    if (!is_wanted || options.leaves_out(rule)) continue;
    if (is_detour && !options.palette.has_wires()) lacking.insert("link from a switch to a gate");
    for (const Put& put : rule.puts) {
      if (put.action == Put::Action::place && !options.palette.symbol_for(game.legend.things()[put.thing]))
        lacking.insert(game.legend.things()[put.thing].name);
    }
  }
  if (lacking.empty()) return;
  warnings.push_back(located(
      {level.origin.file},
      fmt::format(
          "the maps have no {} to copy, so none is added; put one in a map of this folder, or name a map "
          "that has one with \"examples\" under \"map\"",
          fmt::join(lacking, " or "))));
}

Level read_back(const Source& source, const Format& format, const Level& level, const Game& game,
                Warnings& warnings) {
  Level read =
      read_level(source, format.read_level != nullptr ? format : detect_format(source), game, warnings);
  read.origin.file = level.origin.file;
  read.locked = level.locked;
  read.markings = level.markings;
  // The game file knows the level by the name that it came with.
  for (const VouchedWay& way : level.fixtures.lent) read.fixtures.lend(way);
  return read;
}

/// The level as it reads once it has been written.
Level through(const Format& format, const Level& level, const Game& game, const std::string& path,
              Warnings& warnings) {
  if (!format.holds_all_things()) require_letters(level, game, format.name);
  warn_of_losses(level, format, game, warnings);
  const Source source = format.write_level != nullptr
                            ? Source{std::string(format.name), format.write_level(level, game, warnings)}
                            : package_level(level, format, game, path, warnings).written.value();
  return read_back(source, format, level, game, warnings);
}

std::string why_no_more_detours(std::size_t made, const Game& game, const EnhanceOptions& options) {
  if (options.leaves_out_switches(game))
    return "the options leave out the switches of a detour; allow more kinds of edit";
  return fmt::format(
      "there is room for {}; each needs a dead end of its own, {} cells deep or more, and after it a "
      "closed corridor that every route passes{}",
      made == 0 ? "no detour" : "only " + counted(made, "detour"), game.placement.detour_depth,
      game.locks.value().exit_can_lock ? ", or an unwired exit" : "");
}

}  // namespace

EnhancedFile enhance_file(const Level& level, const Game& game, const Format& format, EnhanceOptions options,
                          Warnings& warnings, const std::string& path) {
  if (format.write_graph != nullptr) {
    throw InputError(
        fmt::format("{} holds graphs, not levels; write the level, and then convert it", format.name));
  }
  if (level.origin.world) return enhance_in_world(level, game, format, std::move(options), warnings, path);
  EnhancedFile result{level, std::nullopt, {}};
  const bool converts = format.name != level.origin.format;
  std::optional<Route> given_route;
  if (converts && !format.holds_wires) {
    if (!options.repairs) {
      given_route = route_of(level, game, options.tier);
      if (!given_route) return result;
      // A change is counted from the level that the designer gave.
      if (options.target.is_plain())
        options.target = {Target::Kind::absolute, to_number(options.target.resolve(given_route->difficulty))};
    }
    result.base = through(format, level, game, path, warnings);
  }
  const bool stays_in_its_map = level.origin.map && !converts;
  options.palette = stays_in_its_map ? palette_of_map(level, game) : palette_of(format, game);
  // In an editor's map or a game's own data, a harder level should still hold all that the designer put
  // there.
  options.eases_to_land = format.write_level != nullptr;
  if (!format.holds_wires) options.detours = 0;
  if (options.coop && game.locks && !format.holds_wires)
    throw InputError({path}, "bare text cannot hold the wires of a co-op split; write a .sketch file");
  result.enhanced = complete(result.base, game, options, warnings);
  const bool lacks_detours =
      (options.detours.value_or(0) > 0 || options.length) && !options.palette.has_wires();
  if (stays_in_its_map &&
      (result.enhanced
           ? (!result.enhanced->reached && result.enhanced->after < result.enhanced->target) || lacks_detours
           : options.repairs))
    warn_of_lacking_things(level, game, options, warnings);
  if (!result.enhanced) return result;

  Enhanced& enhanced = *result.enhanced;
  if (given_route) enhanced.before = given_route->difficulty;
  if (enhanced.before == 0 && enhanced.target == 0 && options.target.kind == Target::Kind::percent_change) {
    warnings.push_back(located({level.origin.file},
                               "its difficulty is 0, and so is any share of it; give a target such as 20"));
  }
  const auto detours = std::count_if(enhanced.edits.begin(), enhanced.edits.end(),
                                     [](const Edit& edit) { return edit.wire.has_value(); });
  if (game.locks && format.holds_wires && !lacks_detours &&
      (detours < options.detours.value_or(0) ||
       (detours == 0 && enhanced.length_target > enhanced.length_after))) {
    warnings.push_back(
        located({level.origin.file}, why_no_more_detours(static_cast<std::size_t>(detours), game, options)));
  }
  Level kept = enhanced.level;
  // Marks that were given for this run alone do not go into a designer's map.
  if (stays_in_its_map) kept.markings = level.origin.map->seen.markings;
  result.package = package_level(kept, format, game, path, warnings);
  if (format.holds_wires && (converts || format.write_level == nullptr)) {
    // Writing may add what the game needs, such as a button for the exit, and the file has the last word.
    Warnings given_above;
    const std::optional<Source>& source = result.package.written;
    const std::optional<Route> written =
        route_of(source ? read_back(*source, format, enhanced.level, game, given_above)
                        : through(format, enhanced.level, game, path, given_above),
                 game, options.tier);
    if (!written)
      throw InputError({level.origin.file},
                       fmt::format("as {} the level could not be finished; convert it, and check the result",
                                   format.name));
    if (options.target.kind != Target::Kind::none && written->difficulty != enhanced.after)
      enhanced.reached =
          Goal::around(enhanced.target, kTolerance, options.tolerance).is_reached(written->difficulty);
    enhanced.after = written->difficulty;
    enhanced.length_after = written->length;
  }
  return result;
}

}  // namespace levelwright
