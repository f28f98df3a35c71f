#include "game/yaml.hpp"

#include "support/levels.hpp"
#include "support/text.hpp"

namespace levelwright::test {
namespace {

/// The text starts on line 2.
Yaml yaml_of(const std::string& text) {
  return Yaml::parse("version: 1\n" + text, "f");
}

std::string yaml_error(const std::string& text) {
  try {
    yaml_of(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string spot_of(const Place& place) {
  return std::to_string(place.line) + ":" + std::to_string(place.column);
}

TEST(Yaml, CountsColumnsInCharacters) {
  const Yaml root = yaml_of("é: {ü: [日本, x],\r\n    b: y}");
  EXPECT_EQ(spot_of(root.at("é").at("ü").items()[1]->place()), "2:13");
  EXPECT_EQ(spot_of(root.at("é").at("b").place()), "3:8");
  EXPECT_THAT(yaml_error("é: [ü, @]\n"), HasSubstr("f:2:8: this is not valid YAML"));
}

TEST(Yaml, PlacesAnEmptyValueAtItsKeyOrDash) {
  const Yaml root = yaml_of("a:\nb:\n  -  # a-b\n\n  - ~\n  -\nc: 1\n");
  EXPECT_EQ(spot_of(root.at("a").place()), "2:1");
  std::vector<std::string> spots;
  for (const Yaml* item : root.at("b").items()) spots.push_back(spot_of(item->place()));
  EXPECT_THAT(spots, testing::ElementsAre("4:4", "6:5", "7:4"));
}

TEST(Yaml, ReadsAnAnchoredBlockInAList) {
  const Yaml root = yaml_of("a:\n  - &picture |\n    A?\n    ##\n  - *picture\n");
  ASSERT_EQ(root.at("a").items().size(), 2U);
  for (const Yaml* picture : root.at("a").items()) {
    EXPECT_EQ(picture->text(), "A?\n##\n");
    EXPECT_EQ(spot_of(picture->place_within(1, 1)), "5:6");
  }
}

TEST(Yaml, KeepsWhatIsWrittenInAValue) {
  EXPECT_EQ(yaml_of("a: {about: why? who knows ?, b: 1}").at("a").text("about", ""), "why? who knows ?");
  EXPECT_EQ(yaml_of("? a\n: b\n").text("a", ""), "b");
  EXPECT_EQ(yaml_of("a: \"\\_à\"").text("a", ""), "\u00A0à");
  EXPECT_EQ(yaml_of("a: >\n  b\n  c\n  ").text("a", ""), "b c\n");
  EXPECT_EQ(yaml_of("a: b\u2028c: d").text("c", ""), "d");
  EXPECT_EQ(yaml_of("a: 'null'").text("a", ""), "null");
  EXPECT_TRUE(yaml_of("a: null").items("a").empty());
}

TEST(Yaml, LeavesTheRowsOfAPictureAlone) {
  for (const std::string rows : {"& |\n", "- &a >\n! >\n", "{?a\n*a:\n", "% \"\n#\n"}) {
    std::string block = "a:\n  - &b |\n";
    for (const std::string_view row : split(rows, '\n')) block += "    " + std::string(row) + "\n";
    EXPECT_EQ(yaml_of(block).items("a")[0]->text(), rows);
  }
}

TEST(Yaml, ReadsRareSpellingsAsTheFirstReleaseDid) {
  const std::vector<std::pair<std::string, std::string>> values_of_b{
      {"x: &k b\na:\n  *k: c", "c"}, {"x: &k b\na: {*k: c}", "c"},     {"a: {?b: c}", "c"},
      {"a: {x\n, b: c, y\n}", "c"},  {"a: {b: c\n  ? d}", "c ? d"},    {"a: {b: c\n% d}", "c % d"},
      {"a:\n  b: !!! c", "c"},       {"a:\n  b:\n  |\n   c\n", "c\n"}, {"a:\n  b:\n     &x c\n   d", "c d"}};
  for (const auto& [text, value] : values_of_b) EXPECT_EQ(yaml_of(text).at("a").text("b", ""), value) << text;
  EXPECT_TRUE(yaml_of("a: ! null").items("a").empty());
  EXPECT_EQ(spot_of(yaml_of("a: {?x: 1, ?b: c}").at("a").at("b").place()), "2:16");
}

TEST(Yaml, MergesOnlyUnderAKeyWithoutQuotes) {
  const Yaml root = yaml_of("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\nc: {\"<<\": *a}\n");
  EXPECT_EQ(root.at("b").text("x", "") + root.at("b").text("y", ""), "13");
  EXPECT_EQ(root.at("c").find("x"), nullptr);
}

TEST(Yaml, RefusesSlipsAndSaysWhere) {
  const std::vector<std::pair<std::string, std::string>> slips{
      {"a: \"b\nc: d\n", "f:4:1: this is not valid YAML (the quote from line 2 is not closed)"},
      {"a: 'it''s\n", "the quote from line 2"},
      {"a: \"b", "a quote is not closed"},
      {"a: [b,\n  c\nd: e\n", "of the list from line 2"},
      {"a: {b: c\n", "of the map from line 2"},
      {"a: 1\nb\n", "f:3:1: this is not valid YAML (a key needs a colon"},
      {"a:\nb  # c\n", "f:3:1: this is not valid YAML (a key needs a colon"},
      {"a: [b,, c]\n", "f:2:7: this is not valid YAML (nothing comes before this comma"},
      {"a: {&: solid}\n", "f:2:5: this is not valid YAML (a value that starts with & needs quotes"},
      {"% remark\na: b\n", "f:2:1: this is not valid YAML (a line starts with %"},
      {"a:\n\tb: c\n", "f:3:"},
      {"a: *b\n", "f:2:4: no value above is marked &b"}};
  for (const auto& [text, message] : slips) EXPECT_THAT(yaml_error(text), HasSubstr(message)) << text;
}

TEST(Yaml, WarnsOfASecondDocumentEvenIfThatIsBroken) {
  EXPECT_EQ(yaml_of("---\n# nothing\n").warning(), std::nullopt);
  EXPECT_EQ(yaml_of("...\n").warning(), std::nullopt);
  for (const char* second : {"---\na: b\n", "---\n[\"", "---\n,\n"})
    EXPECT_THAT(yaml_of(second).warning().value_or(""), HasSubstr("f:2:1: a second YAML document")) << second;
}

TEST(Yaml, StopsEarlyInBracketsThatNeverClose) {
  EXPECT_THAT(yaml_error("a: " + std::string(8'000'000, '[')), HasSubstr("32 levels"));
  EXPECT_THAT(yaml_error("a: [" + std::string(8'000'000, ':')), HasSubstr("f:2:"));
}

}  // namespace
}  // namespace levelwright::test
