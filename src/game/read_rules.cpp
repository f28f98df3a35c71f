#include "game/read_rules.hpp"

#include <fmt/format.h>

#include <set>

#include "game/abilities.hpp"
#include "game/read_flight.hpp"
#include "game/read_locks.hpp"

namespace levelwright {
namespace {

constexpr double kHighestCost = 1e5;
constexpr int kWidestZone = 64;

class RuleReader {
 public:
  explicit RuleReader(Game& game) : game_(game) {}

  void read_costs(const Yaml& file) {
    const Yaml* costs = file.find("costs");
    if (costs == nullptr) return;
    for (const Yaml& entry : costs->entries()) {
      entry.allow_only({"base", "strain", "over_pit", "strain_over_pit", "narrow", "pit_width"});
      if (std::find(kinds_.begin(), kinds_.end(), entry.key()) != kinds_.end()) {
        entry.fail_at_key(fmt::format("\"{}\" already has costs in another file; remove one", entry.key()));
      }
      const auto cost = [&](std::string_view key) { return entry.number(key, 0, 0, kHighestCost); };
      game_.costs.push_back({entry.key(), cost("base"), cost("strain"), cost("over_pit"),
                             cost("strain_over_pit"), cost("narrow"), cost("pit_width")});
      kinds_.push_back(entry.key());
    }
  }

  void read_rules(const Yaml& file, const PictureKey& game_key) {
    file_key_ = read_key(file, game_key, game_);
    sweeps_ = file.text("sweeps", ".");
    for (const Yaml* rule : file.items("moves")) {
      if (rule->find("kind") == nullptr && rule->find("pattern") == nullptr && rule->find("arc") == nullptr &&
          rule->find("flight") == nullptr) {
        tunings_.push_back(rule);
      } else {
        game_.move_rules.push_back(read_move(*rule));
      }
    }
    for (const Yaml* rule : file.items("merges")) game_.merge_rules.push_back(read_merge(*rule));
    for (const Yaml* rule : file.items("hazards")) game_.hazard_rules.push_back(read_hazard(*rule));
    for (const Yaml* rule : file.items("edits")) game_.edit_rules.push_back(read_edit(*rule));
  }

  void read_abilities(const Yaml& root) {
    const std::size_t written = game_.move_rules.size();
    add_abilities(root, game_);
    const std::span<MoveRule> abilities = std::span(game_.move_rules).subspan(written);
    for (const MoveRule& rule : abilities) {
      if (names_.contains(rule.name))
        throw InputError(rule.place,
                         fmt::format("a rule is already called \"{}\"; remove that, or this", rule.name));
    }
    for (const Yaml* tuning : tunings_) {
      const auto is_named = [&](const MoveRule& rule) { return rule.name == tuning->at("name").text(); };
      const auto rule = std::find_if(abilities.begin(), abilities.end(), is_named);
      if (rule == abilities.end()) {
        std::vector<std::string> known;
        for (const MoveRule& other : game_.move_rules) known.push_back(other.name);
        tuning->fail(
            fmt::format("\"kind\" is missing here, as a new move needs one and a pattern, arc or flight; to "
                        "change a move, {}",
                        suggest(tuning->at("name").text(), known)));
      } else {
        tuning->allow_only({"name", "tier", "cost", "time"});
        read_price(*tuning, *rule);
      }
    }
  }

 private:
  static void read_price(const Yaml& source, MoveRule& rule) {
    if (const Yaml* tier = source.find("tier"))
      rule.tier = static_cast<Tier>(tier->choice({"normal", "expert"}, "tier"));
    rule.cost = source.number("cost", rule.cost, 0, kHighestCost);
    rule.time = source.number("time", 0, 0, 1e4);
  }

  static Example read_example(const Yaml& source, bool applies) {
    if (!source.is_map()) return {source.place_within(0, 0), source.text(), applies};
    source.allow_only({"before", "after"});
    return {source.at("before").place_within(0, 0), source.at("before").text(), applies,
            source.at("after").text()};
  }

  void read_common(const Yaml& source, Rule& rule) {
    rule.name = source.at("name").text();
    rule.place = source.place();
    if (!names_.insert(rule.name).second) {
      source.at("name").fail(fmt::format("another rule is called \"{}\"; rename one", rule.name));
    }
    for (const Yaml* example : source.items("matches")) rule.examples.push_back(read_example(*example, true));
    for (const Yaml* example : source.items("rejects"))
      rule.examples.push_back(read_example(*example, false));
  }

