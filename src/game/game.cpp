#include "game/game.hpp"

#include <fmt/format.h>

#include <set>

#include "game/abilities.hpp"
#include "game/flight_set.hpp"
#include "game/read_flight.hpp"
#include "game/read_locks.hpp"
#include "game/read_rules.hpp"

namespace levelwright {
namespace {

void read_outside(const Yaml& source, Game& game) {
  source.allow_only({"left", "right", "top", "bottom"});
  std::size_t side = 0;
  for (const std::string_view key : {"left", "right", "top", "bottom"}) {
    auto& layers = game.outside.at(side);
    for (const Yaml* layer : source.at(key).items()) {
      const bool wraps = layer->text() == "wrap" && game.legend.thing_named("wrap") == nullptr;
      game.wraps.at(side) = game.wraps.at(side) || wraps;
      layers.push_back(wraps || layer->text() == "repeat"
                           ? std::nullopt
                           : std::optional(game.legend.content_of_tile(game.legend.find_tile(*layer))));
    }
    if (layers.empty())
      source.at(key).fail("name the tile that lies beyond this edge, or \"repeat\" or \"wrap\"");
    ++side;
  }
}

void read_endpoint(const Yaml& source, const Legend& legend, Endpoint& endpoint) {
  endpoint.entity = legend.find(source.at("entity"));
  if (!legend.things()[endpoint.entity].is_entity)
    source.at("entity").fail("this is a tile; name one of the \"entities\"");
  if (const Yaml* fallback = source.find("default")) {
    fallback->allow_only({"column", "above"});
    endpoint.default_column =
        static_cast<Endpoint::Column>(1 + fallback->at("column").choice({"first", "last"}, "column"));
    endpoint.default_floor = legend.evaluate(fallback->at("above"));
  }
}

void read_endpoints(const Yaml& root, Game& game) {
  root.at("start").allow_only({"entity", "default"});
  read_endpoint(root.at("start"), game.legend, game.start);
  const Yaml& exit = root.at("exit");
  exit.allow_only({"entity", "default", "whole_column", "clears_above", "spares_rows", "several", "falls"});
  game.exit.falls = exit.flag("falls", false);
  read_endpoint(exit, game.legend, game.exit);
  game.exit.whole_column = exit.flag("whole_column", false);
  if (const Yaml* several = exit.find("several"))
    game.exit.any_counts = several->choice({"last", "any"}, "choice") == 1 && !game.exit.whole_column;
  game.exit.clears_above = exit.integer("clears_above", -1, 0, 1000);
  game.exit.spares_rows = exit.integer("spares_rows", 0, 0, 1000);
}

void read_collision(const Yaml& root, Game& game) {
  const Yaml& source = root.at("collision");
  source.allow_only({"open", "floor", "stops_rise", "stops_feet", "deadly", "floor_in_cell", "fatal_fall",
                     "slopes", "deadly_inset"});
  if (source.flag("floor_in_cell", false)) game.floor_at = {};
  game.fatal_fall = source.integer("fatal_fall", 0, 0, 64);
  const ContentSet open = game.legend.evaluate(source.at("open"));
  const auto optional_class = [&](std::string_view key) {
    const Yaml* value = source.find(key);
    return value != nullptr ? game.legend.evaluate(*value) : ContentSet(open.size());
  };
  const auto terrain_class = [&](const ContentSet& members, const char* name) {
    return game.terrain_classes.emplace_back(game.classes.intern(members, name));
  };
  const ContentSet floor = game.legend.evaluate(source.at("floor"));
  const ContentSet deadly = optional_class("deadly");
  const ContentSet safe = intersection(open, complement(deadly));
  game.open = terrain_class(safe, "open");
  game.floor = terrain_class(floor, "a floor");
  game.falling = terrain_class(intersection(safe, complement(floor)), "open to fall through");
  game.deadly = terrain_class(deadly, "deadly");
  if (const Yaml* slopes = source.find("slopes")) game.slopes = read_terrain_class(*slopes, game);
  if (root.find("motion") == nullptr && root.find("player") == nullptr) return;
  Motion& motion = game.motion.emplace(read_motion(root, game));
  motion.rising =
      terrain_class(intersection(safe, complement(optional_class("stops_rise"))), "open to rise through");
  motion.wading =
      terrain_class(intersection(safe, complement(optional_class("stops_feet"))), "open to the feet");
  motion.ceiling = terrain_class(complement(either(open, deadly)), "a ceiling");
  motion.deadly_inset =
      source.number("deadly_inset", 0, 0, std::min(motion.body_width, motion.body_height) / motion.tile / 2);
  game.body = {motion.body_columns(), motion.body_rows()};
  game.safe_fall = motion.safe_fall;
  if (game.safe_fall > 0 && game.fatal_fall == 0) game.fatal_fall = game.safe_fall + 1;
}

/// Returns the game's own key, which can speak of the stances.
PictureKey read_standing(const Yaml& root, Game& game) {
  const std::vector<const Yaml*> sources = root.at("standing").items();
  std::map<std::string, ClassId> planes;
  for (const Yaml* source : sources) {
    source->allow_only({"name", "pattern", "key", "repeat", "mirror", "columns"});
    Stance& stance = game.standing.emplace_back();
    if (const Yaml* name = source->find("name")) {
      if (!planes.contains(name->text())) planes[name->text()] = game.classes.add_derived(name->text());
      stance.plane = planes[name->text()];
    }
    if (const Yaml* columns = source->find("columns")) {
      columns->allow_only({"every", "first"});
      stance.every = columns->at("every").integer(1, kLongestSide);
      stance.first = columns->integer("first", 0, 0, stance.every - 1);
    }
  }
  PictureKey key = read_key(root, {}, game);
  for (std::size_t at = 0; at < sources.size(); ++at)
    game.standing[at].patterns = read_picture(*sources[at], read_key(*sources[at], key, game),
                                              {.body_columns = game.body.columns}, game);
  return key;
}

BandRules read_band_rules(const Yaml& source, const Legend& legend) {
  source.allow_only({"rows", "limits", "followers", "wires_within", "gates_stay_open"});
  BandRules bands;
  bands.rows = source.at("rows").integer(1, 1024);
  for (const Yaml* limit : source.items("limits")) {
    limit->allow_only({"of", "most", "span"});
    bands.limits.push_back({limit->at("of").text(), legend.evaluate(limit->at("of")),
                            limit->at("most").integer(0, 1024), limit->integer("span", 1, 1, 64)});
  }
  if (const Yaml* followers = source.find("followers")) {
    followers->allow_only({"of", "span"});
    bands.followers = legend.evaluate(followers->at("of"));
    bands.followers_span = followers->at("span").integer(0, 64);
  }
  bands.wires_within = source.flag("wires_within", false);
  if (const Yaml* memory = source.find("gates_stay_open")) {
    memory->allow_only({"above", "below"});
    bands.gates_stay_open = {memory->at("above").integer(0, 1024), memory->at("below").integer(0, 1024)};
  }
  return bands;
}

void read_placement(const Yaml& source, const Legend& legend, Placement& placement) {
  source.allow_only({"start_clearance", "start_untouched", "exit_untouched", "landing_clearance",
                     "blind_drop", "spacing", "crowd_limit", "crowd_span", "bonus_spacing", "bonuses",
                     "section", "detour_depth", "block"});
  const auto read = [&](std::string_view key, int least, int& value) {
    value = source.integer(key, value, least, 256);
  };
  read("start_clearance", 0, placement.start_clearance);
  read("start_untouched", 0, placement.start_untouched);
  read("exit_untouched", 0, placement.exit_untouched);
  read("landing_clearance", 0, placement.landing_clearance);
  read("blind_drop", 1, placement.blind_drop);
  read("spacing", 1, placement.spacing);
  read("crowd_limit", 1, placement.crowd_limit);
  read("crowd_span", 1, placement.crowd_span);
  read("bonus_spacing", 1, placement.bonus_spacing);
  read("section", 2, placement.section);
  read("detour_depth", 1, placement.detour_depth);
  read("block", 1, placement.block);
  if (const Yaml* bonuses = source.find("bonuses")) placement.bonuses = legend.evaluate(*bonuses);
}

RoomRules read_room_rules(const Yaml& source, const Legend& legend) {
  source.allow_only({"width", "height", "most", "exit_apart", "limits"});
  RoomRules rooms{source.at("width").integer(1, 1024),
                  source.at("height").integer(1, 1024),
                  source.at("most").integer(1, 1024),
                  source.flag("exit_apart", false),
                  {}};
  for (const Yaml* limit : source.items("limits")) {
    limit->allow_only({"of", "most", "margin"});
    rooms.limits.push_back({limit->at("of").text(), legend.evaluate(limit->at("of")),
                            limit->at("most").integer(0, 1024), limit->integer("margin", 0, 0, 512)});
  }
  return rooms;
}

void read_rule_files(const GameFiles& source, const PictureKey& key, Game& game) {
  std::vector<const Yaml*> files{&source.root};
  for (const Yaml& file : source.rule_files) files.push_back(&file);
  read_rules(files, key, game);
  if (game.move_rules.empty())
    source.root.fail("the game has no moves; add \"moves\", or list a file of them under \"rules\"");
}

void note_what_rules_look_at(Game& game) {
  const auto note = [&](const std::vector<Pattern>& patterns, std::vector<ClassId>& classes) {
    for (const Pattern& pattern : patterns) {
      const Stretch stretch = pattern.stretch.value_or(Stretch{});
      for (const std::vector<CellTest>* tests : {&pattern.tests, &stretch.body, &stretch.tail}) {
        for (const CellTest& test : *tests) classes.push_back(test.wanted);
      }
    }
  };
  for (const Stance& stance : game.standing) note(stance.patterns, game.terrain_classes);
  for (const Rule& rule : game.move_rules) note(rule.patterns, game.terrain_classes);
  for (const Rule& rule : game.hazard_rules) note(rule.patterns, game.hazard_classes);
  for (std::vector<ClassId>* classes : {&game.terrain_classes, &game.hazard_classes}) {
    std::erase_if(*classes, [&](ClassId id) { return game.classes.is_derived(id); });
    std::sort(classes->begin(), classes->end());
    classes->erase(std::unique(classes->begin(), classes->end()), classes->end());
  }

  const auto widen = [&](const std::vector<Pattern>& patterns) {
    for (const Pattern& pattern : patterns) {
      game.reach = reach_of(pattern, game.reach);
      game.stretches = game.stretches || pattern.stretch;
    }
  };
  for (const Stance& stance : game.standing) widen(stance.patterns);
  for (const Rule& rule : game.move_rules) widen(rule.patterns);
  for (const Rule& rule : game.merge_rules) widen(rule.patterns);
  for (const Rule& rule : game.hazard_rules) widen(rule.patterns);
  for (const Rule& rule : game.edit_rules) widen(rule.patterns);
}

void find_items(Game& game) {
  std::set<ClassId> picked_up;
  if (const std::optional<LockRules>& locks = game.locks) {
    picked_up = {locks->lasting_switches, locks->timed_switches, locks->shutting_switches};
    for (const KeyRule& rule : locks->keys) picked_up.insert(rule.key);
    for (const ThingRule& rule : locks->things) {
      if (rule.when == ThingRule::When::touched) picked_up.insert(rule.at);
    }
    if (locks->goal.collect) picked_up.insert(*locks->goal.collect);
  }
  const Content blank = game.legend.content(game.legend.blank());
  for (const Thing& thing : game.legend.things()) {
    const Content content = game.legend.content(thing.symbol);
    const auto plays_as_blank = [&](ClassId id) {
      return picked_up.contains(id) || game.classes.members(id)[content] == game.classes.members(id)[blank];
    };
    game.items.push_back(
        !thing.is_entity && content != blank &&
        std::all_of(game.terrain_classes.begin(), game.terrain_classes.end(), plays_as_blank));
  }
}

/// A shape is only a picture, and a wall that was left out of its class would let any level be finished.
void warn_of_hollow_tiles(const Yaml& root, Game& game) {
  for (const Thing& thing : game.legend.things()) {
    const Shape shape = thing.look.shape;
    const bool looks_hard = shape == Shape::ground || shape == Shape::brick || shape == Shape::spikes;
    if (!looks_hard || thing.symbol == 0 || !game.is_item(thing.symbol) ||
        game.hazard_cost(game.legend.content(thing.symbol)))
      continue;
    game.warnings.push_back(
        located(root.at("tiles").at(thing.name).place(),
                fmt::format("the player passes through \"{}\" as through air; name it under "
                            "\"classes\" as a wall or as deadly, or give it a shape such as none",
                            thing.name)));
  }
}

}  // namespace

const Moves& Game::moves(Tier tier) const {
  Once<Moves>& compiled = compiled_->moves.at(static_cast<std::size_t>(tier));
  std::call_once(compiled.flag, [&] {
    // Patterns and arcs are for a player who can stop and turn.
    const bool can_stop = !motion || !motion->auto_run;
    std::vector<bool> wanted;
    wanted.reserve(move_rules.size());
    for (const MoveRule& rule : move_rules) wanted.push_back(can_stop && rule.tier <= tier);
    compiled.value = compile_moves(*this, wanted);
  });
  return compiled.value;
}

const FlightSet& Game::flights(Daring daring) const {
  auto& compiled = compiled_->flights.at(static_cast<std::size_t>(daring));
  std::call_once(compiled.flag,
                 [&] { compiled.value = std::make_shared<FlightSet>(compile_flights(*this, daring)); });
  return *compiled.value;
}

bool Game::has_flights() const {
  return motion && (motion->auto_run || motion->crouch_height > 0 ||
                    std::any_of(move_rules.begin(), move_rules.end(),
                                [](const MoveRule& rule) { return rule.flight.has_value(); }));
}

bool Game::is_switch(Content content) const {
  return locks && (classes.members(locks->lasting_switches)[content] ||
                   classes.members(locks->timed_switches)[content] ||
                   classes.members(locks->shutting_switches)[content]);
}

bool Game::is_gate(Content content) const {
  return locks &&
         (classes.members(locks->shut_gates)[content] || classes.members(locks->open_gates)[content]);
}

bool Game::has_tile(ClassId wanted, const Level& level, Cell cell) const {
  return level.tiles.contains(cell) && classes.members(wanted)[legend.content(level.tiles[cell])];
}

bool Game::has_switch(const Level& level, Cell cell) const {
  const CellState state = state_of(level, cell);
  return is_switch(legend.content(state.tile, state.entity)) ||
         (state.item && is_switch(legend.content(*state.item)));
}

std::optional<Cost> Game::hazard_cost(Content content) const {
  const auto allows_it = [&](const CellTest& test) {
    return test.offset != Offset{} || classes.is_derived(test.wanted) ||
           classes.members(test.wanted)[content];
  };
  for (const HazardRule& rule : hazard_rules) {
    for (const Pattern& pattern : rule.patterns) {
      if (std::all_of(pattern.tests.begin(), pattern.tests.end(), allows_it)) return to_amount(rule.cost);
    }
  }
  return std::nullopt;
}

bool Game::is_item(Symbol symbol) const {
  return items[legend.index_of(symbol)];
}

bool Game::is_barrier(Content content) const {
  return locks && classes.members(locks->barriers)[content];
}

bool Game::is_opener(Content content) const {
  return locks && classes.members(locks->openers)[content];
}

bool Game::is_wall(Content content) const {
  return !classes.members(open)[content] && !classes.members(deadly)[content];
}

bool Game::can_end_a_wire(Symbol tile, std::optional<Symbol> entity) const {
  const Thing& door = legend.things()[exit.entity];
  return entity == door.symbol || (tile == door.stands_on && tile != legend.blank()) ||
         is_gate(legend.content(tile, entity));
}

bool Game::gives_stance(std::string_view stance_name, Content content) const {
  const auto passes = [&](const CellTest& test) {
    return test.offset != Offset{} || classes.is_derived(test.wanted) ||
           classes.members(test.wanted)[content];
  };
  return std::any_of(standing.begin(), standing.end(), [&](const Stance& stance) {
    return stance.plane && classes.name(*stance.plane) == stance_name && !stance.patterns.empty() &&
           std::all_of(stance.patterns[0].tests.begin(), stance.patterns[0].tests.end(), passes);
  });
}

bool Game::is_endpoint(Symbol symbol) const {
  const Thing* thing = &legend.thing(symbol);
  return thing == &legend.things()[start.entity] || thing == &legend.things()[exit.entity];
}

Game load_game(const std::string& name_or_path) {
  const GameFiles files = read_game_files(name_or_path);
  const Yaml& root = files.root;
  Game game;
  game.file = files.path;
  game.bases = files.bases;
  game.warnings = files.warnings;
  game.name = files.default_name.empty() ? root.at("name").text() : root.text("name", files.default_name);
  game.title = root.text("title", game.name);
  game.tick = root.number("tick", 1, 1e-4, 10);
  game.legend = Legend(root);
  read_outside(root.at("outside"), game);
  read_collision(root, game);
  read_endpoints(root, game);

  const PictureKey key = read_standing(root, game);
  add_crouch(root, game);
  if (const Yaml* placement = root.find("placement")) read_placement(*placement, game.legend, game.placement);
  if (const Yaml* pace = root.find("pace")) {
    pace->allow_only({"rate", "memory"});
    game.pace = {pace->number("rate", game.pace.rate, 0.001, 1e4),
                 pace->number("memory", game.pace.memory, 0.1, 600)};
  }
  if (const Yaml* junctions = root.find("junctions")) {
    junctions->allow_only({"span", "nook"});
    game.merge_span = junctions->integer("span", game.merge_span, 0, 256);
    game.merge_nook = junctions->integer("nook", game.merge_nook, 0, 256);
  }
  if (has_lock_rules(root, game)) game.locks = read_lock_rules(root, game);
  if (const Yaml* rooms = root.find("rooms")) game.rooms = read_room_rules(*rooms, game.legend);
  if (const Yaml* bands = root.find("bands")) game.bands = read_band_rules(*bands, game.legend);
  if (const Yaml* map = root.find("map")) game.map = read_map_rules(*map, game.legend);
  game.start.default_cell = game.map.start;
  game.exit.default_cell = game.map.exit;
  game.structures = read_structures(root, game.legend);
  read_rule_files(files, key, game);
  require_few_chains(game);
  if (game.locks) cap_counters(*game.locks, game.move_rules);
  note_what_rules_look_at(game);
  find_items(game);
  warn_of_hollow_tiles(root, game);
  return game;
}

}  // namespace levelwright
