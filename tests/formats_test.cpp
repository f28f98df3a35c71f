#include "formats/graphml.hpp"
#include "support/files.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

using namespace std::string_literals;

constexpr const char* kClean = "------\n--S?--\nM-g--F\nXXX-XX\n";

std::string error_in(const std::string& bytes) {
  return error_of([&] { parse(bytes); });
}

std::string written_as(std::string_view format, const Level& level, Warnings& warnings) {
  return format_named(format).write_level(level, mario(), warnings);
}

std::string utf16(std::string_view text, bool little_endian) {
  std::string bytes;
  for (const char letter : text)
    bytes += little_endian ? std::string{letter, '\0'} : std::string{'\0', letter};
  return bytes;
}

TEST(Text, FilesAsPeopleSaveThemReadLikeCleanOnes) {
  for (const std::string& bytes :
       {"\xEF\xBB\xBF"s + kClean, "\xFF\xFE" + utf16(kClean, true), "\xFE\xFF" + utf16(kClean, false),
        utf16(kClean, true), "------\r\n--S?--\r\nM-g--F\r\nXXX-XX\r\n"s, "------\r--S?--\rM-g--F\rXXX-XX\r"s,
        "------  \n--S?--\t\nM-g--F \nXXX-XX"s, "\n"s + kClean + "\n  \n\n", kClean + "\x1A"s}) {
    EXPECT_EQ(parse(bytes).flattened(), parse(kClean).flattened()) << bytes;
  }
}

TEST(Text, ComesBackAsItWas) {
  for (const char* text : {kClean, "E-z-\r\nXXXX", "   M F\n      \nXX  XX\n", "MM-FF\nXXXXX\n"})
    EXPECT_EQ(text_of(parse(text)), text);
}

TEST(Text, AShortRowOfAirIsPaddedWithAWarning) {
  Warnings warnings;
  EXPECT_EQ(text_of(parse("---\n--S?-\nM-g--F\nXXX-XX\n", warnings)), kClean);
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("level.txt:1:4: this row is short")));
}

TEST(Text, BadInputIsRefusedWithItsPlace) {
  EXPECT_THAT(error_in(""), HasSubstr("level.txt:1:1: the file is empty"));
  EXPECT_THAT(error_in(" \n\n"), HasSubstr("empty"));
  EXPECT_THAT(error_in("M--F\n"), HasSubstr("level.txt:1:1: there is only one row"));
  EXPECT_THAT(error_in("----\n------\nM--F\nXXXX\n"),
              HasSubstr("level.txt:2:5: this row has 6 tiles where most have 4"));
  EXPECT_THAT(error_in("----\nM--F\nXX\n"), HasSubstr("level.txt:3:3: this row has 2 tiles"));
  EXPECT_THAT(error_in("----\n\nM--F\nXXXX\n"), HasSubstr("level.txt:2:1: a blank line"));
  EXPECT_THAT(error_in("----\nM\0\1F\n"s), HasSubstr("level.txt:2:2: byte 0x00 is not text"));
  EXPECT_THAT(error_in("M\t-F\nXXXX\n"), HasSubstr("level.txt:1:2: a tab"));
  EXPECT_THAT(error_in("M—F\nXXXX\n"), HasSubstr("level.txt:1:2: this character is not plain ASCII"));
  EXPECT_THAT(error_in("Dear diary, I\nwent and saw.\n"), HasSubstr("does not look like a level"));
  EXPECT_THAT(error_in(std::string(100'001, '-') + "\n" + std::string(100'001, 'X')), HasSubstr("split it"));
}

TEST(Text, AnUnknownSymbolIsAirWithAWarning) {
  Warnings warnings;
  EXPECT_TRUE(can_finish(parse("#####\nM-z-F\nXXXXX\n", warnings)));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("level.txt:2:3: the legend of mario has no \"z\"")));
}

TEST(Vglc, IsToldFromFrameworkText) {
  EXPECT_EQ(parse("--<>-E\nXXXXXX\n").origin.format, "vglc");
  EXPECT_EQ(parse("M-<>-E\nXXXXXX\n").origin.format, "text");
  EXPECT_EQ(parse("------\nXXXXXX\n").origin.format, "text");
}

TEST(Vglc, SpellsOutPipesAndCannonsAndWarnsOfLosses) {
  Warnings warnings;
  EXPECT_EQ(written_as("vglc", level_of({"-Tttt-*-%", "Mtttt-*kF", "XXXX#XXXX"}), warnings),
            "-<><>-B-X\n-[][]-bE-\nXXXXXXXXX\n");
  EXPECT_THAT(warnings,
              UnorderedElementsAre(HasSubstr("plants"), HasSubstr("one-way"), HasSubstr("kinds of enemy"),
                                   HasSubstr("start"), HasSubstr("exit")));
}

TEST(InfiniteMario, HasTheGamesLayoutAndWarnsOfWhatItCannotHold) {
  Warnings warnings;
  const std::string bytes = written_as("infinite-mario", level_of({"MgF", "#XS"}), warnings);
  EXPECT_EQ(bytes, "\0\0\0\0\x27\x1C\x41\x78\0\0\3\0\2"s + "\0\x09\0\0"s + "\0\x80\0\0"s + "\0\x10\0\0"s);
  EXPECT_THAT(warnings, UnorderedElementsAre(HasSubstr("enemies"), HasSubstr("start"), HasSubstr("exit")));
}