  std::vector<Pattern> read_patterns(const Yaml& source, PictureOptions options) {
    return read_picture(source, read_key(source, file_key_, game_), options, game_);
  }

  std::vector<Pattern> read_site(const Yaml& source) {
    return levelwright::read_site(source, read_key(source, file_key_, game_), game_);
  }

  MoveRule read_move(const Yaml& source) {
    const Yaml* arc = source.find("arc");
    const Yaml* flight = source.find("flight");
    if (arc != nullptr) {
      source.allow_only({"name", "kind", "tier", "cost", "time", "arc", "hops", "matches", "rejects"});
    } else if (flight != nullptr) {
      source.allow_only({"name", "kind", "tier", "cost", "time", "flight", "needs", "matches", "rejects"});
    } else {
      source.allow_only({"name",     "kind",   "tier",   "cost",   "time",    "time_per_cell", "pattern",
                         "key",      "repeat", "mirror", "sweeps", "treads",  "breaks",        "damage",
                         "from_air", "arc",    "flight", "needs",  "matches", "rejects"});
    }
    MoveRule rule;
    read_common(source, rule);
    const std::string& kind = source.at("kind").text();
    if (std::find(kinds_.begin(), kinds_.end(), kind) == kinds_.end()) {
      source.at("kind").fail(
          fmt::format("the kind \"{0}\" has no costs; add \"{0}: {{}}\" under the game's \"costs\", or {1}",
                      kind, suggest(kind, kinds_)));
    }
    rule.kind = source.at("kind").choice(kinds_, "kind");
    read_price(source, rule);
    rule.needs = read_conditions(source.find("needs"), game_.locks ? &*game_.locks : nullptr);
    if (flight != nullptr) {
      if (!game_.motion)
        flight->fail_at_key("a flight needs the game file's \"player\" or \"motion\"; add one");
      rule.flight = read_flight(*flight, game_);
    } else if (arc == nullptr) {
      rule.time_per_cell = source.number("time_per_cell", source.find("time") == nullptr ? 1 : 0, 0, 1e4);
      rule.treads = source.text("treads", "");
      rule.breaks = source.text("breaks", "");
      rule.sweeps = source.text("sweeps", sweeps_) + rule.treads + rule.breaks;
      rule.damage = source.integer("damage", 0, 0, 100);
      rule.from_air = source.flag("from_air", false);
      rule.patterns =
          read_patterns(source, {.needs_target = true, .mirror = true, .body_columns = game_.body.columns});
    } else if (game_.motion) {
      rule.hops = source.flag("hops", false);
      rule.arc = read_arc(*arc, game_);
    } else {
      arc->fail_at_key(
          "an arc needs the game file's \"motion\"; add that, or draw the move as a \"pattern\"");
    }
    return rule;
  }

  MergeRule read_merge(const Yaml& source) {
    source.allow_only({"name", "into", "pattern", "key", "repeat", "mirror", "matches", "rejects"});
    MergeRule rule;
    read_common(source, rule);
    rule.into =
        static_cast<MergeRule::Into>(source.at("into").choice({"surface", "vertex"}, "kind of merge"));
    rule.patterns =
        read_patterns(source, {.needs_target = true, .mirror = true, .body_columns = game_.body.columns});
    return rule;
  }

  HazardRule read_hazard(const Yaml& source) {
    source.allow_only({"name", "at", "pattern", "key", "repeat", "mirror", "cost", "once", "cycle",
                       "confined", "at_landing", "zone", "matches", "rejects"});
    HazardRule rule;
    read_common(source, rule);
    rule.patterns = read_site(source);
    rule.cost = source.at("cost").number(0, kHighestCost);
    rule.confined = source.number("confined", 0, 0, 100);
    rule.at_landing = source.number("at_landing", 0, 0, 100);
    rule.cycle = source.number("cycle", 0, 0.1, 600);
    rule.once = source.flag("once", false);
    const Yaml& zone = source.at("zone");
    if (zone.find("walks") != nullptr) {
      zone.allow_only({"walks", "leaves_ledges", "height", "above", "patrols"});
    } else {
      zone.allow_only({"walks", "left", "right", "below", "above", "patrols"});
    }
    const auto cells = [&](std::string_view key) { return zone.integer(key, 0, 0, kWidestZone); };
    rule.zone = {.walks = cells("walks"),
                 .patrols = zone.flag("patrols", false),
                 .leaves_ledges = zone.flag("leaves_ledges", true),
                 .height = zone.integer("height", 1, 1, 8),
                 .left = cells("left"),
                 .right = cells("right"),
                 .below = cells("below"),
                 .above = cells("above")};
    return rule;
  }

