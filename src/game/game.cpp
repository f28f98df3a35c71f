#include "game/game.hpp"

#include <fmt/format.h>

#include <deque>

#include "game/read_rules.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

/// The folder that holds `games/` and `rules/`: above the program if it is there, else the sources.
fs::path data_folder() {
  std::error_code ignored;
  const fs::path above_program = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
  return fs::is_directory(above_program / "rules" / "common", ignored) ? above_program
                                                                       : fs::path(LEVELWRIGHT_DATA_DIR);
}

fs::path find_game_file(const std::string& name_or_path) {
  const std::vector<std::string> names = built_in_games();
  const std::string name = lower_case(name_or_path);
  if (std::find(names.begin(), names.end(), name) != names.end())
    return data_folder() / "games" / (name + ".yaml");
  std::error_code ignored;
  if (fs::exists(name_or_path, ignored) || name_or_path.find_first_of("./") != std::string::npos)
    return name_or_path;
  throw InputError(fmt::format("unknown game \"{}\"; {} (or give the path of a game file)", name_or_path,
                               suggest(name, names)));
}

fs::path find_rule_file(const Yaml& name, const fs::path& game_file) {
  const fs::path folder = game_file.parent_path();
  for (const fs::path& base : {folder, folder / ".." / "rules", data_folder() / "rules"}) {
    std::error_code ignored;
    if (fs::is_regular_file(base / name.text(), ignored)) return (base / name.text()).lexically_normal();
  }
  name.fail(fmt::format(
      "the rule file \"{}\" is not beside this file, in ../rules, or among the built-in rules; check "
      "its name",
      name.text()));
}

Outside read_outside(const Yaml& source, const Legend& legend) {
  source.allow_only({"left", "right", "top", "bottom"});
  Outside outside;
  std::size_t side = 0;
  for (const std::string_view key : {"left", "right", "top", "bottom"}) {
    auto& layers = outside.at(side++);
    for (const Yaml* layer : source.at(key).items()) {
      layers.push_back(layer->text() == "repeat"
                           ? std::nullopt
                           : std::optional(legend.content_of_tile(legend.find_tile(*layer))));
    }
    if (layers.empty()) source.at(key).fail("name the tile that lies beyond this edge, or \"repeat\"");
  }
  return outside;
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
  exit.allow_only({"entity", "default", "whole_column", "clears_above", "spares_rows"});
  read_endpoint(exit, game.legend, game.exit);
  game.exit.whole_column = exit.flag("whole_column", false);
  game.exit.clears_above = exit.integer("clears_above", -1, 0, 1000);
  game.exit.spares_rows = exit.integer("spares_rows", 0, 0, 1000);
}

void read_collision(const Yaml& root, Game& game) {
  const Yaml& source = root.at("collision");
  source.allow_only({"open", "floor", "stops_rise", "deadly", "floor_in_cell", "fatal_fall"});
  if (source.flag("floor_in_cell", false)) game.floor_at = {};
  game.fatal_fall = source.integer("fatal_fall", 0, 0, 64);
  const auto optional_class = [&](std::string_view key) {
    const Yaml* value = source.find(key);
    return value != nullptr ? game.legend.evaluate(*value)
                            : ContentSet(game.legend.evaluate(source.at("open")).size());
  };
  const ContentSet open = game.legend.evaluate(source.at("open"));
  const ContentSet floor = game.legend.evaluate(source.at("floor"));
  const ContentSet deadly = optional_class("deadly");
  const ContentSet safe = intersection(open, complement(deadly));
  game.open = game.classes.intern(safe);
  game.floor = game.classes.intern(floor);
  game.falling = game.classes.intern(intersection(safe, complement(floor)));
  game.deadly = game.classes.intern(deadly);
  game.terrain_classes = {game.open, game.floor, game.falling, game.deadly};
  if (const Yaml* motion = root.find("motion")) {
    game.motion = read_motion(*motion, game);
    game.motion->rising = game.classes.intern(intersection(safe, complement(optional_class("stops_rise"))));
    game.motion->ceiling = game.classes.intern(complement(either(open, deadly)));
    game.terrain_classes.insert(game.terrain_classes.end(), {game.motion->rising, game.motion->ceiling});
  }
}