TEST(InfiniteMario, KeepsTheTilesOfALevel) {
  const Level level = load_level(source_path("examples/meadow.txt"));
  Warnings warnings;
  const Level read = parse(written_as("infinite-mario", level, warnings));
  EXPECT_EQ(read.tiles, level.tiles);
  EXPECT_TRUE(can_finish(read));
}

TEST(InfiniteMario, KeepsUnchangedBytesAndGivesNewEdgesTheirCollision) {
  Warnings warnings;
  std::string bytes = written_as("infinite-mario", level_of({"-------", "XXXXXXX", "XXXXXXX"}), warnings);
  const auto id_at = [](const std::string& file, std::size_t column, std::size_t row) {
    return static_cast<unsigned char>(file[13 + column * 6 + row]);
  };
  bytes[13] = 100;  // scenery that we have no symbol for
  Level level = parse(bytes);
  EXPECT_EQ(written_as("infinite-mario", level, warnings), bytes);
  EXPECT_EQ(id_at(bytes, 3, 2), 145);
  level.tiles[{4, 1}] = level.tiles[{4, 2}] = '-';
  const std::string edited = written_as("infinite-mario", level, warnings);
  EXPECT_EQ(id_at(edited, 3, 2), 146);
  EXPECT_EQ(id_at(edited, 0, 0), 100);

  bytes[13 + 4 * 6 + 1] = 0;  // a hole in the top, into ground that does not collide
  EXPECT_EQ((parse(bytes).tiles[{3, 2}]), '|');
}

TEST(InfiniteMario, ATruncatedFileIsRefusedWithItsOffset) {
  Warnings warnings;
  const std::string bytes = written_as("infinite-mario", parse(kClean), warnings);
  EXPECT_THAT(error_in(bytes.substr(0, 20)), HasSubstr("byte 20: the file ends here"));
  EXPECT_THAT(error_in(bytes.substr(0, 10)), HasSubstr("byte 10: the file ends inside its header"));
}

std::string graphml(const std::string& body) {
  return "<graphml>\n<key id='d0' for='node' attr.name='role'/><key id='d1' for='edge' "
         "attr.name='cost'><default>4</default></key>\n"
         "<graph edgedefault='undirected'>\n" +
         body + "</graph></graphml>";
}

constexpr const char* kTwoNodes =
    "<node id='a&amp;&quot;'><data key='d0'>start</data></node>\n<node id='b'><data key='d0'> exit "
    "</data></node>\n";

TEST(GraphMl, ReadsKeysByNameWithDefaultsAndUndirectedEdges) {
  const MovementGraph movement =
      read_graphml({"g", graphml(kTwoNodes + "<edge source='b' target='a&amp;&quot;'/>"s)});
  EXPECT_EQ(must(easiest_route(movement.graph)).difficulty, to_amount(4));
  EXPECT_EQ(read_graphml({"g", write_graphml(classed_graph(Scene("g", movement), false))}).names,
            movement.names);
}

TEST(GraphMl, BadGraphsAreRefusedWithTheirPlace) {
  const auto error = [](const std::string& text) { return error_of([&] { read_graphml({"g", text}); }); };
  EXPECT_THAT(error(graphml("<node id='a'/>")), HasSubstr("g:3:1: the graph has no start"));
  EXPECT_THAT(error(graphml(kTwoNodes + "<edge source='b' target='c'/>"s)),
              HasSubstr("g:6:1: this edge's target \"c\" is no node"));
  EXPECT_THAT(error(graphml(kTwoNodes + "<node id='b'/>"s)), HasSubstr("g:6:1: a second node"));
  EXPECT_THAT(error(graphml(kTwoNodes + "<edge source='b' target='b'><data key='d1'>-1</data></edge>"s)),
              HasSubstr("is no cost"));
  EXPECT_THAT(error(graphml(kTwoNodes + "<edge source='b' target='b'><data key='d1'>1,5</data></edge>"s)),
              HasSubstr("a point for decimals"));
  EXPECT_THAT(error("<graphml>\n<graph>"), AllOf(HasSubstr("g:2:"), HasSubstr("not valid XML")));
}

TEST(GraphMl, ALevelsGraphKeepsItsDifficultyAndLength) {
  const Scene scene(load_level(source_path("examples/gauntlet.txt")), mario(), Tier::normal);
  const Route route =
      must(easiest_route(read_graphml({"g", write_graphml(classed_graph(scene, false))}).graph));
  EXPECT_EQ(route.difficulty, must(scene.analysis().route).difficulty);
  EXPECT_EQ(route.length, must(scene.analysis().route).length);
}

TEST(Dot, QuotesNames) {
  const Scene scene("g",
                    read_graphml({"g", graphml(kTwoNodes + "<edge source='b' target='a&amp;&quot;'/>"s)}));
  EXPECT_THAT(format_named("dot").write_graph(classed_graph(scene, false)),
              HasSubstr(R"("a&\"" -> "b" [label="4)"));
}

}  // namespace
}  // namespace levelwright::test