  Put read_put(const Yaml& entry, const std::vector<Pattern>& patterns) const {
    const auto is_drawn = [&](const Pattern& pattern) {
      return std::any_of(pattern.marks.begin(), pattern.marks.end(),
                         [&](const Mark& mark) { return entry.key() == std::string{mark.letter}; });
    };
    if (std::none_of(patterns.begin(), patterns.end(), is_drawn)) {
      entry.fail_at_key(fmt::format("the pattern has no \"{}\"; name one of its characters", entry.key()));
    }
    const char letter = entry.key()[0];
    if (entry.is_map()) {
      entry.allow_only({"copy"});
      return {.letter = letter,
              .action = Put::Action::copy_tile,
              .source = kSideSteps.at(entry.at("copy").choice({"left", "right", "above", "below"}, "side"))};
    }
    if (entry.text() == "nothing") return {.letter = letter, .action = Put::Action::remove_entity};
    if (const std::optional<std::size_t> tile = game_.legend.first_tile_of_class(entry.text()))
      return {.letter = letter, .thing = *tile};
    const std::size_t thing = game_.legend.find(entry);
    if (game_.legend.things()[thing].symbol == 0)
      entry.fail(
          fmt::format("the tile \"{}\" has no symbol, so no file can hold it; give it one under \"tiles\", "
                      "in quotes if it is #",
                      game_.legend.things()[thing].name));
    return {.letter = letter, .thing = thing};
  }

  EditRule read_edit(const Yaml& source) {
    source.allow_only({"name", "like", "on_layer", "kind", "effect", "weight", "where", "wire", "align", "at",
                       "pattern", "key", "repeat", "mirror", "put", "matches", "rejects"});
    EditRule rule;
    read_common(source, rule);
    rule.kind = source.at("kind").text();
    rule.on_layer = source.flag("on_layer", true);
    rule.like = source.text("like", "");
    rule.effect = static_cast<Effect>(source.at("effect").choice(
        {"harder", "easier", "bonus", "switch", "gate", "repair", "start", "exit"}, "effect"));
    rule.weight = source.number("weight", 1, 0, 1000);
    rule.patterns = read_site(source);
    rule.align = source.integer("align", 1, 1, 64);
    // What such a rule puts is the game's start or exit.
    if (rule.effect == Effect::place_start || rule.effect == Effect::place_exit) return rule;
    for (const Yaml& entry : source.at("put").entries()) rule.puts.push_back(read_put(entry, rule.patterns));
    if ((rule.effect == Effect::add_switch || rule.effect == Effect::add_gate) && !game_.locks) {
      source.at("effect").fail("switches and gates need the game file's \"locks\"; add that");
    }
    if (const Yaml* wire = source.find("wire")) {
      const auto is_wired = [&](const Put& put) { return wire->text() == std::string{put.letter}; };
      if (std::none_of(rule.puts.begin(), rule.puts.end(), is_wired))
        wire->fail("name a character that is listed under \"put\"");
      rule.wired = wire->text()[0];
    }
    if (rule.effect == Effect::bonus) {
      for (const Yaml* where : source.at("where").items()) {
        (where->choice({"dead_end", "optional"}, "place") == 0 ? rule.in_dead_ends : rule.on_optional) = true;
      }
    } else if (const Yaml* where = source.find("where")) {
      where->fail_at_key("only a bonus has a \"where\"; remove it");
    }
    return rule;
  }

  Game& game_;
  PictureKey file_key_;
  std::string sweeps_;  // the file's default
  std::vector<std::string> kinds_;
  std::set<std::string> names_;
  std::vector<const Yaml*> tunings_;  // entries of `moves` that only change the price or tier of an ability
};

}  // namespace

void read_rules(const std::vector<const Yaml*>& files, const PictureKey& game_key, Game& game) {
  RuleReader reader(game);
  // Costs first, so that the order of the files does not matter.
  for (const Yaml* file : files) reader.read_costs(*file);
  for (const Yaml* file : files) reader.read_rules(*file, game_key);
  reader.read_abilities(*files.at(0));
  // Which enemies are gone is kept with the locks.
  const auto bounces = [](const MoveRule& rule) { return rule.flight && rule.flight->off; };
  if (!game.locks && std::any_of(game.move_rules.begin(), game.move_rules.end(), bounces))
    game.locks = read_lock_rules(*files.at(0), game);
}

}  // namespace levelwright
