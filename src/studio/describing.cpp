#include "formats/room_cutter.hpp"
#include "render/art.hpp"
#include "studio/answers.hpp"
#include "studio/playing.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

Json json_of_thing(const Thing& thing, const Game& game) {
  const Legend& legend = game.legend;
  const Symbol symbol = thing.symbol;
  const Symbol tile = thing.is_entity ? legend.blank() : symbol;
  const std::optional<Symbol> entity = thing.is_entity ? std::optional(symbol) : std::nullopt;
  const bool is_start = &thing == &legend.things()[game.start.entity];
  const bool is_exit = &thing == &legend.things()[game.exit.entity];
  const Size size = is_start ? game.body : thing.size;
  Json traits = traits_of(legend.content(tile, entity), game);
  if (game.locks && game.can_end_a_wire(tile, entity)) traits["wired"] = true;
  if (thing.look.shape == Shape::spiny) traits["spiny"] = true;
  return {{"name", thing.name},
          {"symbols", thing.symbols.empty() ? spelling_of(symbol) : thing.symbols},
          {"sort", is_start          ? "start"
                   : is_exit         ? "exit"
                   : thing.is_entity ? "entity"
                                     : "tile"},
          {"stands_on", spelling_of(thing.is_entity ? thing.stands_on : symbol)},
          {"width", size.columns},
          {"height", size.rows},
          {"shape", static_cast<int>(thing.look.shape == Shape::plant ? Shape::pipe : thing.look.shape)},
          {"colour", thing.look.shape == Shape::none ? Json() : Json(svg_colour(thing.look.colour))},
          {"art", draw_thing(thing.look, false, size)},
          {"top_art", draw_thing(thing.look, true, size)},
          {"traits", std::move(traits)}};
}

}  // namespace

Json describe_game(const Field& request, Shelf& shelf) {
  const std::shared_ptr<const ShelvedGame> shelved = shelf.game(GameSpec::from(request.at("game")));
  const Game& game = shelved->game;
  Json things = Json::array();
  for (const Thing& thing : game.legend.things()) {
    if (thing.symbol != 0) things.push_back(json_of_thing(thing, game));
  }
  Json files = Json::object();
  for (const auto& [path, bytes] : shelved->all_files) files[path] = decode_legacy(bytes, path).content;
  std::set<std::string> kinds;
  for (const EditRule& rule : game.edit_rules) {
    if (rule.effect != Effect::repair) kinds.insert(rule.kind);
  }
  Json formats = Json::array();
  for (const Format& format : all_formats()) {
    if (std::all_of(format.alphabet.begin(), format.alphabet.end(),
                    [&](Symbol symbol) { return game.legend.knows(symbol); }))
      formats.push_back(format.name);
  }
  return {{"name", game.name},
          {"title", game.title},
          {"file", game.file.lexically_normal()},
          {"files", std::move(files)},
          {"things", std::move(things)},
          {"plant_art", kPlantArt},
          {"filler", spelling_of(game.rooms ? filler_of(game) : game.legend.blank())},
          {"room", game.rooms ? Json{{"width", game.rooms->width}, {"height", game.rooms->height}} : Json()},
          {"has_locks", game.locks.has_value()},
          {"edit_kinds", kinds},
          {"formats", std::move(formats)},
          {"physics", physics_of(game)},
          {"warnings", game.warnings}};
}

}  // namespace levelwright::studio
