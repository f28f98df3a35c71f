#include "game/read_locks.hpp"

#include <fmt/format.h>

#include "game/key.hpp"

namespace levelwright {
namespace {

constexpr double kLongestTime = 1e6;  // ticks
constexpr int kMostLife = 100;
constexpr std::size_t kMostCounters = 64;

std::array<double, 2> read_by_tier(const Yaml* source) {
  if (source == nullptr) return {};
  if (!source->is_map()) return {source->number(0, kLongestTime), source->number(0, kLongestTime)};
  source->allow_only({"normal", "expert"});
  return {source->at("normal").number(0, kLongestTime), source->at("expert").number(0, kLongestTime)};
}

std::span<const Yaml> entries_under(const Yaml* owner, std::string_view key) {
  const Yaml* map = owner != nullptr ? owner->find(key) : nullptr;
  return map != nullptr ? std::span(map->entries()) : std::span<const Yaml>();
}

/// Calls `visit(counter, value)` for "boots", "[boots, hat]" or "{gems: 3}". A bare name has no value.
template <typename Visit>
void for_each_counter(const Yaml* source, const LockRules* locks, Visit visit) {
  if (source == nullptr) return;
  if (locks == nullptr) source->fail("the game has no counters; list them under \"locks\", as \"counters\"");
  std::vector<std::string> names;
  for (const Counter& counter : locks->counters) names.push_back(counter.name);
  if (!source->is_map()) {
    for (const Yaml* name : source->items()) visit(name->choice(names, "counter"), nullptr);
    return;
  }
  for (const Yaml& entry : source->entries()) {
    const auto found = std::find(names.begin(), names.end(), entry.key());
    if (found == names.end())
      entry.fail_at_key(fmt::format("unknown counter \"{}\"; {}", entry.key(), suggest(entry.key(), names)));
    visit(static_cast<std::size_t>(found - names.begin()), &entry);
  }
}

class LockReader {
 public:
  explicit LockReader(Game& game) : game_(game), none_(game.classes.members(game.open).size()) {}

  LockRules run(const Yaml& root) {
    const Yaml* source = root.find("locks");
    for (ClassId* unused :
         {&locks_.shut_gates, &locks_.open_gates, &locks_.right_barriers, &locks_.left_barriers,
          &locks_.lasting_switches, &locks_.timed_switches, &locks_.shutting_switches})
      *unused = game_.classes.intern(none_);
    for (const Yaml& counter : entries_under(source, "counters")) read_counter(counter);
    if (source != nullptr) read_gates(*source);
    for (const Yaml* power_up : root.items("power_ups")) read_power_up(*power_up);
    for (const Yaml& thing : entries_under(source, "things")) read_thing(thing);
    if (source != nullptr) read_shorthands(*source);
    if (const Yaml* goal = root.find("goal")) read_goal(*goal);
    if (game_.motion && game_.motion->auto_run) {
      locks_.heading = locks_.counters.size();
      locks_.counters.push_back({"heading", 0, 1});
    }
    gather_classes();
    if (source != nullptr) warn_of_hollow_things(*source);
    return std::move(locks_);
  }

 private:
  ClassId lock_class(const Yaml* value) {
    return game_.terrain_classes.emplace_back(
        game_.classes.intern(value != nullptr ? game_.legend.evaluate(*value) : none_));
  }

  /// It is added if it is new.
  std::size_t counter_named(const std::string& name, const Yaml& where) {
    for (std::size_t at = 0; at < locks_.counters.size(); ++at) {
      if (locks_.counters[at].name == name) return at;
    }
    if (locks_.counters.size() == kMostCounters)
      where.fail(fmt::format("a game has at most {} counters; join some", kMostCounters));
    locks_.counters.push_back({name});
    return locks_.counters.size() - 1;
  }

