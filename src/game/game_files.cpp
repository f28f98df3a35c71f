#include "game/game_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 4> kRuleSections{"moves", "merges", "hazards", "edits"};
constexpr std::size_t kLongestChain = 16;  // files that extend one another

/// `named_at` is where another file names it; its folder is then where a path starts.
fs::path find_game_file(const std::string& name_or_path, const Place* named_at) {
  const std::vector<std::string> names = built_in_games();
  const std::string name = lower_case(name_or_path);
  if (std::find(names.begin(), names.end(), name) != names.end())
    return data_folder() / "games" / (name + ".yaml");
  fs::path path =
      named_at != nullptr ? fs::path(named_at->file).parent_path() / name_or_path : fs::path(name_or_path);
  // A file must not be able to make us wait on a pipe or a terminal.
  if ((named_at != nullptr ? is_plain_file(path) : is_there(path)) ||
      (named_at == nullptr && name_or_path.find_first_of("./") != std::string::npos))
    return path;
  if (is_plain_file(path += ".yaml")) return path;
  const std::string message = fmt::format("unknown game \"{}\"; {} (or give the path of a game file)",
                                          name_or_path, suggest(name, names));
  throw named_at != nullptr ? InputError(*named_at, message) : InputError(message);
}

Yaml read_rule_file(const Yaml& name) {
  const fs::path folder = fs::path(name.place().file).parent_path();
  for (const fs::path& base : {folder, folder / ".." / "rules", data_folder() / "rules"}) {
    if (!is_data_file(base / name.text())) continue;
    const fs::path path = (base / name.text()).lexically_normal();
    Yaml file = Yaml::parse(read_data_file(path), path);
    file.allow_only({"version", "key", "sweeps", "costs", "moves", "merges", "hazards", "edits"});
    return file;
  }
  name.fail(
      fmt::format("the rule file \"{}\" is not beside this file, in ../rules, or among the built-in rules; "
                  "check its name",
                  name.text()));
}

/// Lays one game file over the files of the game that it extends.
class Extender {
 public:
  explicit Extender(GameFiles& base) : base_(base) {}

  void lay_over(const Yaml& file) {
    drop_examples();
    for (const Yaml* name : file.items("without")) leave_out(*name);
    // The two say the same in different units.
    if (file.find("motion") != nullptr) base_.root.remove("player");
    if (file.find("player") != nullptr) base_.root.remove("motion");
    base_.root.remove("name");
    base_.root.remove("title");
    for (const Yaml& entry : file.entries()) {
      if (std::find(kRuleSections.begin(), kRuleSections.end(), entry.key()) != kRuleSections.end()) {
        for (const Yaml* rule : entry.items()) lay_rule_over(entry.key(), *rule);
      } else if (entry.key() == "standing") {
        for (const Yaml* stance : entry.items()) base_.root.list("standing").push_back(*stance);
      } else if (entry.key() == "costs") {
        for (const Yaml& kind : entry.entries()) lay_costs_over(kind);
      } else if (entry.key() != "without") {
        base_.root.lay_over(entry);
      }
    }
    drop_variants(file);
    drop_things_taken_away(file);
  }

 private:
  std::vector<Yaml*> files() {
    std::vector<Yaml*> all{&base_.root};
    for (Yaml& file : base_.rule_files) all.push_back(&file);
    return all;
  }

  /// They were drawn for the other game's player and tiles.
  void drop_examples() {
    for (Yaml* file : files()) {
      for (const std::string_view section : kRuleSections) {
        for (Yaml& rule : file->list(section)) {
          rule.remove("matches");
          rule.remove("rejects");
        }
      }
    }
  }

  /// They stood for a rule that is gone or has changed. Those that the file itself names stay.
  void drop_variants(const Yaml& file) {
    std::set<std::string> named;
    for (const Yaml* rule : file.items("edits")) named.insert(rule->text("name", ""));
    for (Yaml* owner : files()) {
      std::erase_if(owner->list("edits"), [&](const Yaml& rule) {
        return changed_.contains(rule.text("like", "")) && !named.contains(rule.text("name", ""));
      });
    }
  }

  /// An empty `small_potions`, say, removes the entry of `things` that it stands for.
  void drop_things_taken_away(const Yaml& file) {
    const Yaml* own = file.find("locks");
    if (own == nullptr || !own->is_map() || base_.root.at("locks").find("things") == nullptr) return;
    Yaml& locks = base_.root.map("locks");
    for (const Yaml& entry : own->entries()) {
      for (const auto& [key, thing] : {std::pair{"small_potions", "small potion"},
                                       {"large_potions", "large potion"},
                                       {"loose_floors", "loose floor"},
                                       {"loose_floors", "loose ceiling"},
                                       {"knock_time", "loose ceiling"}}) {
        if (entry.key() != key || !entry.is_nothing()) continue;
        locks.remove(key);
        locks.map("things").remove(thing);
      }
    }
  }