void read_placement(const Yaml& source, const Legend& legend, Placement& placement) {
  source.allow_only({"start_clearance", "start_untouched", "exit_untouched", "landing_clearance",
                     "blind_drop", "spacing", "crowd_limit", "crowd_span", "bonus_spacing", "bonuses",
                     "section"});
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

void read_rule_files(const Yaml& root, const PictureKey& key, Game& game) {
  std::deque<Yaml> parsed;
  std::vector<const Yaml*> files{&root};
  for (const Yaml* name : root.items("rules")) {
    const fs::path path = find_rule_file(*name, game.file);
    files.push_back(&parsed.emplace_back(Yaml::parse(read_file(path), path)));
    files.back()->allow_only({"version", "key", "sweeps", "costs", "moves", "merges", "hazards", "edits"});
  }
  read_rules(files, key, game);
  if (game.move_rules.empty())
    root.fail("the game has no moves; add \"moves\", or list a file of them under \"rules\"");
}

void note_what_rules_look_at(Game& game) {
  const auto note_terrain = [&](const std::vector<Pattern>& patterns) {
    for (const Pattern& pattern : patterns) {
      const Stretch stretch = pattern.stretch.value_or(Stretch{});
      for (const std::vector<CellTest>* tests : {&pattern.tests, &stretch.body, &stretch.tail}) {
        for (const CellTest& test : *tests) game.terrain_classes.push_back(test.wanted);
      }
    }
  };
  note_terrain(game.standing);
  for (const MoveRule& rule : game.move_rules) note_terrain(rule.patterns);
  std::vector<ClassId>& classes = game.terrain_classes;
  std::sort(classes.begin(), classes.end());
  classes.erase(std::unique(classes.begin(), classes.end()), classes.end());

  const auto widen = [&](const std::vector<Pattern>& patterns) {
    for (const Pattern& pattern : patterns) {
      game.reach = reach_of(pattern, game.reach);
      game.stretches = game.stretches || pattern.stretch;
    }
  };
  widen(game.standing);
  for (const Rule& rule : game.move_rules) widen(rule.patterns);
  for (const Rule& rule : game.merge_rules) widen(rule.patterns);
  for (const Rule& rule : game.hazard_rules) widen(rule.patterns);
  for (const Rule& rule : game.edit_rules) widen(rule.patterns);
}

}  // namespace

const Moves& Game::moves(Tier tier) const {
  Compiled& compiled = compiled_->at(static_cast<std::size_t>(tier));
  std::call_once(compiled.once, [&] {
    std::vector<bool> wanted;
    wanted.reserve(move_rules.size());
    for (const MoveRule& rule : move_rules) wanted.push_back(rule.tier <= tier);
    compiled.moves = compile_moves(*this, wanted);
  });
  return compiled.moves;
}

Game load_game(const std::string& name_or_path) {
  Game game;
  game.file = find_game_file(name_or_path);
  const Yaml root = Yaml::parse(read_file(game.file), game.file);
  if (root.find("name") == nullptr && root.find("tiles") == nullptr) {
    root.fail(
        "this is not a game file, which has \"name\" and \"tiles\"; for a rule file, name the game that "
        "lists it");
  }
  root.allow_only({"version",   "name",    "title",   "tick",      "tiles",     "entities", "classes",
                   "collision", "outside", "key",     "standing",  "start",     "exit",     "motion",
                   "locks",     "rooms",   "sweeps",  "placement", "junctions", "rules",    "costs",
                   "moves",     "merges",  "hazards", "edits"});
  game.name = root.at("name").text();
  game.title = root.text("title", game.name);
  game.tick = root.number("tick", 1, 1e-4, 10);
  game.legend = Legend(root);
  game.outside = read_outside(root.at("outside"), game.legend);
  read_collision(root, game);
  read_endpoints(root, game);

  const PictureKey key = read_key(root, {}, game.legend, game.classes);
  for (const Yaml* stance : root.at("standing").items()) {
    stance->allow_only({"pattern", "key", "repeat", "mirror"});
    const std::vector<Pattern> patterns =
        read_picture(*stance, read_key(*stance, key, game.legend, game.classes), {});
    game.standing.insert(game.standing.end(), patterns.begin(), patterns.end());
  }
  if (const Yaml* placement = root.find("placement")) read_placement(*placement, game.legend, game.placement);
  if (const Yaml* junctions = root.find("junctions")) {
    junctions->allow_only({"span", "nook"});
    game.merge_span = junctions->integer("span", game.merge_span, 0, 256);
    game.merge_nook = junctions->integer("nook", game.merge_nook, 0, 256);
  }
  if (const Yaml* locks = root.find("locks")) game.locks = read_lock_rules(*locks, game);
  if (const Yaml* rooms = root.find("rooms")) game.rooms = read_room_rules(*rooms, game.legend);
  read_rule_files(root, key, game);
  note_what_rules_look_at(game);
  return game;
}

std::vector<std::string> built_in_games() {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(data_folder() / "games", ignored)) {
    if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace levelwright