  void read_counter(const Yaml& source) {
    source.allow_only({"start", "most"});
    const std::size_t index = counter_named(source.key(), source);
    const bool is_life = index == Counter::kLife;
    const int highest = is_life ? kMostLife : Counter::kAll;
    Counter& counter = locks_.counters[index];
    counter.start = source.integer("start", counter.start, is_life ? 1 : 0, highest);
    counter.most = source.integer("most", is_life ? counter.start : highest, counter.start, highest);
  }

  void read_gates(const Yaml& source) {
    source.allow_only({"shut_gates",
                       "open_gates",
                       "gates_at_right_edge",
                       "right_barriers",
                       "left_barriers",
                       "lasting_switches",
                       "timed_switches",
                       "shutting_switches",
                       "open_time",
                       "gate_wait",
                       "margin",
                       "keys",
                       "loose_floors",
                       "knock_time",
                       "life",
                       "small_potions",
                       "large_potions",
                       "drink_time",
                       "tall_gates",
                       "exit_can_lock",
                       "counters",
                       "things",
                       "breakable"});
    locks_.shut_gates = lock_class(source.find("shut_gates"));
    locks_.open_gates = lock_class(source.find("open_gates"));
    locks_.gates_at_right_edge = source.flag("gates_at_right_edge", false);
    locks_.tall_gates = source.flag("tall_gates", false);
    locks_.exit_can_lock = source.flag("exit_can_lock", true);
    locks_.right_barriers = lock_class(source.find("right_barriers"));
    locks_.left_barriers = lock_class(source.find("left_barriers"));
    locks_.lasting_switches = lock_class(source.find("lasting_switches"));
    locks_.timed_switches = lock_class(source.find("timed_switches"));
    locks_.shutting_switches = lock_class(source.find("shutting_switches"));
    locks_.open_time =
        read_by_tier(source.find("timed_switches") != nullptr ? &source.at("open_time") : nullptr);
    locks_.gate_wait = read_by_tier(source.find("gate_wait"));
    locks_.margin = source.number("margin", locks_.margin, 0.1, 1);
    for (const Yaml* key : source.items("keys")) {
      key->allow_only({"key", "opens", "flag", "slot", "used_up"});
      KeyRule& rule = locks_.keys.emplace_back(
          KeyRule{lock_class(&key->at("key")), lock_class(&key->at("opens")), key->text("flag", ""),
                  key->integer("slot", -1, 0, 1000), key->at("key").text(), key->at("opens").text()});
      if (key->flag("used_up", false)) rule.counter = counter_named(rule.key_name, *key);
    }
  }

  void read_power_up(const Yaml& source) {
    source.allow_only({"name", "item", "player"});
    const std::string name = counter_of_power_up(source);
    const std::size_t counter = counter_named(name, source);
    locks_.counters[counter].most = 1;
    locks_.things.push_back(
        {name, lock_class(&source.at("item")), ThingRule::When::touched, {{}, {{counter}}}});
  }

  void read_thing(const Yaml& source) {
    source.allow_only({"at", "when", "from", "needs", "takes", "gives", "time"});
    ThingRule& thing = locks_.things.emplace_back(ThingRule{source.key(), lock_class(&source.at("at"))});
    thing.when = static_cast<ThingRule::When>(
        source.at("when").choice({"touched", "used", "left", "struck", "passed"}, "moment"));
    thing.time = source.number("time", 0, 0, kLongestTime);
    Exchange& exchange = thing.exchange;
    exchange.needs = read_conditions(source.find("needs"), &locks_);
    for_each_counter(source.find("takes"), &locks_, [&](std::size_t counter, const Yaml* value) {
      const int amount = value != nullptr ? value->integer(1, Counter::kAll) : 1;
      exchange.needs.push_back({counter, amount + (counter == Counter::kLife ? 1 : 0)});
      exchange.gains.push_back({counter, -amount});
    });
    for_each_counter(source.find("gives"), &locks_, [&](std::size_t counter, const Yaml* value) {
      exchange.gains.push_back({counter, value == nullptr         ? 1
                                         : value->text() == "all" ? Counter::kAll
                                                                  : value->integer(1, Counter::kAll)});
    });
    if (thing.when == ThingRule::When::left && !exchange.empty())
      source.fail("a floor that is left cannot work a counter; remove \"needs\", \"takes\" and \"gives\"");
    if (thing.when == ThingRule::When::passed &&
        intersection(game_.classes.members(thing.at), game_.classes.members(game_.open)) == none_)
      source.at("at").fail(
          "what is passed must be open for collision, as a door is; take it out of the walls");
    if (source.find("from") == nullptr) return;
    if (thing.when != ThingRule::When::struck)
      source.at("from").fail_at_key("only what is struck has a \"from\"; remove it");
    const std::array sides{&thing.from_side, &thing.from_above, &thing.from_below};
    for (bool* side : sides) *side = false;
    for (const Yaml* side : source.items("from"))
      *sides.at(side->choice({"side", "above", "below"}, "side")) = true;
  }