  void leave_out(const Yaml& name) {
    std::vector<std::string> known;
    std::vector<std::string> removed;
    for (Yaml* file : files()) {
      for (const std::string_view section : kRuleSections) {
        if (file->find(section) == nullptr) continue;
        std::erase_if(file->list(section), [&](const Yaml& rule) {
          known.push_back(rule.text("name", ""));
          const bool is_named = known.back() == name.text() || rule.text("kind", "") == name.text();
          if (is_named) removed.push_back(known.back());
          return is_named;
        });
      }
    }
    changed_.insert(removed.begin(), removed.end());
    if (removed.empty()) {
      name.fail(fmt::format("the game that this extends has no rule or kind \"{}\"; {}", name.text(),
                            suggest(name.text(), known)));
    }
  }

  void lay_rule_over(const std::string& section, const Yaml& rule) {
    for (Yaml* file : files()) {
      if (file->find(section) == nullptr) continue;
      for (Yaml& old : file->list(section)) {
        if (old.text("name", "") != rule.at("name").text()) continue;
        for (const Yaml& entry : rule.entries()) old.lay_over(entry);
        if (section == "edits") changed_.insert(rule.at("name").text());
        return;
      }
    }
    base_.root.list(section).push_back(rule);
  }

  void lay_costs_over(const Yaml& kind) {
    Yaml* owner = &base_.root;
    for (Yaml* file : files()) {
      if (file->find("costs") != nullptr && file->at("costs").find(kind.key()) != nullptr) owner = file;
    }
    owner->map("costs").lay_over(kind);
  }

  GameFiles& base_;
  std::set<std::string> changed_;  // the names of rules that are left out or laid over
};

GameFiles read_chain(const fs::path& path, std::vector<fs::path>& chain) {
  Yaml file = Yaml::parse(read_data_file(path), path);
  const Yaml* parent = file.find("extends");
  if (parent == nullptr && file.find("name") == nullptr && file.find("tiles") == nullptr) {
    file.fail(
        "this is not a game file, which has \"name\" and \"tiles\", or \"extends\"; for a rule file, name "
        "the "
        "game that lists it");
  }
  file.allow_only({"version",   "name",       "title",      "extends",   "without",   "tick",
                   "tiles",     "entities",   "classes",    "collision", "outside",   "key",
                   "standing",  "start",      "exit",       "motion",    "player",    "locks",
                   "rooms",     "bands",      "map",        "sweeps",    "placement", "pace",
                   "junctions", "rules",      "costs",      "moves",     "merges",    "hazards",
                   "edits",     "structures", "path_marks", "goal",      "power_ups"});
  GameFiles files;
  if (parent != nullptr) {
    std::error_code ignored;
    chain.push_back(fs::weakly_canonical(path, ignored));
    const fs::path base = find_game_file(parent->text(), &parent->place());
    if (std::find(chain.begin(), chain.end(), fs::weakly_canonical(base, ignored)) != chain.end())
      parent->fail("this leads back to a file that extends it; break the circle");
    if (chain.size() == kLongestChain)
      parent->fail(fmt::format("more than {} files extend one another; join some", kLongestChain));
    files = read_chain(base, chain);
    files.default_name = path.stem();
    files.bases.push_back(lower_case(parent->text()));
    Extender(files).lay_over(file);
  } else {
    if (const Yaml* without = file.find("without"))
      without->fail_at_key("only a file that \"extends\" a game can leave rules out; remove this");
    files.root = file;
  }
  const auto take_note = [&](const Yaml& read, const Yaml& named_at) {
    constexpr std::size_t kMostValuesOfAGame = 200'000;
    constexpr std::size_t kMostRuleFiles = 256;
    if ((files.values += read.size()) > kMostValuesOfAGame || files.rule_files.size() > kMostRuleFiles)
      named_at.fail(fmt::format("a game has at most {} rule files and {} values; leave some out",
                                kMostRuleFiles, kMostValuesOfAGame));
    if (const std::optional<std::string>& warning = read.warning()) files.warnings.push_back(*warning);
  };
  take_note(file, file);
  for (const Yaml* name : file.items("rules"))
    take_note(files.rule_files.emplace_back(read_rule_file(*name)), *name);
  files.path = path;
  return files;
}

}  // namespace

GameFiles read_game_files(const std::string& name_or_path) {
  std::vector<fs::path> chain;
  return read_chain(find_game_file(name_or_path, nullptr), chain);
}

}  // namespace levelwright
