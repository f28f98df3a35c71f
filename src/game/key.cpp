#include "game/key.hpp"

#include <fmt/format.h>

namespace levelwright {
namespace {

/// One test for each cell of the body's columns, in the rows from `top` to `bottom`.
std::vector<CellTest> tests_over(const Game& game, int top, int bottom, ClassId wanted) {
  std::vector<CellTest> tests;
  for (int row = bottom; row >= top; --row) {
    for (int column = 0; column < game.body.columns; ++column) tests.push_back({{column, row}, wanted});
  }
  return tests;
}

Meaning read_position(const Yaml& source, Game& game) {
  source.allow_only({"stance", "body", "feet", "touches", "foot", "on"});
  Meaning meaning{.is_position = true, .all = {}, .one_of = {}};
  for (const Yaml& entry : source.entries()) {
    const std::string& part = entry.key();
    if (part == "stance") {
      meaning.all.push_back({{}, find_stance(entry, game)});
      continue;
    }
    const int bottom = part == "on" ? 1 : 0;
    const int top = part == "body" || part == "touches" ? 1 - game.body.rows : bottom;
    const std::vector<CellTest> tests = tests_over(game, top, bottom, read_class(entry, game));
    if (part == "body" || part == "feet") {
      meaning.all.insert(meaning.all.end(), tests.begin(), tests.end());
    } else {
      meaning.one_of.push_back(tests);
    }
  }
  return meaning;
}

}  // namespace

ClassId read_class(const Yaml& expression, Game& game) {
  constexpr std::size_t kMostClasses = 1024;
  std::string name;
  for (const Yaml* item : expression.items()) name += (name.empty() ? "" : " or ") + item->text();
  const ClassId id = game.classes.intern(game.legend.evaluate(expression), name);
  if (game.classes.size() > kMostClasses)
    expression.fail(fmt::format("the rules use more than {} distinct classes", kMostClasses));
  return id;
}

ClassId find_stance(const Yaml& name, const Game& game) {
  std::vector<std::string> names;
  std::vector<ClassId> planes;
  for (const Stance& stance : game.standing) {
    if (!stance.plane || std::find(planes.begin(), planes.end(), *stance.plane) != planes.end()) continue;
    planes.push_back(*stance.plane);
    names.push_back(game.classes.name(*stance.plane));
  }
  if (names.empty()) name.fail("the game has no stances; give entries of \"standing\" a \"name\"");
  return planes[name.choice(names, "stance")];
}

PictureKey read_key(const Yaml& owner, PictureKey inherited, Game& game) {
  const Yaml* key = owner.find("key");
  if (key == nullptr) return inherited;
  for (const Yaml& entry : key->entries()) {
    if (entry.key().size() != 1 || entry.key() == "?" || entry.key() == " ")
      entry.fail_at_key("a key entry is one character other than ? and space, in quotes");
    inherited[entry.key()[0]] =
        entry.is_map() ? read_position(entry, game) : Meaning{false, {{{}, read_class(entry, game)}}, {}};
  }
  return inherited;
}

}  // namespace levelwright
