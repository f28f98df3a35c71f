#include "generate/generator.hpp"

#include <fmt/format.h>

#include "generate/kinds.hpp"
#include "learn/model.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

fs::path find_generator_file(const std::string& name) {
  std::vector<std::string> names = built_in_generators();
  if (std::find(names.begin(), names.end(), lower_case(name)) != names.end())
    return data_folder() / "generators" / (lower_case(name) + ".yaml");
  if (const std::size_t plus = name.rfind('+'); plus != std::string::npos && !is_there(name))
    throw InputError(
        fmt::format("a generator cannot be followed by \"{}\"; write {}", name.substr(plus), kThenEnhance));
  if (name.find_first_of("./") != std::string::npos) return name;
  names.insert(names.end(), kLearnerNames.begin(), kLearnerNames.end());
  throw InputError(
      fmt::format("unknown generator \"{}\"; {} (or give the path of its file)", name, suggest(name, names)));
}

/// A path starts at the generator's file.
std::string game_named_in(const Yaml& file, const std::string& name) {
  const fs::path beside = fs::path(file.place().file).parent_path() / name;
  return is_plain_file(beside) ? beside.string() : name;
}

void set_up_for_one_of_its_games(const Yaml& file, const std::optional<std::string>& chosen,
                                 Generator& generator) {
  file.allow_only({"version", "kind", "title", "metrics", "games"});
  const Yaml& layouts = file.at("games");
  for (const Yaml& layout : layouts.entries()) generator.games.push_back(layout.key());
  if (generator.games.empty()) layouts.fail("add a game, with its pieces");
  generator.game =
      std::make_shared<Game>(load_game(chosen.value_or(game_named_in(file, generator.games[0]))));
  const Yaml* layout = chosen ? layouts.find(generator.game->name) : layouts.entries().data();
  // A game that extends another has its tiles.
  for (const Yaml& other : layouts.entries()) {
    const std::vector<std::string>& bases = generator.game->bases;
    if (layout == nullptr &&
        (other.key() == chosen || std::find(bases.begin(), bases.end(), other.key()) != bases.end()))
      layout = &other;
  }
  if (layout == nullptr)
    throw InputError(fmt::format("{} has no pieces for {}; {}", generator.name, generator.game->name,
                                 suggest(generator.game->name, generator.games)));
  set_up_rooms(*layout, generator);
}

void require_things(const Yaml& things, const Generator& generator) {
  for (const Yaml& entry : things.entries()) {
    for (const Yaml* name : entry.items()) {
      if (generator.game->legend.thing_named(name->text()) == nullptr)
        name->fail(fmt::format(
            "{} places \"{}\", which {} does not have; copy this file, and name that game's things",
            generator.name, name->text(), generator.game->name));
    }
  }
}

}  // namespace

std::vector<std::string> built_in_generators() {
  return data_files_in("generators");
}

Symbol symbol_named(const Yaml& name, const Game& game) {
  const Thing& thing = game.legend.things()[game.legend.find(name)];
  if (thing.symbols.empty()) name.fail("this has no symbol, so it cannot be placed; name another");
  return thing.symbol;
}

Generator load_generator(const std::string& name, const std::optional<std::string>& game, Tier tier) {
  if (name.ends_with(kThenEnhance)) {
    Generator generator = load_generator(name.substr(0, name.size() - kThenEnhance.size()), game, tier);
    follow_with_enhance(generator, tier);
    return generator;
  }
  const fs::path path = find_generator_file(name);
  const Yaml file = Yaml::parse(read_data_file(path), path);
  Generator generator;
  generator.name = path.stem();
  generator.source = name;
  generator.title = file.text("title", generator.name);
  for (const Yaml* metric : file.items("metrics")) generator.metrics.push_back(metric->text());
  const std::vector<std::string> kinds{"program", "sections", "automaton", "rooms"};
  const std::string& kind = kinds[file.find("command") != nullptr && file.find("kind") == nullptr
                                      ? 0
                                      : file.at("kind").choice(kinds, "kind")];
  if (kind == "rooms") {
    set_up_for_one_of_its_games(file, game, generator);
    return generator;
  }
  if (!game && file.find("game") == nullptr)
    file.fail("\"game\" is missing here; add it, as in \"game: platformer\"");
  generator.game =
      std::make_shared<Game>(load_game(game ? *game : game_named_in(file, file.at("game").text())));
  if (const Yaml* things = file.find("things"); things != nullptr && game) require_things(*things, generator);
  (kind == "program"    ? set_up_program
   : kind == "sections" ? set_up_sections
                        : set_up_automaton)(file, generator);
  return generator;
}

}  // namespace levelwright