  ThingRule* thing_named(std::string_view name) {
    const auto found = std::find_if(locks_.things.begin(), locks_.things.end(),
                                    [&](const ThingRule& thing) { return thing.name == name; });
    return found != locks_.things.end() ? &*found : nullptr;
  }

  /// A key that stands for one of the `things`, and changes it if that is there.
  void read_shorthand(const Yaml& source, std::string_view key, ThingRule usual) {
    const Yaml* members = source.find(key);
    if (members == nullptr) return;
    ThingRule* known = thing_named(usual.name);
    (known != nullptr ? *known : locks_.things.emplace_back(std::move(usual))).at = lock_class(members);
  }

  void read_shorthands(const Yaml& source) {
    using When = ThingRule::When;
    if (const Yaml* life = source.find("life"))
      locks_.counters[Counter::kLife].start = locks_.counters[Counter::kLife].most =
          life->integer(1, kMostLife);
    read_shorthand(source, "small_potions", {"small potion", {}, When::used, {{}, {{Counter::kLife, 1}}}});
    read_shorthand(source, "large_potions",
                   {"large potion", {}, When::used, {{}, {{Counter::kLife, Counter::kAll}}}});
    read_shorthand(source, "loose_floors", {"loose floor", {}, When::left});
    constexpr double kBlowTicks = 10;
    read_shorthand(source, "breakable", {"breakable tile", {}, When::struck, {}, kBlowTicks});
    for (const std::string_view name : {"small potion", "large potion"}) {
      if (ThingRule* potion = thing_named(name))
        potion->time = source.number("drink_time", potion->time, 0, kLongestTime);
    }
    const ThingRule* floor = thing_named("loose floor");
    const ThingRule* knock = thing_named("loose ceiling");
    if (floor == nullptr || (source.find("knock_time") == nullptr && source.find("loose_floors") == nullptr))
      return;
    const double time = source.number("knock_time", knock != nullptr ? knock->time : 0, 0, kLongestTime);
    const ThingRule ceiling{"loose ceiling", floor->at, When::struck, {}, time, false, false, true};
    std::erase_if(locks_.things, [&](const ThingRule& thing) { return thing.name == ceiling.name; });
    if (time > 0) locks_.things.push_back(ceiling);
  }

  void read_goal(const Yaml& source) {
    source.allow_only({"collect", "count", "needs"});
    ExitGoal& goal = locks_.goal;
    goal.needs = read_conditions(source.find("needs"), &locks_);
    if (source.find("collect") == nullptr && source.find("count") == nullptr) return;
    const Yaml& wanted = source.at("collect");
    goal.noun = wanted.is_list() ? "item" : wanted.text();
    if (source.text("count", "all") == "all") {
      goal.collect = lock_class(&wanted);
      return;
    }
    const std::size_t counter = counter_named(goal.noun, source);
    locks_.things.push_back({goal.noun, lock_class(&wanted), ThingRule::When::touched, {{}, {{counter}}}});
    goal.needs.push_back({counter, source.at("count").integer(1, Counter::kAll)});
  }

