#include "support/program.hpp"

namespace levelwright::test {
namespace {

using Change = std::string (*)(const std::string&);

std::string as_utf16(const std::string& ascii) {
  std::string wide = "\xFF\xFE";
  for (const char letter : ascii) wide += {letter, '\0'};
  return wide;
}

/// Ways in which any text file comes to differ.
const std::vector<Change> kWaysOfSaving{
    [](const std::string& text) { return "\xEF\xBB\xBF" + text; },
    [](const std::string& text) { return with_line_ends(text, "\r\n"); },
    [](const std::string& text) { return as_utf16(with_line_ends(text, "\r\n")); },
    [](const std::string& text) { return with_line_ends(text, "  \n") + "\n\t\n\n"; },
};

TEST(SavedFiles, RulesAndProfilesReadLikeCleanOnes) {
  const Scratch scratch;
  const std::string rules = read_file(example("miner/miner.yaml"));
  const std::string profile = "version: 1\nbored_below: 0.1\nfrustrated_above:\t0.5\n";
  const auto analysed = [&](Change change) {
    return levelwright({"analyze", example("miner/shaft.sketch"), "--json", "--game",
                        scratch.write("mes règles/MINER.YAML", change(rules)), "--profile",
                        scratch.write("mes règles/kid.yaml", change(profile))});
  };
  const Outcome clean = analysed([](const std::string& text) { return text; });
  ASSERT_EQ(clean.status, 0);
  std::vector<Change> changes = kWaysOfSaving;
  changes.push_back([](const std::string& text) { return "# caf\xE9 \x81\x90\n\t# after a tab\n" + text; });
  changes.push_back([](const std::string& text) { return with(text, "version: 1", "version:\u00A01"); });
  for (const Change change : changes) {
    const Outcome outcome = analysed(change);
    EXPECT_TRUE(outcome.out == clean.out) << outcome.err;
    EXPECT_EQ(outcome.err, clean.err);
  }
}

TEST(SavedFiles, AValueInALegacyCodePageIsReadWithAWarning) {
  const Game game = extension_of("mario", "title: Caf\xE9\n");
  EXPECT_EQ(game.title, "Café");
  const Scratch scratch;
  EXPECT_THAT(levelwright({"analyze", example("meadow.txt"), "--profile",
                           scratch.write("kid.yaml",
                                         "version: 1\nname: Zo\xEB\nbored_below: 0\nfrustrated_above: 1\n")})
                  .err,
              HasSubstr("kid.yaml:2:7: the file is not UTF-8"));
  EXPECT_THAT(game.warnings, ElementsAre(HasSubstr("mine.yaml:3:8: the file is not UTF-8")));
}

TEST(SavedFiles, AListMayHaveTabsAndNoBreakSpacesForBlanks) {
  EXPECT_EQ(
      extension_of("mario", "without:\n  -\tadd goomba\n\u00A0\u00A0-\u00A0add spiky\n").edit_rules.size(),
      mario().edit_rules.size() - 2);
}

TEST(SavedFiles, MapsAndSketchesReadLikeCleanOnes) {
  const Scratch scratch;
  scratch.write("mes cartes/cave.tsx", read_file(example("tutorial/cave.tsx")));
  const Game game = load_game(example("tutorial/cave.yaml"));
  for (const Change change : kWaysOfSaving) {
    for (const auto& [clean, name] : {std::pair("tutorial/cave.tmx", "GROTTE É.TMX"),
                                      std::pair("platformer/hilltop.sketch", "HILL.SKETCH")}) {
      const std::string path =
          scratch.write(std::string("mes cartes/") + name, change(read_file(example(clean))));
      EXPECT_TRUE(are_alike(open_level(path, game), open_level(example(clean), game))) << name;
    }
  }
}

TEST(SavedFiles, AMapIsReadInTheCodePageThatItDeclares) {
  const Scratch scratch;
  scratch.write("cave.tsx", read_file(example("tutorial/cave.tsx")));
  scratch.write("levelwright.yaml", with(read_file(example("tutorial/cave.yaml")), "Vines", "Lianы"));
  const auto checked_as = [&](const std::string& encoding) {
    return levelwright({"check", scratch.write("cave.tmx", with(with(read_file(example("tutorial/cave.tmx")),
                                                                     "Vines", "Lian\xFB"),
                                                                "UTF-8", encoding))});
  };
  EXPECT_EQ(checked_as("windows-1251").status, 0);
  EXPECT_THAT(checked_as("UTF-8").err, HasSubstr("this is not UTF-8"));
  EXPECT_THAT(checked_as("runes").err, HasSubstr("the encoding \"runes\" is not known"));
}

TEST(SavedFiles, OutputKeepsTheLineEndsOfTheInput) {
  const Scratch scratch;
  scratch.write("cave.tsx", read_file(example("tutorial/cave.tsx")));
  for (const auto& [name, game] : {std::pair<std::string, std::string>("meadow.txt", "mario"),
                                   {"prince/keep.sketch", "prince"},
                                   {"tutorial/cave.tmx", example("tutorial/cave.yaml")}}) {
    const std::string extension = std::filesystem::path(name).extension();
    const auto enhanced = [&, &name = name, &game = game](const char* line_end) {
      const std::string input =
          scratch.write("in" + extension, with_line_ends(read_file(example(name)), line_end));
      levelwright({"enhance", input, "--game", game, "--target", "+10", "-o", input});
      return read_file(input);
    };
    const std::string plain = enhanced("\n");
    EXPECT_NE(plain, read_file(example(name)));
    EXPECT_EQ(enhanced("\r\n"), with_line_ends(plain, "\r\n")) << name;
    EXPECT_THAT(enhanced("\r"), AllOf(HasSubstr("\r"), Not(HasSubstr("\n")))) << name;
  }
}

}  // namespace
}  // namespace levelwright::test