  /// What crumbles or breaks is in the player's way only if a class says so.
  void warn_of_hollow_things(const Yaml& source) {
    const ContentSet& falling = game_.classes.members(game_.falling);
    for (const ThingRule& thing : locks_.things) {
      const ContentSet& members = game_.classes.members(thing.at);
      if ((thing.when == ThingRule::When::left || thing.when == ThingRule::When::struck) &&
          members != none_ && intersection(members, falling) == members)
        game_.warnings.push_back(
            located(source.place(), fmt::format("the player passes through a \"{}\" as through air; name its "
                                                "tile under \"classes\" as a wall",
                                                thing.name)));
    }
  }

  void gather_classes() {
    const auto members = [&](ClassId id) -> const ContentSet& { return game_.classes.members(id); };
    const auto things = [&](ThingRule::When when) {
      ContentSet all = none_;
      for (const ThingRule& thing : locks_.things) {
        if (thing.when == when) all = either(all, members(thing.at));
      }
      return all;
    };
    ContentSet barriers = either(members(locks_.shut_gates), members(locks_.open_gates));
    ContentSet openers = either(either(members(locks_.lasting_switches), members(locks_.timed_switches)),
                                members(locks_.shutting_switches));
    for (const KeyRule& key : locks_.keys) {
      barriers = either(barriers, members(key.opens));
      openers = either(openers, members(key.key));
    }
    openers = either(openers, things(ThingRule::When::touched));
    const ContentSet loose = things(ThingRule::When::left);
    locks_.loose_floors = game_.classes.intern(loose);
    locks_.breakables =
        game_.classes.intern(intersection(things(ThingRule::When::struck), complement(loose)));
    locks_.barriers = game_.classes.intern(either(barriers, things(ThingRule::When::passed)));
    locks_.openers = game_.classes.intern(openers);
    locks_.sought =
        game_.classes.intern(locks_.goal.collect ? either(openers, members(*locks_.goal.collect)) : openers);
  }

  Game& game_;
  ContentSet none_;
  LockRules locks_;
};

}  // namespace

bool has_lock_rules(const Yaml& root, const Game& game) {
  return root.find("locks") != nullptr || root.find("goal") != nullptr || root.find("power_ups") != nullptr ||
         (game.motion && game.motion->auto_run);
}

LockRules read_lock_rules(const Yaml& root, Game& game) {
  return LockReader(game).run(root);
}

void cap_counters(LockRules& locks, const std::vector<MoveRule>& moves) {
  std::vector<int> most_asked(locks.counters.size());
  const auto ask = [&](const std::vector<Condition>& needs) {
    for (const Condition& need : needs)
      most_asked[need.counter] = std::max(most_asked[need.counter], need.least);
  };
  ask(locks.goal.needs);
  for (const MoveRule& move : moves) ask(move.needs);
  for (const ThingRule& thing : locks.things) {
    ask(thing.exchange.needs);
    for (const Gain& gain : thing.exchange.gains) ask({{gain.counter, gain.amount < 0 ? Counter::kAll : 0}});
  }
  for (const KeyRule& key : locks.keys) ask({{key.counter.value_or(Counter::kLife), Counter::kAll}});
  ask({{Counter::kLife, Counter::kAll}, {locks.heading.value_or(Counter::kLife), 1}});
  for (std::size_t at = 0; at < most_asked.size(); ++at) {
    Counter& counter = locks.counters[at];
    counter.most = std::min(counter.most, std::max(counter.start, most_asked[at]));
  }
}

std::vector<Condition> read_conditions(const Yaml* source, const LockRules* locks) {
  std::vector<Condition> conditions;
  for_each_counter(source, locks, [&](std::size_t counter, const Yaml* value) {
    conditions.push_back({counter, value != nullptr ? value->integer(1, Counter::kAll) : 1});
  });
  return conditions;
}

std::string counter_of_power_up(const Yaml& source) {
  return source.find("name") != nullptr ? source.at("name").text() : source.at("item").text();
}

}  // namespace levelwright
